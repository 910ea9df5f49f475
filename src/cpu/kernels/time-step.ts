import type { Kernel } from "../context.ts";
import { Radii } from "../physics/radii.ts";

const radii = new Radii();

/**
 * Starts an explicit step: keeps the state, and sets the local time step and the residual smoothing that
 * makes it stable in each direction (Radespiel, Rossow and Swanson 1990, equation 19).
 */
export const timeStep: Kernel<"time-step"> = (context, call) => {
  const { state, start, timeStep } = context.fields;
  const { convective, diffusive } = radii;
  const cfl = context.conditions.cfl;
  start.set(state);
  for (let cell = 0; cell < context.cells.count; cell++) {
    radii.load(context, cell);
    let sum = 0;
    for (let direction = 0; direction < 3; direction++) sum += convective[direction] + diffusive[direction];
    timeStep[4 * cell + 3] = cfl / sum;
    for (let direction = 0; direction < context.cells.level.dimension; direction++) {
      const ratio =
        Math.max(convective[(direction + 1) % 3], convective[(direction + 2) % 3]) / convective[direction];
      const excess = ((cfl / call.stableCfl) * (1 + Math.sqrt(ratio))) / (1 + ratio);
      timeStep[4 * cell + direction] = Math.max(0, 0.25 * (excess * excess - 1));
    }
  }
};
