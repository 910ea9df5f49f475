import { clear, WIDTH, type AnyContext } from "../context.ts";
import { BLOCK, invert, subtractProduct } from "./block.ts";
import { addCoupling, diagonalBlock } from "./jacobian.ts";
import type { LineWalk } from "./line-walk.ts";

type Place = Pick<LineWalk, "cell" | "back" | "on">;

const block = new Float64Array(BLOCK);
const x = new Float64Array(WIDTH);
const y = new Float64Array(WIDTH);

/** One step of the block Thomas factorisation of a line: pivot = diagonal - lower (previous pivot)^-1 upper. */
export function storePivot(context: AnyContext, implicitness: number, here: Place, before?: Place): void {
  const { factors } = context.fields;
  diagonalBlock(context, implicitness, here.cell, block);
  for (let column = 0; column < WIDTH && before; column++) {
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
