import { SA_CV1 } from "../../solver/constants.ts";
import { limitedChange } from "../../solver/models/spalart-allmaras.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { WIDTH, type AnyCells, type CellKernel } from "../context.ts";
import { Flow } from "../physics/flow.ts";

const flow = new Flow();

/** Adds a `share` of the correction to the Spalart-Allmaras variable, and sets the eddy viscosity from it. */
export const turbulenceUpdate: CellKernel<"turbulence-update", AnyCells> = (
  { cells, fields, conditions },
  { share },
  first = 0,
  end = cells.count,
) => {
  const { turbulence, turbulenceCorrection, eddyViscosity } = fields;
  for (let cell = first; cell < end; cell++) {
    if (share > 0) turbulence[cell] += limitedChange(turbulence[cell], share * turbulenceCorrection[cell]);
    flow.load(fields.state, WIDTH * cell);
    const undamped = flow.density * Math.max(0, turbulence[cell]) * conditions.viscosity;
    const cubed = (undamped / molecularViscosity(conditions, flow.soundSquared)) ** 3;
    eddyViscosity[cell] = (undamped * cubed) / (cubed + SA_CV1 ** 3);
  }
};
