import type { Column, Line } from "../../mesh/lines.ts";
import { cellIndex, type Triple } from "../../mesh/mesh.ts";

/** A place on a line. A joined line runs in from the far field, across the cut and out again. */
export class LineWalk {
  cell = 0;
  j = 0;
  column: Column = { i: 0, k: 0, beside: [] };
  /** The sides of the cell that face the previous and the next cell of the line. */
  back = 0;
  on = 0;

  moveTo(cells: Triple, line: Line, position: number): void {
    const inward = line.length === 2 && position < cells[1];
    this.column = inward ? line[1] : line[0];
    this.j = inward ? cells[1] - 1 - position : position % cells[1];
    this.cell = cellIndex(cells, this.column.i, this.j, this.column.k);
    this.back = inward ? 3 : 2;
    this.on = inward ? 2 : 3;
  }
}
