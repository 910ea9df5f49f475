import { Range } from "../../mesh/unstructured/links.ts";
import type { DualKernel } from "../context.ts";
import { DIAGONAL, entryAt, PULLS } from "../physics/turbulence-system.ts";

/** The inverse pivots of the Thomas algorithm for each line of a model's system. */
export const turbulenceFactor: DualKernel<"turbulence-factor"> = ({ cells, fields }) => {
  const { turbulenceSystem, turbulencePulls: pulls, turbulencePivots } = fields;
  for (const line of cells.level.lines.flat()) {
    for (let position = 0, upper = 0; position < line.length; position++) {
      const cell = line[position];
      const back = position > 0 ? pulls[PULLS * cell + cells.sideAt(cell, Range.beside) - 1] : 0;
      turbulencePivots[cell] = 1 / (turbulenceSystem[entryAt(1, cell, DIAGONAL)] - back * upper);
      upper = turbulencePivots[cell] * pulls[PULLS * cell];
    }
  }
};
