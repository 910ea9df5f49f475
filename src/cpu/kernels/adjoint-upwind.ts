import { Adjoint } from "../../solver/adjoint/matrix.ts";
import { copyVector, WIDTH, type Kernel } from "../context.ts";
import { loadAdjoint } from "../physics/adjoint.ts";
import { BLOCK } from "../physics/block.ts";
import { jacobianBlock, sweepOf } from "../physics/jacobian.ts";

const block = new Float64Array(BLOCK);
const balance = new Float64Array(WIDTH);
const x = new Float64Array(WIDTH);

/** The residual of the adjoint on a coarse level, whose matrix is the first-order Jacobian of the implicit smoothers. */
export const adjointUpwind: Kernel<"adjoint-upwind"> = (context, call) => {
  const { cells, fields } = context;
  const { couple, subtract } = sweepOf(call);
  for (let cell = 0; cell < cells.count; cell++) {
    copyVector(balance, 0, fields.forcing, WIDTH * cell);
    for (let side = 0; side < cells.sides; side++) {
      const near = cells.neighbour(cell, side);
      if (near < 0) continue;
      loadAdjoint(context, near, Adjoint.unknowns, x);
      couple(context, cell, side, x, 0, balance);
    }
    jacobianBlock(context, cell, block);
    loadAdjoint(context, cell, Adjoint.unknowns, x);
    for (let n = 0; n < WIDTH; n++) x[n] = -x[n];
    subtract(balance, 0, block, 0, x);
    copyVector(fields.residual, WIDTH * cell, balance, 0);
  }
};
