import { cellSize } from "./measures.ts";
import { cellTotal, cellVertices, packCells, type UnstructuredMesh } from "./mesh.ts";

/** A triangle is a sliver if its shortest side is less than this share of each of the others. */
const SLIVER = 1 / 3;

/** Its corners, from the sharp one. The side that leaves that is its side 0, and the one that comes back is side 1. */
interface Sliver {
  readonly cell: number;
  readonly corners: readonly number[];
  readonly longest: number;
}

const endsOf = ({ corners }: Sliver, side: number): [number, number] =>
  side === 0 ? [corners[0], corners[1]] : [corners[2], corners[0]];

function sliverOf(mesh: UnstructuredMesh, cell: number): Sliver | undefined {
  const corners = cellVertices(mesh, cell);
  if (corners.length > 3) return undefined;
  const { points } = mesh;
  const opposite = [0, 1, 2].map((n) => {
    const [a, b] = [3 * corners[(n + 1) % 3], 3 * corners[(n + 2) % 3]];
    return Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1]);
  });
  const sharp = opposite.indexOf(Math.min(...opposite));
  const sides = [opposite[(sharp + 2) % 3], opposite[(sharp + 1) % 3]];
  if (opposite[sharp] >= SLIVER * Math.min(...sides)) return undefined;
  return {
    cell,
    corners: [0, 1, 2].map((n) => corners[(sharp + n) % 3]),
    longest: Number(sides[1] > sides[0]),
  };
}

/**
 * The same vertices, with each two slivers that make up a thin quadrilateral joined into it. The median
 * dual would give their diagonal a face as wide as the cell, which couples the lines of a boundary layer and smears it.
 */
export function withSliversPaired(mesh: UnstructuredMesh): UnstructuredMesh {
  if (mesh.dimension === 3) return mesh;
  const key = (from: number, to: number): number => from * mesh.points.length + to;
  const slivers = Array.from({ length: cellTotal(mesh) }, (_, cell) => sliverOf(mesh, cell) ?? []).flat();
  const bySide = new Map<number, [Sliver, number]>();
  for (const sliver of slivers)
    for (const side of [0, 1]) bySide.set(key(...endsOf(sliver, side)), [sliver, side]);
  const beyond = (sliver: Sliver, side: number): [Sliver, number] | undefined => {
    const [from, to] = endsOf(sliver, side);
    return bySide.get(key(to, from));
  };

  const joined = new Map<number, number[]>();
  /** Pairs a stack of slivers, from one of them through one of its sides. */
  const climb = (first: Sliver, firstSide: number): void => {
    for (let [own, side] = [first, firstSide]; !joined.has(own.cell);) {
      const [other, otherSide] = beyond(own, side) ?? [];
      // Through unlike sides the two share their sharp corner, as in a fan.
      if (!other || otherSide !== side || joined.has(other.cell)) return;
      const [[a, b, c], extra] = [own.corners, other.corners[2 - side]];
      const corners = side === 0 ? [a, extra, b, c] : [a, b, c, extra];
      if (
        corners.some(
          (_, n) =>
            cellSize(
              mesh,
              [0, 1, 2].map((step) => corners[(n + step) % 4]),
            ) <= 0,
        )
      )
        return;
      joined.set(own.cell, corners).set(other.cell, []);
      const next = beyond(other, 1 - side);
      if (!next) return;
      [own, side] = [next[0], 1 - next[1]];
    }
  };
  for (const { vertices } of mesh.boundary) {
    const [sliver, side = 0] = bySide.get(key(vertices[0], vertices[1])) ?? [];
    if (sliver) climb(sliver, 1 - side);
  }
  for (const sliver of slivers) climb(sliver, sliver.longest);
  if (joined.size === 0) return mesh;
  const cells = Array.from(
    { length: cellTotal(mesh) },
    (_, cell) => joined.get(cell) ?? cellVertices(mesh, cell),
  );
  return { ...mesh, ...packCells(cells.filter(({ length }) => length > 0)) };
}
