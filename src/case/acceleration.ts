import type { Method } from "../solver/method.ts";
import { MOST_DEPTH } from "../solver/mixing.ts";
import { MODELS } from "../solver/models/index.ts";
import { SMOOTHERS } from "../solver/smoothers/index.ts";
import { refuse } from "./defaults.ts";

/** Differences to remember. More would add over 60% to a section's device memory, or 40% to a wing's. */
const DEPTHS = { inviscid: 7, viscous: MOST_DEPTH, wing: 4 };
/** The least binding that a WebGPU device may have. By default the memory keeps within it, so any mesh that fits without it fits with it. */
const MOST_BYTES = 2 ** 27;

/** The depth of acceleration's memory on a mesh; 0 for none. By default it is on where it has been measured to pay. */
export function depthFor(asked: boolean | undefined, method: Method, cells: number): number {
  const { dimension, model, smoother, highSpeed, time, dual } = method;
  const usual =
    dimension === 3 ? DEPTHS.wing : MODELS[model].viscous || dual ? DEPTHS.viscous : DEPTHS.inviscid;
  const objection = SMOOTHERS[smoother].newton
    ? "the newton-krylov smoother, which has its own"
    : time?.stepping === "rk" && "rk stepping, which has no cycles";
  refuse(asked && objection, `acceleration cannot go with ${objection}.`);
  if (asked !== undefined) return asked ? usual : 0;
  if (smoother !== "rk-implicit" || highSpeed || time) return 0;
  const slots = Math.floor(MOST_BYTES / (Float32Array.BYTES_PER_ELEMENT * (dimension + 2) * cells));
  return slots > 2 ? Math.min(usual, slots - 1) : 0;
}
