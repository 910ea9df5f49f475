import { WIDTH } from "../context.ts";

/** Values in a block, which couples all equations of a cell and is stored by rows. */
export const BLOCK = WIDTH * WIDTH;

/** Gauss-Jordan in place. Taking the energy equation first makes pivoting needless (Pierce 1997). */
export function invert(block: Float64Array): void {
  for (let k = WIDTH - 1; k >= 0; k--) {
    const pivot = 1 / block[k * WIDTH + k];
    block[k * WIDTH + k] = 1;
    for (let column = 0; column < WIDTH; column++) block[k * WIDTH + column] *= pivot;
    for (let row = 0; row < WIDTH; row++) {
      if (row === k) continue;
      const factor = block[row * WIDTH + k];
      block[row * WIDTH + k] = 0;
      for (let column = 0; column < WIDTH; column++)
        block[row * WIDTH + column] -= factor * block[k * WIDTH + column];
    }
  }
}

/** Subtracts from `to`, at `target`, the block that starts at `at` times `x`. */
export function subtractProduct(
  to: Float64Array,
  target: number,
  blocks: Float64Array,
  at: number,
  x: Float64Array,
): void {
  for (let row = 0; row < WIDTH; row++) {
    for (let column = 0; column < WIDTH; column++)
      to[target + row] -= blocks[at + row * WIDTH + column] * x[column];
  }
}

export const subtractTransposedProduct: typeof subtractProduct = (to, target, blocks, at, x) => {
  for (let row = 0; row < WIDTH; row++) {
    for (let column = 0; column < WIDTH; column++)
      to[target + column] -= blocks[at + row * WIDTH + column] * x[row];
  }
};
