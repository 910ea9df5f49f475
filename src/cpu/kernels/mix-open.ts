import { Mixer } from "../../solver/mixing.ts";
import type { Kernel } from "../context.ts";
import { Memory } from "../physics/memory.ts";

/** Makes the present state the x that the next cycle's change is measured from, and forgets what no longer holds. */
export const mixOpen: Kernel<"mix-open"> = (
  { fields: { state, stateMemory, mixer }, conditions },
  { depth, magnified },
) => {
  new Memory(state, stateMemory, depth, mixer).open();
  mixer[Mixer.circulation] = conditions.circulation;
  if (!magnified) mixer[Mixer.open] = mixer[Mixer.count] = 0;
};
