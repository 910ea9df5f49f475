import type { Kernel } from "../context.ts";
import { coarserOf, Corners } from "../transfer.ts";

const corners = new Corners();

/** Starts the Spalart-Allmaras variable from the next coarser level's. */
export const turbulenceProlong: Kernel<"turbulence-prolong"> = (context) => {
  const { coarser, coarsening } = coarserOf(context);
  for (let cell = 0; cell < context.cells.count; cell++) {
    corners.load(coarser, coarsening, cell);
    let sum = 0;
    for (let corner = 0; corner < corners.count; corner++) {
      // A corner beyond the wall counts as zero, not as a mirror image, so that the sum stays positive.
      if (corners.mirrors[corner] > 0)
        sum += corners.weights[corner] * coarser.fields.turbulence[corners.cells[corner]];
    }
    context.fields.turbulence[cell] = sum;
  }
};
