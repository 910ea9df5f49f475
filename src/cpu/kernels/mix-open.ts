import { Mixer, Recall } from "../../solver/mixing.ts";
import type { AnyKernel } from "../context.ts";
import { Memory } from "../physics/memory.ts";

/** Makes the present state the x that the next cycle's change is measured from, and forgets what no longer holds. */
export const mixOpen: AnyKernel<"mix-open"> = (
  { fields: { state, stateMemory, mixer }, conditions },
  { depth, recall },
) => {
  new Memory(state, stateMemory, depth, mixer).open();
  mixer[Mixer.circulation] = conditions.circulation;
  if (recall < Recall.all) mixer[Mixer.open] = 0;
  if (recall < Recall.closed) mixer[Mixer.count] = 0;
};
