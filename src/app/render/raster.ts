/** The values that are interpolated: the quantity, the Mach number, three marks, x, height and depth. */
export const VARYINGS = 8;

/** Gets a pixel's index, its values, and how much each changes across a pixel. */
export type Shader = (pixel: number, values: Float64Array, slopes: Float64Array) => void;

const values = new Float64Array(VARYINGS);
const slopes = new Float64Array(VARYINGS);
const across = new Float64Array(VARYINGS);
const down = new Float64Array(VARYINGS);

/** An image that triangles are drawn on, with the pixel position and the values of each node. */
export interface Target {
  readonly width: number;
  readonly height: number;
  readonly pixels: Float64Array;
  readonly varyings: Float32Array;
  readonly shade: Shader;
}

/** Where an edge crosses the height `y`; NaN if it does not. Either direction gives the same, so triangles leave no gaps. */
function crossing(pixels: Float64Array, a: number, b: number, y: number): number {
  const [from, to] = a < b ? [2 * a, 2 * b] : [2 * b, 2 * a];
  const [y0, y1] = [pixels[from + 1], pixels[to + 1]];
  return y0 > y === y1 > y ? NaN : pixels[from] + ((y - y0) / (y1 - y0)) * (pixels[to] - pixels[from]);
}

/** Shades the pixels whose centres lie in the triangle of three nodes. */
export function fillTriangle(
  { width, height, pixels, varyings, shade }: Target,
  a: number,
  b: number,
  c: number,
): void {
  const [x0, y0] = [pixels[2 * a], pixels[2 * a + 1]];
  const [x1, y1] = [pixels[2 * b] - x0, pixels[2 * b + 1] - y0];
  const [x2, y2] = [pixels[2 * c] - x0, pixels[2 * c + 1] - y0];
  const top = Math.max(0, Math.round(y0 + Math.min(0, y1, y2)));
  const bottom = Math.min(height, Math.round(y0 + Math.max(0, y1, y2)));
  const area = x1 * y2 - x2 * y1;
  if (top >= bottom || area === 0 || x0 + Math.max(0, x1, x2) < 0 || x0 + Math.min(0, x1, x2) > width) return;

  for (let n = 0; n < VARYINGS; n++) {
    const toB = varyings[VARYINGS * b + n] - varyings[VARYINGS * a + n];
    const toC = varyings[VARYINGS * c + n] - varyings[VARYINGS * a + n];
    across[n] = (toB * y2 - toC * y1) / area;
    down[n] = (toC * x1 - toB * x2) / area;
    slopes[n] = Math.sqrt(across[n] ** 2 + down[n] ** 2);
  }
  for (let row = top; row < bottom; row++) {
    const y = row + 0.5;
    const ends = [crossing(pixels, a, b, y), crossing(pixels, b, c, y), crossing(pixels, c, a, y)].filter(
      Number.isFinite,
    );
    const right = Math.min(width, Math.round(Math.max(...ends)));
    for (let column = Math.max(0, Math.round(Math.min(...ends))); column < right; column++) {
      for (let n = 0; n < VARYINGS; n++)
        values[n] = varyings[VARYINGS * a + n] + across[n] * (column + 0.5 - x0) + down[n] * (y - y0);
      shade(column + width * row, values, slopes);
    }
  }
}
