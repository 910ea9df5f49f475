import { LATERAL_SIDES } from "../../mesh/lines.ts";
import { clear, WIDTH, type Kernel } from "../context.ts";
import { BLOCK } from "../physics/block.ts";
import { sweepOf } from "../physics/jacobian.ts";
import { LineWalk } from "../physics/line-walk.ts";

const here = new LineWalk();
const balance = new Float64Array(WIDTH);

/** Half a zebra Gauss-Seidel sweep: solves each line of one colour exactly, given the lines beside it. */
export const relaxLines: Kernel<"relax-lines"> = (context, call) => {
  const { cells } = context.cells.level;
  const { residual, correction, factors } = context.fields;
  const { couple, subtract } = sweepOf(call);
  const addNeighbour = (side: number): void =>
    couple(context, here.cell, side, correction, WIDTH * context.cells.neighbour(here.cell, side), balance);
  const lines = context.cells.lines[call.colour];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const length = line.length * cells[1];
    for (let position = 0; position < length; position++) {
      here.moveTo(cells, line, position);
      for (let n = 0; n < WIDTH; n++) balance[n] = residual[WIDTH * here.cell + n] / call.implicitness;
      for (let lateral = 0; lateral < LATERAL_SIDES.length && !call.fresh; lateral++) {
        if (here.column.beside[lateral] >= 0) addNeighbour(LATERAL_SIDES[lateral]);
      }
      if (position > 0) addNeighbour(here.back);
      for (let n = 0; n < WIDTH; n++) correction[WIDTH * here.cell + n] = 0;
      subtract(correction, WIDTH * here.cell, factors, BLOCK * here.cell, balance);
    }
    for (let position = length - 2; position >= 0; position--) {
      here.moveTo(cells, line, position);
      clear(balance);
      addNeighbour(here.on);
      subtract(correction, WIDTH * here.cell, factors, BLOCK * here.cell, balance);
    }
  }
};
