import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Kernel } from "../context.ts";

/** Adds the Jacobian of `time-derivative` to the inertia that `freeze` left. */
export const timeInertia: Kernel<"time-inertia"> = ({ cells, fields: { frozen }, conditions }, call) => {
  const rate = call.rate * Math.hypot(...conditions.velocity);
  for (let cell = 0; cell < cells.count; cell++)
    frozen[FIELD_WIDTHS.frozen * cell + 5] += rate * cells.level.volumes[cell];
};
