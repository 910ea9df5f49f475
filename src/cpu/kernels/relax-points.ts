import { WIDTH, type Kernel } from "../context.ts";
import { BLOCK, invert } from "../physics/block.ts";
import { diagonalBlock, sweepOf } from "../physics/jacobian.ts";

const block = new Float64Array(BLOCK);
const balance = new Float64Array(WIDTH);

/** Half a red-black Gauss-Seidel sweep. Cells of one colour that meet across a cut ignore each other. */
export const relaxPoints: Kernel<"relax-points"> = (context, call) => {
  const { cells } = context;
  const { residual, correction } = context.fields;
  const { couple, subtract } = sweepOf(call);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.colours[cell] !== call.colour) continue;
    for (let n = 0; n < WIDTH; n++) balance[n] = residual[WIDTH * cell + n] / call.implicitness;
    for (let side = 0; side < cells.sides && !call.fresh; side++) {
      const near = cells.neighbour(cell, side);
      if (near >= 0 && cells.colours[near] !== call.colour)
        couple(context, cell, side, correction, WIDTH * near, balance);
    }
    diagonalBlock(context, call.implicitness, cell, block);
    invert(block);
    for (let n = 0; n < WIDTH; n++) correction[WIDTH * cell + n] = 0;
    subtract(correction, WIDTH * cell, block, 0, balance);
  }
};
