import { WIDTH, type Kernel } from "../context.ts";

/** In a stream along a symmetric section's axis, gives each cell and its mirror image the mean of their states. */
export const mirror: Kernel<"mirror"> = ({ cells, fields: { state }, conditions }) => {
  if (conditions.velocity[1] !== 0 || conditions.turnGain > 0) return;
  const [around] = cells.level.cells;
  for (let cell = 0; cell < cells.count; cell++) {
    const image = cell + around - 1 - 2 * (cell % around);
    for (let n = 0; n < WIDTH && image >= cell; n++) {
      const sign = n === 2 ? -1 : 1;
      const mean = 0.5 * (state[WIDTH * cell + n] + sign * state[WIDTH * image + n]);
      state[WIDTH * cell + n] = mean;
      state[WIDTH * image + n] = sign * mean;
    }
  }
};
