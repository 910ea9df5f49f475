import { WIDTH, type Kernel } from "../context.ts";
import { changeBy, conservedChange } from "../physics/conserved.ts";

const change = new Float64Array(WIDTH);

/**
 * One stage of an explicit step that is the same in every cell (Shu and Osher 1988): a forward-Euler step
 * of `step` flow times from the state, mixed with the start of the step, which has the weight 1 - `weight`.
 */
export const timeStage: Kernel<"time-stage"> = (
  { cells, fields: { state, start, residual }, conditions },
  call,
) => {
  const step = call.step / Math.hypot(...conditions.velocity);
  if (call.opening) start.set(state);
  for (let cell = 0, at = 0; cell < cells.count; cell++, at += WIDTH) {
    conservedChange(start, state, at, change);
    for (let n = 0; n < WIDTH; n++) change[n] -= (step * residual[at + n]) / cells.level.volumes[cell];
    changeBy(start, state, at, change, call.weight);
  }
};
