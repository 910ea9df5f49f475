import type { AnyKernel } from "../context.ts";
import { TRANSPORTED } from "../models/index.ts";
import { coarserOf, Corners } from "../transfer.ts";

const corners = new Corners();

/** Starts a model's variables from the next coarser level's. */
export const turbulenceProlong: AnyKernel<"turbulence-prolong"> = (context, { model }) => {
  const coarser = coarserOf(context);
  const { variables, toInterpolated, fromInterpolated } = TRANSPORTED[model];
  for (let cell = 0; cell < context.cells.count; cell++) {
    corners.load(context, cell);
    for (let n = 0; n < variables; n++) {
      let sum = 0;
      for (let corner = 0; corner < corners.count; corner++) {
        const value = coarser.fields.turbulence[variables * corners.cells[corner] + n];
        sum += corners.weights[corner] * toInterpolated(value, corners.mirrors[corner] < 0);
      }
      context.fields.turbulence[variables * cell + n] = fromInterpolated(sum);
    }
  }
};
