import type { AnyKernel } from "../context.ts";
import { TRANSPORTED } from "../models/index.ts";
import { Memory } from "../physics/memory.ts";

/** `mix` for a model's variables or, when `opening`, `mix-open`. */
export const turbulenceMix: AnyKernel<"turbulence-mix"> = ({ fields }, { model, depth, opening }) => {
  const { turbulence, turbulenceMemory, mixer } = fields;
  const { limitedChange } = TRANSPORTED[model];
  const memory = new Memory(turbulence, turbulenceMemory, depth, mixer);
  if (opening) return memory.open();
  for (let at = 0; at < turbulence.length; at++)
    memory.take(at, limitedChange(turbulence[at], memory.step(at)));
};
