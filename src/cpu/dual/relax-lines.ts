import { Range } from "../../mesh/unstructured/links.ts";
import { clear, WIDTH, type DualKernel } from "../context.ts";
import { BLOCK, subtractProduct } from "../physics/block.ts";
import { addCoupling } from "../physics/jacobian.ts";

const balance = new Float64Array(WIDTH);

/** One colour of a Gauss-Seidel sweep: solves each of its lines exactly, given the vertices beside it. */
export const relaxLines: DualKernel<"relax-lines"> = (context, call) => {
  const { cells } = context;
  const { residual, correction, factors } = context.fields;
  const correct = (cell: number, first: number, end: number): void => {
    for (let side = first; side < end; side++)
      addCoupling(context, cell, side, correction, WIDTH * cells.neighbour(cell, side), balance);
    subtractProduct(correction, WIDTH * cell, factors, BLOCK * cell, balance);
  };
  for (const line of cells.level.lines[call.colour]) {
    for (let position = 0; position < line.length; position++) {
      const cell = line[position];
      for (let n = 0; n < WIDTH; n++) {
        balance[n] = residual[WIDTH * cell + n] / call.implicitness;
        correction[WIDTH * cell + n] = 0;
      }
      correct(
        cell,
        Number(position + 1 < line.length),
        cells.sideAt(cell, call.fresh ? Range.later : Range.boundary),
      );
    }
    for (let position = line.length - 2; position >= 0; position--) {
      clear(balance);
      correct(line[position], 0, 1);
    }
  }
};
