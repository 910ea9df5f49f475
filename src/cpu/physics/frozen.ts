import { UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Call } from "../../solver/kernels.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import type { AnyContext } from "../context.ts";
import type { Flow } from "./flow.ts";

/** Writes what the Jacobians need to know of a cell. `radii` is the weighted sum of its spectral radii. */
export function storeFrozen(
  { fields: { frozen, eddyViscosity }, conditions, viscous }: AnyContext,
  call: Call<"freeze">,
  cell: number,
  flow: Flow,
  pressureSensor: number,
  radii: number,
): void {
  const at = FIELD_WIDTHS.frozen * cell;
  frozen[at] = flow.u;
  frozen[at + 1] = flow.v;
  frozen[at + 2] = flow.w;
  frozen[at + 3] = flow.soundSquared;
  frozen[at + 4] = Math.max(call.floor, call.shockFloor * Math.min(UPWIND_COEFFICIENT, pressureSensor));
  frozen[at + 5] = radii / conditions.cfl;
  frozen[at + 6] = viscous ? molecularViscosity(conditions, flow.soundSquared) + eddyViscosity[cell] : 0;
  frozen[at + 7] = flow.density;
}
