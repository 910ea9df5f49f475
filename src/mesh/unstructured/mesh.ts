import type { Boundary, Mesh, Reference } from "../mesh.ts";

/** A code of `Boundary`. */
export type BoundaryKind = (typeof Boundary)[keyof typeof Boundary];

/** A segment in 2D, and a triangle in 3D. */
export interface BoundaryFace {
  /** A segment has the fluid on its left. A triangle runs anticlockwise when seen from outside the fluid. */
  readonly vertices: readonly number[];
  readonly kind: BoundaryKind;
  /** The index of the body that a wall face belongs to, and -1 on any other face. */
  readonly element: number;
  /** Whether a wall face lies on a blunt base. A mesh from a file does not say. */
  readonly base?: boolean;
}

/** Triangles and quadrilaterals, each anticlockwise, or tetrahedra of positive volume. Every vertex is in a cell. */
export interface Cells {
  readonly dimension: 2 | 3;
  /** x, y, z of each vertex, with the axes and units of a `Grid`. */
  readonly points: Float64Array;
  /** Cell `n` has the `vertices` from `offsets[n]` up to `offsets[n + 1]`. */
  readonly offsets: Uint32Array;
  readonly vertices: Uint32Array;
}

/** Cells that are ready to solve on. */
export interface UnstructuredMesh extends Cells {
  /**
   * Every face that has a cell on one side only. Walls come first, element by element. In 2D an element's faces
   * follow each other clockwise: from the trailing edge along the lower surface, and back along the upper.
   */
  readonly boundary: readonly BoundaryFace[];
  /** The name of each body. */
  readonly elements: readonly string[];
  readonly reference: Reference;
}

export type AnyMesh = Mesh | UnstructuredMesh;

export function isUnstructured(mesh: AnyMesh): mesh is UnstructuredMesh {
  return "offsets" in mesh;
}

export const vertexCount = ({ points }: Pick<Cells, "points">): number => points.length / 3;

export const cellTotal = ({ offsets }: Pick<Cells, "offsets">): number => offsets.length - 1;

/** The counts along each direction of a block, or the one count of other cells. */
export function cellCounts(mesh: AnyMesh): number[] {
  return isUnstructured(mesh) ? [cellTotal(mesh)] : mesh.cells.slice(0, mesh.dimension);
}

export function cellVertices({ offsets, vertices }: Cells, cell: number): Uint32Array {
  return vertices.subarray(offsets[cell], offsets[cell + 1]);
}

export function* eachCell(cells: Cells): Generator<Uint32Array> {
  for (let cell = 0; cell < cellTotal(cells); cell++) yield cellVertices(cells, cell);
}

/** Packs a list of vertices for each cell. */
export function packCells(cells: readonly ArrayLike<number>[]): Pick<Cells, "offsets" | "vertices"> {
  const offsets = new Uint32Array(cells.length + 1);
  cells.forEach(({ length }, cell) => (offsets[cell + 1] = offsets[cell] + length));
  const vertices = new Uint32Array(offsets[cells.length]);
  cells.forEach((corners, cell) => vertices.set(corners, offsets[cell]));
  return { offsets, vertices };
}
