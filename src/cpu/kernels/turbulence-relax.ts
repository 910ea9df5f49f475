import { LATERAL_SIDES } from "../../mesh/lines.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Kernel } from "../context.ts";
import { LineWalk } from "../physics/line-walk.ts";

const here = new LineWalk();

/** Half a zebra sweep on the Spalart-Allmaras system, each line by the Thomas algorithm. */
export const turbulenceRelax: Kernel<"turbulence-relax"> = ({ cells, fields }, call) => {
  const { turbulenceSystem: system, turbulenceCorrection: correction, elimination } = fields;
  const counts = cells.level.cells;
  const lines = cells.lines[call.colour];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    let value = 0;
    for (let position = 0; position < line.length * counts[1]; position++) {
      here.moveTo(counts, line, position);
      const at = FIELD_WIDTHS.turbulenceSystem * here.cell;
      let source = -system[at + 7];
      for (let lateral = 0; lateral < LATERAL_SIDES.length && !call.fresh; lateral++) {
        const side = LATERAL_SIDES[lateral];
        if (here.column.beside[lateral] >= 0)
          source += system[at + side] * correction[cells.neighbour(here.cell, side)];
      }
      value = correction[here.cell] = elimination[here.cell] * (source + system[at + here.back] * value);
    }
    for (let position = line.length * counts[1] - 2; position >= 0; position--) {
      here.moveTo(counts, line, position);
      const pull = system[FIELD_WIDTHS.turbulenceSystem * here.cell + here.on];
      value = correction[here.cell] += elimination[here.cell] * pull * value;
    }
  }
};
