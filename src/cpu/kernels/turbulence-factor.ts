import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Kernel } from "../context.ts";
import { LineWalk } from "../physics/line-walk.ts";

const here = new LineWalk();

/** The inverse pivots of the Thomas algorithm for each line of the Spalart-Allmaras system. */
export const turbulenceFactor: Kernel<"turbulence-factor"> = ({ cells, fields }) => {
  const { turbulenceSystem: system, elimination } = fields;
  const counts = cells.level.cells;
  for (const line of cells.lines.flat()) {
    for (let position = 0, upper = 0; position < line.length * counts[1]; position++) {
      here.moveTo(counts, line, position);
      const at = FIELD_WIDTHS.turbulenceSystem * here.cell;
      elimination[here.cell] = 1 / (system[at + 6] - system[at + here.back] * upper);
      upper = elimination[here.cell] * system[at + here.on];
    }
  }
};
