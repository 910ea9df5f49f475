import type { Kernel } from "../context.ts";

/** Makes the present state the one that the next update starts from, with no correction yet in any cell. */
export const rebase: Kernel<"rebase"> = ({ fields: { state, start, correction } }) => {
  start.set(state);
  correction.fill(0);
};
