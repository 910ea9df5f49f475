import { Forcing } from "../../solver/kernels.ts";
import type { AnyKernel } from "../context.ts";
import { TRANSPORTED } from "../models/index.ts";
import { entryAt, RESIDUAL } from "../physics/turbulence-system.ts";

/** Adds the forcing to the residual of a model's system; see `Forcing`. */
export const turbulenceForce: AnyKernel<"turbulence-force"> = ({ cells, fields }, call) => {
  const { turbulenceForcing, turbulenceSystem } = fields;
  const { variables } = TRANSPORTED[call.model];
  for (let cell = 0, at = 0; cell < cells.count; cell++) {
    for (let n = 0; n < variables; n++, at++) {
      const residual = entryAt(variables, cell, RESIDUAL) + n;
      if (call.forcing === Forcing.derive) turbulenceForcing[at] -= turbulenceSystem[residual];
      turbulenceSystem[residual] += turbulenceForcing[at];
    }
  }
};
