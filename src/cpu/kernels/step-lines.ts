import type { Kernel } from "../context.ts";
import { factorLines } from "./factor-lines.ts";
import { relaxLines } from "./relax-lines.ts";
import { update } from "./update.ts";

/** A backward-Euler step from a frozen state and its residual: `factor-lines`, half-sweeps of `relax-lines`, and `update`. */
export const stepLines: Kernel<"step-lines"> = (context, call) => {
  factorLines(context, call);
  for (let pass = 0; pass < call.passes; pass++)
    relaxLines(context, { ...call, colour: pass % 2, fresh: pass === 0, transposed: false });
  update({ ...context, fields: { ...context.fields, start: context.fields.state.slice() } }, { share: 1 });
};
