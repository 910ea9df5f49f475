// Checks another tool's cells, turns them all one way, and finds the faces that have a cell on one side only.
import { InputError } from "../../../errors.ts";
import { placeText } from "../../../geometry/trace.ts";
import { tripleAt } from "../../mesh.ts";
import { cellSize } from "../measures.ts";
import { cellTotal, cellVertices, eachCell, vertexCount, type Cells } from "../mesh.ts";

/** The faces of a cell, each facing out of it. */
// prettier-ignore
const TRIANGLE = [[0, 1], [1, 2], [2, 0]];
// prettier-ignore
const QUADRILATERAL = [[0, 1], [1, 2], [2, 3], [3, 0]];
// prettier-ignore
const TETRAHEDRON = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];
const MOST_FACES = 4;

/** Names a cell as its file does. */
export type CellName = (cell: number) => string;

function refuseCell(cells: Cells, cell: number, name: CellName, fault: string): never {
  const place = placeText(tripleAt(cells.points, cellVertices(cells, cell)[0]), cells.dimension);
  throw new InputError(`The mesh's ${name(cell)}, at ${place}, ${fault}.`);
}

/** Tools differ in the sense of their cells, even within a file. A fold shows later, where two cells overlap. */
export function orientCells(given: Cells, name: CellName): Cells {
  const cells = { ...given, vertices: given.vertices.slice() };
  const { points, dimension } = cells;
  for (let cell = 0; cell < cellTotal(cells); cell++) {
    const corners = cellVertices(cells, cell);
    const size = cellSize(cells, corners);
    const repeats = corners.some((vertex, n) => corners.indexOf(vertex) < n);
    if (repeats || size === 0 || !Number.isFinite(size)) refuseCell(cells, cell, name, "is collapsed");
    if (size < 0) corners.subarray(1).reverse();
    if (dimension === 3 || corners.length === 3) continue;
    const half = (n: number): number =>
      cellSize({ points, dimension }, [corners[n], corners[(n + 1) % 4], corners[(n + 2) % 4]]);
    if (Math.min(half(0), half(2)) <= 0 && Math.min(half(1), half(3)) <= 0)
      refuseCell(cells, cell, name, "is twisted: two of its sides cross");
  }
  return cells;
}

/** The faces of only one cell. Refuses cells that overlap, as those beside an inverted one do. */
export function outerFaces(cells: Cells, name: CellName): number[][] {
  const { dimension, offsets, vertices } = cells;
  const facesOf = (cell: number): number[][] =>
    dimension === 3 ? TETRAHEDRON : offsets[cell + 1] - offsets[cell] === 3 ? TRIANGLE : QUADRILATERAL;
  const cellOf = (face: number): number => Math.floor(face / MOST_FACES);
  const cornersOf = (face: number): number[] =>
    facesOf(cellOf(face))[face % MOST_FACES].map((corner) => vertices[offsets[cellOf(face)] + corner]);

  // The faces at each lowest vertex are chained, so that only those are compared.
  const first = new Int32Array(vertexCount(cells)).fill(-1);
  const next = new Int32Array(MOST_FACES * cellTotal(cells));
  for (let cell = 0; cell < cellTotal(cells); cell++) {
    for (let face = MOST_FACES * cell; face < MOST_FACES * cell + facesOf(cell).length; face++) {
      const lowest = Math.min(...cornersOf(face));
      next[face] = first[lowest];
      first[lowest] = face;
    }
  }

  const outer: number[][] = [];
  const seen = new Map<number, number>();
  first.forEach((head, lowest) => {
    /** The same for two faces only if they have the same vertices in the same sense. */
    const keyOf = (corners: number[]): number => {
      const at = corners.indexOf(lowest);
      return dimension === 2
        ? 2 * corners[1 - at] + at
        : corners[(at + 1) % 3] * first.length + corners[(at + 2) % 3];
    };
    seen.clear();
    for (let face = head; face >= 0; face = next[face]) {
      const key = keyOf(cornersOf(face));
      const other = seen.get(key);
      if (other !== undefined)
        refuseCell(
          cells,
          cellOf(face),
          name,
          `overlaps its ${name(cellOf(other))}: one is inverted or repeated`,
        );
      seen.set(key, face);
    }
    for (const face of seen.values()) {
      const corners = cornersOf(face);
      if (!seen.has(keyOf(corners.toReversed()))) outer.push(corners);
    }
  });
  return outer;
}

/** For each of `count` vertices, the lowest one that some chain of `groups` joins it to. */
export function joinedVertices(count: number, groups: Iterable<ArrayLike<number>>): Uint32Array {
  const roots = new Uint32Array(count).map((_, vertex) => vertex);
  const rootOf = (vertex: number): number => {
    for (; roots[vertex] !== vertex; vertex = roots[vertex]) roots[vertex] = roots[roots[vertex]];
    return vertex;
  };
  for (const group of groups) {
    for (let n = 1; n < group.length; n++) {
      const [a, b] = [rootOf(group[0]), rootOf(group[n])];
      roots[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return roots.map((_, vertex) => rootOf(vertex));
}

export function checkOnePiece(cells: Cells, name: CellName): void {
  const roots = joinedVertices(vertexCount(cells), eachCell(cells));
  const { offsets, vertices } = cells;
  const apart = offsets.subarray(0, -1).findIndex((at) => roots[vertices[at]] !== roots[vertices[0]]);
  if (apart >= 0) {
    const fault = `is not joined to its ${name(0)}. The parts of a mesh must meet point to point, and not be overset`;
    refuseCell(cells, apart, name, fault);
  }
}
