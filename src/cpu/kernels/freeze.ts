import { UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { Radii } from "../physics/radii.ts";

const radii = new Radii();

/** Starts an implicit step: keeps the state, and what the Jacobians need to know of it. */
export const freeze: Kernel<"freeze"> = (context, call) => {
  const { cells } = context;
  const { state, start, frozen } = context.fields;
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
    const at = FIELD_WIDTHS.frozen * cell;
    frozen[at] = flow.u;
    frozen[at + 1] = flow.v;
    frozen[at + 2] = flow.w;
    frozen[at + 3] = flow.soundSquared;
    frozen[at + 4] = Math.max(call.floor, call.shockFloor * Math.min(UPWIND_COEFFICIENT, pressureSensor));
    frozen[at + 5] =
      (convective[0] + call.normalWeight * convective[1] + convective[2]) / context.conditions.cfl;
    frozen[at + 6] = radii.viscosity;
    frozen[at + 7] = flow.density;
  }
};
