import { Range } from "../../mesh/unstructured/links.ts";
import type { DualKernel } from "../context.ts";
import { entryAt, PULLS, RESIDUAL } from "../physics/turbulence-system.ts";

/** One colour of a sweep on a model's system, each line by the Thomas algorithm. */
export const turbulenceRelax: DualKernel<"turbulence-relax"> = ({ cells, fields }, { colour, fresh }) => {
  const {
    turbulenceSystem,
    turbulencePulls: pulls,
    turbulencePivots: pivots,
    turbulenceCorrection: correction,
  } = fields;
  for (const line of cells.level.lines[colour]) {
    for (let position = 0; position < line.length; position++) {
      const cell = line[position];
      const end = Math.min(PULLS, cells.sideAt(cell, fresh ? Range.later : Range.boundary));
      let source = -turbulenceSystem[entryAt(1, cell, RESIDUAL)];
      for (let side = Number(position + 1 < line.length); side < end; side++)
        source += pulls[PULLS * cell + side] * correction[cells.neighbour(cell, side)];
      correction[cell] = pivots[cell] * source;
    }
    for (let position = line.length - 2; position >= 0; position--) {
      const cell = line[position];
      correction[cell] += pivots[cell] * pulls[PULLS * cell] * correction[line[position + 1]];
    }
  }
};
