import { limitedFall } from "../../solver/models/spalart-allmaras.ts";
import type { Kernel } from "../context.ts";

/** `time-shift` for the Spalart-Allmaras variable, whose anchor goes in `turbulenceForcing`. */
export const turbulenceShift: Kernel<"turbulence-shift"> = (
  { fields: { turbulence, pastTurbulence, turbulenceForcing } },
  call,
) => {
  if (call.impulsive) pastTurbulence.set(turbulence);
  for (let cell = 0; cell < turbulence.length; cell++) {
    const now = turbulence[cell];
    turbulenceForcing[cell] = now + limitedFall(now, (now - pastTurbulence[cell]) / 3);
  }
  pastTurbulence.set(turbulence);
};
