// Joins 2D blocks that meet point to point.
import { InputError } from "../../../errors.ts";
import { distance } from "../../../geometry/plane.ts";
import { findInterval } from "../../../geometry/scalar.ts";
import { cellCount, locateCell, nodeCount, nodeIndex, type Grid } from "../../mesh.ts";
import { forEachOnSide } from "../../metrics.ts";
import { faceCorners } from "../../side-faces.ts";
import type { MarkedCells } from "../import.ts";
import { pointAt } from "../measures.ts";
import { packCells } from "../mesh.ts";
import { SegmentTree } from "../../../geometry/segment-tree.ts";
import { joinedVertices } from "./cells.ts";

const SIDES = ["imin", "imax", "jmin", "jmax"];
/** Two faces are one if their ends are within this share of their length, and of the faces beside either end. */
const SAME_FACE = 0.02;

/** Each side of a block is a marker, such as `block2-jmin`. */
export function joinBlocks(grids: readonly Grid[]): MarkedCells {
  if (grids.some(({ dimension }) => dimension === 3))
    throw new InputError(
      `The Plot3D file has ${grids.length} blocks in 3D. Several blocks can be solved only in 2D.`,
    );
  const points = new Float64Array(3 * grids.reduce((sum, grid) => sum + nodeCount(grid), 0));
  const corners: number[][] = [];
  const marked: { marker: string; vertices: number[] }[] = [];
  const firstCells: number[] = [];
  let first = 0;
  grids.forEach((grid, block) => {
    const { cells } = grid;
    points.set(grid.points, 3 * first);
    firstCells.push(corners.length);
    for (let cell = 0; cell < cellCount(cells); cell++) {
      const node = first + nodeIndex(cells, ...locateCell(cells, cell));
      corners.push([node, node + 1, node + cells[0] + 2, node + cells[0] + 1]);
    }
    SIDES.forEach((name, side) =>
      forEachOnSide(cells, side, (_, i, j, k) => {
        const vertices = faceCorners(grid, side, i, j, k).map((node) => first + node);
        marked.push({ marker: `block${block + 1}-${name}`, vertices });
      }),
    );
    first += nodeCount(grid);
  });

  const twins = joinedVertices(
    first,
    twinPairs(
      points,
      marked.map(({ vertices }) => vertices),
    ),
  );
  const { offsets, vertices } = packCells(corners);
  return {
    dimension: 2,
    points,
    offsets,
    vertices: vertices.map((vertex) => twins[vertex]),
    marked: marked.map((face) => ({ ...face, vertices: face.vertices.map((vertex) => twins[vertex]) })),
    cellName(cell) {
      const block = findInterval([...firstCells, Infinity], cell);
      const [i, j] = locateCell(grids[block].cells, cell - firstCells[block]);
      return `cell (${i + 1}, ${j + 1}) of block ${block + 1}`;
    },
  };
}

/** The ends of faces that coincide. Whole faces are matched, since the two sides of a cusp have points as close as any. */
function* twinPairs(points: Float64Array, faces: readonly number[][]): Generator<number[]> {
  const ends = faces.map(([a, b]) => [pointAt({ points }, a), pointAt({ points }, b)] as const);
  const shortest = new Map<number, number>();
  faces.forEach((face, n) =>
    face.forEach((vertex) =>
      shortest.set(vertex, Math.min(shortest.get(vertex) ?? Infinity, distance(...ends[n]))),
    ),
  );
  const gap = (a: number, b: number): number =>
    distance(pointAt({ points }, a), pointAt({ points }, b)) /
    Math.min(shortest.get(a) ?? 0, shortest.get(b) ?? 0);
  const tree = new SegmentTree(ends);
  for (const [n, [a, b]] of faces.entries()) {
    for (const other of tree.near(ends[n][0], SAME_FACE * distance(...ends[n]))) {
      for (const [c, d] of other > n ? [faces[other], faces[other].toReversed()] : [])
        if (gap(a, c) < SAME_FACE && gap(b, d) < SAME_FACE)
          yield* [
            [a, c],
            [b, d],
          ];
    }
  }
}
