import type { Kernel } from "../context.ts";
import { freeze } from "./freeze.ts";
import { relaxPoints } from "./relax-points.ts";
import { update } from "./update.ts";

/** A whole backward-Euler step from a current residual: `freeze`, half-sweeps of `relax-points`, and `update`. */
export const stepPoints: Kernel<"step-points"> = (context, call) => {
  freeze(context, call);
  for (let pass = 0; pass < call.passes; pass++)
    relaxPoints(context, { ...call, colour: pass % 2, fresh: pass === 0, transposed: false });
  update(context, { share: 1 });
};
