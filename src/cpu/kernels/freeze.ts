import { WIDTH, type Kernel } from "../context.ts";
import { storeFrozen } from "../physics/frozen.ts";
import { Radii } from "../physics/radii.ts";

const radii = new Radii();

/** Starts an implicit step: keeps the state, and what the Jacobians need to know of it. */
export const freeze: Kernel<"freeze"> = (context, call) => {
  const { cells } = context;
  const { state, start } = context.fields;
  const { flow, convective } = radii;
  start.set(state);
  for (let cell = 0; cell < cells.count; cell++) {
    radii.load(context, cell);
    let pressureSensor = 0;
    for (let side = 0; side < cells.sides; side += 2) {
      const below = cells.neighbour(cell, side);
      const above = cells.neighbour(cell, side + 1);
      if (below < 0 || above < 0) continue;
      const bend = state[WIDTH * below + 4] - 2 * flow.gauge + state[WIDTH * above + 4];
      pressureSensor = Math.max(pressureSensor, Math.abs(bend) / (4 * flow.pressure + bend));
    }
    const sum = convective[0] + call.normalWeight * convective[1] + convective[2];
    storeFrozen(context, call, cell, flow, pressureSensor, sum);
  }
};
