/** Sheets on the CPU: values at their nodes, and their triangles in a picture. */
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { View } from "../messages.ts";
import { deviceSize } from "./camera.ts";
import { projected, projection } from "./orbit.ts";
import { windowOf } from "./painter.ts";
import { fillTriangle, VARYINGS, type Shader } from "./raster.ts";
import type { Sheet } from "./sheet.ts";

export interface Sampled {
  readonly sheet: Sheet;
  readonly varyings: Float32Array;
}

/**
 * The twin of shaders/view/node-values.wgsl. `valuesOf` gives the first varyings from a node's state; a third takes
 * the place of its index. Depths are left for each picture to fill in.
 */
export function sampleSheet(
  sheet: Sheet,
  state: Float64Array,
  valuesOf: (mean: Float64Array) => number[],
): Sampled {
  const { ni, positions, around, blend, stride } = sheet;
  const width = FIELD_WIDTHS.state;
  const varyings = new Float32Array(VARYINGS * blend.length);
  const mean = new Float64Array(width);
  for (let node = 0; node < blend.length; node++) {
    mean.fill(0);
    for (let corner = 0; corner < 4 && around[4 * node + corner] >= 0; corner++) {
      for (let n = 0, at = width * around[4 * node + corner]; n < width; n++, at++) {
        const mixed = state[at] + blend[node] * (state[at + width * stride] - state[at]);
        mean[n] += (mixed - mean[n]) / (corner + 1);
      }
    }
    const indices = [node % (ni + 1), Math.floor(node / (ni + 1))];
    varyings.set([...indices, positions[3 * node], positions[3 * node + 2]], VARYINGS * node + 2);
    varyings.set(valuesOf(mean), VARYINGS * node);
  }
  return { sheet, varyings };
}

/** Shades only what lies in a sheet's window, and in front of all that has been drawn. */
function whereSeen(sheet: Sheet, depths: Float32Array, shade: Shader): Shader {
  const [left, bottom, right, top] = windowOf(sheet);
  return (pixel, values, slopes) => {
    if (values[4] < left || values[4] > right || values[5] < bottom || values[5] > top) return;
    if (values[6] >= depths[pixel]) return;
    depths[pixel] = values[6];
    shade(pixel, values, slopes);
  };
}

/** Gives the depth of each pixel, which is 1 where nothing was drawn. */
export function drawSheets(sampled: readonly Sampled[], view: View, shade: Shader): Float32Array {
  const [width, height] = deviceSize(view);
  const depths = new Float32Array(width * height).fill(1);
  for (const { sheet, varyings } of sampled) {
    const { ni, nj, origin, positions } = sheet;
    const clip = projected(positions, projection(view, origin));
    const pixels = new Float64Array((2 * clip.length) / 3);
    for (let node = 0; 3 * node < clip.length; node++) {
      pixels[2 * node] = (width / 2) * (1 + clip[3 * node]);
      pixels[2 * node + 1] = (height / 2) * (1 - clip[3 * node + 1]);
      varyings[VARYINGS * node + 6] = clip[3 * node + 2];
    }
    const target = { width, height, pixels, varyings, shade: whereSeen(sheet, depths, shade) };
    for (let j = 0; j < nj; j++) {
      for (let node = (ni + 1) * j; node < (ni + 1) * j + ni; node++) {
        fillTriangle(target, node, node + ni + 1, node + 1);
        fillTriangle(target, node + 1, node + ni + 1, node + ni + 2);
      }
    }
  }
  return depths;
}
