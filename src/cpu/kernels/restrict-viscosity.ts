import type { Kernel } from "../context.ts";
import { coarserOf, gather } from "../transfer.ts";

/** Hands the next coarser level the volume mean of the eddy viscosity. */
export const restrictViscosity: Kernel<"restrict-viscosity"> = (context) => {
  gather(context, context.fields.eddyViscosity, coarserOf(context).coarser.fields.eddyViscosity, true);
};
