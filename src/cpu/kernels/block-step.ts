import { WIDTH, type Kernel } from "../context.ts";
import { BLOCK, invert, subtractProduct } from "../physics/block.ts";
import { jacobianBlock } from "../physics/jacobian.ts";

const block = new Float64Array(BLOCK);
const balance = new Float64Array(WIDTH);

/** The matrix time step of block-Jacobi smoothing: the CFL number over the sum of the faces' absolute Jacobians. */
export const blockStep: Kernel<"block-step"> = (context) => {
  const { residual, correction } = context.fields;
  correction.fill(0);
  for (let cell = 0; cell < context.cells.count; cell++) {
    for (let n = 0; n < WIDTH; n++) balance[n] = context.conditions.cfl * residual[WIDTH * cell + n];
    jacobianBlock(context, cell, block);
    invert(block);
    subtractProduct(correction, WIDTH * cell, block, 0, balance);
  }
};
