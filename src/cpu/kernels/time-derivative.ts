import { WIDTH, type Kernel } from "../context.ts";
import { conservedChange } from "../physics/conserved.ts";

const change = new Float64Array(WIDTH);

/**
 * Adds the backward difference in time to the residual: `rate` per flow time, times the change since
 * `restricted`. On a coarse level that leaves out a constant, which the forcing would cancel anyway.
 */
export const timeDerivative: Kernel<"time-derivative"> = (
  { cells, fields: { state, restricted, residual }, conditions },
  call,
) => {
  const rate = call.rate * Math.hypot(...conditions.velocity);
  for (let cell = 0, at = 0; cell < cells.count; cell++, at += WIDTH) {
    conservedChange(restricted, state, at, change);
    for (let n = 0; n < WIDTH; n++) residual[at + n] += rate * cells.level.volumes[cell] * change[n];
  }
};
