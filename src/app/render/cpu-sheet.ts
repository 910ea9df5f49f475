/** Sheets on the CPU: values at their nodes, and their triangles in a picture. */
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { View } from "../messages.ts";
import { deviceSize } from "./camera.ts";
import { projected, projection } from "./orbit.ts";
import { windowOf } from "./painter.ts";
import { fillTriangle, VARYINGS, type Shader } from "./raster.ts";
import { forEachTriangle, type Sheet } from "./sheet.ts";

export interface Sampled {
  readonly sheet: Sheet;
  readonly varyings: Float32Array;
}

/**
 * The twin of shaders/view/node-values.wgsl. `valuesOf` gives the first varyings from a node's state; a third takes
 * the place of a mark. Depths are left for each picture to fill in.
 */
export function sampleSheet(
  sheet: Sheet,
  state: Float64Array,
  valuesOf: (mean: Float64Array) => number[],
): Sampled {
  const { positions, marks, around, blend } = sheet;
  const width = FIELD_WIDTHS.state;
  const varyings = new Float32Array((VARYINGS * blend.length) / 2);
  const mean = new Float64Array(width);
  for (let node = 0; 2 * node < blend.length; node++) {
    const [share, stride] = [blend[2 * node], blend[2 * node + 1]];
    mean.fill(0);
    for (let corner = 0; corner < 4 && around[4 * node + corner] >= 0; corner++) {
      for (let n = 0, at = width * around[4 * node + corner]; n < width; n++, at++) {
        const mixed = state[at] + share * (state[at + width * stride] - state[at]);
        mean[n] += (mixed - mean[n]) / (corner + 1);
      }
    }
    for (let n = 0; n < 3; n++) varyings[VARYINGS * node + 2 + n] = marks[3 * node + n];
    varyings[VARYINGS * node + 5] = positions[3 * node];
    varyings[VARYINGS * node + 6] = positions[3 * node + 2];
    varyings.set(valuesOf(mean), VARYINGS * node);
  }
  return { sheet, varyings };
}

/** Shades only what lies in a sheet's window, and in front of all that has been drawn. */
function whereSeen(sheet: Sheet, depths: Float32Array, shade: Shader): Shader {
  const [left, bottom, right, top] = windowOf(sheet);
  return (pixel, values, slopes) => {
    if (values[5] < left || values[5] > right || values[6] < bottom || values[6] > top) return;
    if (values[7] >= depths[pixel]) return;
    depths[pixel] = values[7];
    shade(pixel, values, slopes);
  };
}

/** Gives the depth of each pixel, which is 1 where nothing was drawn. */
export function drawSheets(sampled: readonly Sampled[], view: View, shade: Shader): Float32Array {
  const [width, height] = deviceSize(view);
  const depths = new Float32Array(width * height).fill(1);
  for (const { sheet, varyings } of sampled) {
    const { origin, positions } = sheet;
    const clip = projected(positions, projection(view, origin));
    const pixels = new Float64Array((2 * clip.length) / 3);
    for (let node = 0; 3 * node < clip.length; node++) {
      pixels[2 * node] = (width / 2) * (1 + clip[3 * node]);
      pixels[2 * node + 1] = (height / 2) * (1 - clip[3 * node + 1]);
      varyings[VARYINGS * node + 7] = clip[3 * node + 2];
    }
    const target = { width, height, pixels, varyings, shade: whereSeen(sheet, depths, shade) };
    forEachTriangle(sheet, (a, b, c) => fillTriangle(target, a, b, c));
  }
  return depths;
}
