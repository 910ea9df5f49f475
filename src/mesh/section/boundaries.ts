import { Boundary, cellIndex, type BoundaryMap, type Triple } from "../mesh.ts";

/** The boundaries of a section's mesh: an O-mesh if `wakeCells` is zero, and a C-mesh otherwise. */
export function sectionBoundaries(cells: Triple, wakeCells: number): BoundaryMap {
  const [around, outward] = cells;
  const iSide = (across: number): Int32Array =>
    Int32Array.from({ length: outward }, (_, j) =>
      wakeCells > 0 ? Boundary.outflow : cellIndex(cells, across, j, 0),
    );
  const jMin = Int32Array.from({ length: around }, (_, i) =>
    i < wakeCells || i >= around - wakeCells ? cellIndex(cells, around - 1 - i, 0, 0) : Boundary.wall,
  );
  return [iSide(around - 1), iSide(0), jMin, new Int32Array(around).fill(Boundary.farField)];
}
