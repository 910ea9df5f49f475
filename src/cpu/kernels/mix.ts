import { WIDTH, type AnyKernel } from "../context.ts";
import { safeShare } from "../physics/change.ts";
import { Memory } from "../physics/memory.ts";

const step = new Float64Array(WIDTH);

/** Closes the newest slot of the state's memory, takes the mix, and opens the next slot with that step. */
export const mix: AnyKernel<"mix"> = ({ fields: { state, stateMemory, mixer }, conditions }, { depth }) => {
  const memory = new Memory(state, stateMemory, depth, mixer);
  for (let at = 0; at < state.length; at += WIDTH) {
    for (let n = 0; n < WIDTH; n++) step[n] = memory.step(at + n);
    const share = safeShare(state, at, step, conditions.cutoff);
    for (let n = 0; n < WIDTH; n++) memory.take(at + n, share * step[n]);
  }
};
