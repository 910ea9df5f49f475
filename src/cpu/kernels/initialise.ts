import { GAMMA } from "../../solver/constants.ts";
import { WIDTH, type AnyKernel } from "../context.ts";

/** Fills a level with the free stream, slowed at constant pressure and total enthalpy within any `layer`. */
export const initialise: AnyKernel<"initialise"> = (
  { cells, fields, conditions: { velocity } },
  { layer },
) => {
  const { state, eddyViscosity } = fields;
  const [ni, nj] = cells.level.cells;
  const heating = 0.5 * (GAMMA - 1) * Math.hypot(...velocity) ** 2;
  state.fill(0);
  eddyViscosity.fill(0);
  for (let cell = 0; cell < cells.count; cell++) {
    const share = Math.min(1, ((Math.floor(cell / ni) % nj) + 0.5) / (layer * nj));
    const warming = heating * (1 - share * share);
    state[WIDTH * cell] = 1 / (1 + warming) - 1;
    for (let axis = 0; axis < 3; axis++) state[WIDTH * cell + 1 + axis] = share * velocity[axis];
  }
};
