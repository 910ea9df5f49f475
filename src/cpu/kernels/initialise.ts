import { WIDTH, type Kernel } from "../context.ts";

/** Fills a level with the free stream. */
export const initialise: Kernel<"initialise"> = ({
  fields: { state, eddyViscosity },
  conditions: { velocity },
}) => {
  state.fill(0);
  eddyViscosity.fill(0);
  for (let at = 0; at < state.length; at += WIDTH) {
    for (let axis = 0; axis < 3; axis++) state[at + 1 + axis] = velocity[axis];
  }
};
