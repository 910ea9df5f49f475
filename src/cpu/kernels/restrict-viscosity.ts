import type { AnyKernel } from "../context.ts";
import { coarserOf, gather } from "../transfer.ts";

/** Hands the next coarser level the volume mean of the eddy viscosity. */
export const restrictViscosity: AnyKernel<"restrict-viscosity"> = (context) => {
  gather(context, context.fields.eddyViscosity, coarserOf(context).fields.eddyViscosity, true);
};
