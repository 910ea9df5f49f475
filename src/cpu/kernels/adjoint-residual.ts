import { Adjoint } from "../../solver/adjoint/matrix.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { loadAdjoint } from "../physics/adjoint.ts";

const product = new Float64Array(WIDTH);

/** The residual of the flow's adjoint on the finest level: the forcing, and the product that has just been made. */
export const adjointResidual: Kernel<"adjoint-residual"> = (context) => {
  const { residual, forcing } = context.fields;
  for (let cell = 0; cell < context.cells.count; cell++) {
    loadAdjoint(context, cell, Adjoint.product, product);
    for (let n = 0; n < WIDTH; n++) residual[WIDTH * cell + n] = forcing[WIDTH * cell + n] + product[n];
  }
};
