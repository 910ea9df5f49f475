import type { AnyKernel } from "../context.ts";
import { coarserOf, gather } from "../transfer.ts";

/** Hands the next coarser level the volume mean of the state, and the summed residual as its own and its target. */
export const restrict: AnyKernel<"restrict"> = (context) => {
  const coarse = coarserOf(context).fields;
  gather(context, context.fields.state, coarse.state, true);
  gather(context, context.fields.residual, coarse.forcing, false);
  coarse.residual.set(coarse.forcing);
  coarse.restricted.set(coarse.state);
};
