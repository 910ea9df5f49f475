import { sweepsOf } from "../../solver/colours.ts";
import { wholeCall } from "../../solver/kernels.ts";
import type { DualKernel } from "../context.ts";
import { update } from "../kernels/update.ts";
import { factorLines } from "./factor-lines.ts";
import { relaxLines } from "./relax-lines.ts";

/** A backward-Euler step from a frozen state and its residual: `factor-lines`, sweeps of `relax-lines`, and `update`. */
export const stepLines: DualKernel<"step-lines"> = (context, call) => {
  factorLines(context, call);
  for (const sweep of sweepsOf(call.passes, context.cells.level.lines.length))
    relaxLines(context, { ...wholeCall("relax-lines", call), ...sweep });
  update({ ...context, fields: { ...context.fields, start: context.fields.state.slice() } }, { share: 1 });
};
