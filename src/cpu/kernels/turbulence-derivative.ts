import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Kernel } from "../context.ts";

/** Adds the backward difference in time to the diagonal and the residual of the Spalart-Allmaras system. */
export const turbulenceDerivative: Kernel<"turbulence-derivative"> = (
  { cells, fields, conditions },
  call,
) => {
  const { turbulence, turbulenceForcing, turbulenceSystem } = fields;
  const rate = call.rate * Math.hypot(...conditions.velocity);
  for (let cell = 0; cell < cells.count; cell++) {
    const at = FIELD_WIDTHS.turbulenceSystem * cell;
    const inertia = rate * cells.level.volumes[cell];
    turbulenceSystem[at + 6] += inertia;
    turbulenceSystem[at + 7] += inertia * (turbulence[cell] - turbulenceForcing[cell]);
  }
};
