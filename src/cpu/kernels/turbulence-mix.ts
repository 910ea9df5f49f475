import { limitedFall } from "../../solver/models/spalart-allmaras.ts";
import type { Kernel } from "../context.ts";
import { Memory } from "../physics/memory.ts";

/** `mix` for the Spalart-Allmaras variable or, when `opening`, `mix-open`. */
export const turbulenceMix: Kernel<"turbulence-mix"> = ({ fields }, { depth, opening }) => {
  const { turbulence, turbulenceMemory, mixer } = fields;
  const memory = new Memory(turbulence, turbulenceMemory, depth, mixer);
  if (opening) return memory.open();
  for (let cell = 0; cell < turbulence.length; cell++)
    memory.take(cell, limitedFall(turbulence[cell], memory.step(cell)));
};
