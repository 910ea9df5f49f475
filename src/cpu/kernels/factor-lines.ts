import { clear, WIDTH, type Kernel } from "../context.ts";
import { BLOCK, invert, subtractProduct } from "../physics/block.ts";
import { addCoupling, diagonalBlock } from "../physics/jacobian.ts";
import { LineWalk } from "../physics/line-walk.ts";

const here = new LineWalk();
const before = new LineWalk();
const block = new Float64Array(BLOCK);
const x = new Float64Array(WIDTH);
const y = new Float64Array(WIDTH);

/** The block Thomas factorisation of each line: pivot = diagonal - lower (previous pivot)^-1 upper. */
export const factorLines: Kernel<"factor-lines"> = (context, call) => {
  const { cells } = context.cells.level;
  const { factors } = context.fields;
  for (const lines of context.cells.lines) {
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      for (let position = 0; position < line.length * cells[1]; position++) {
        here.moveTo(cells, line, position);
        diagonalBlock(context, call.implicitness, here.cell, block);
        if (position > 0) before.moveTo(cells, line, position - 1);
        for (let column = 0; column < WIDTH && position > 0; column++) {
          clear(x);
          clear(y);
          x[column] = 1;
          addCoupling(context, before.cell, before.on, x, 0, y);
          x[column] = 0;
          subtractProduct(x, 0, factors, BLOCK * before.cell, y);
          clear(y);
          addCoupling(context, here.cell, here.back, x, 0, y);
          for (let row = 0; row < WIDTH; row++) block[row * WIDTH + column] += y[row];
        }
        invert(block);
        factors.set(block, BLOCK * here.cell);
      }
    }
  }
};
