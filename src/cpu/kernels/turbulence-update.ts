import { SA_CV1, SA_LEAST_SHARE } from "../../solver/constants.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { Flow } from "../physics/flow.ts";

const flow = new Flow();

/** Adds a `share` of the correction to the Spalart-Allmaras variable, and sets the eddy viscosity from it. */
export const turbulenceUpdate: Kernel<"turbulence-update"> = ({ cells, fields, conditions }, { share }) => {
  const { turbulence, turbulenceCorrection, eddyViscosity } = fields;
  for (let cell = 0; cell < cells.count; cell++) {
    if (share > 0) {
      turbulence[cell] = Math.max(
        SA_LEAST_SHARE * turbulence[cell],
        turbulence[cell] + share * turbulenceCorrection[cell],
      );
    }
    flow.load(fields.state, WIDTH * cell);
    const undamped = flow.density * turbulence[cell] * conditions.viscosity;
    const cubed = (undamped / molecularViscosity(conditions, flow.soundSquared)) ** 3;
    eddyViscosity[cell] = (undamped * cubed) / (cubed + SA_CV1 ** 3);
  }
};
