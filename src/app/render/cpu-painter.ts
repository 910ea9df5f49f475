import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { View } from "../messages.ts";
import { deviceSize } from "./camera.ts";
import { projected, projection } from "./orbit.ts";
import { LINES, windowOf, type Painter } from "./painter.ts";
import { flowAt, PALETTE_SIZE, paletteOf, quantity, type Flow, type QuantityName } from "./quantities.ts";
import { fillTriangle, VARYINGS, type Shader } from "./raster.ts";
import type { Extent, Scale } from "./scale.ts";
import type { Sheet } from "./sheet.ts";

const saturate = (value: number): number => Math.min(1, Math.max(0, value));

/** The twin of `shade` in shaders/view/sheet.wgsl, which explains it. */
function shaderFor(view: View, { low, high, step }: Scale, rgba: Uint8ClampedArray): Shader {
  const palette = paletteOf(view.quantity);
  const coverage = (offset: number, slope: number, width: number): number =>
    saturate(0.5 + 0.5 * width * view.pixelRatio - Math.abs(offset) / Math.max(slope, 1e-20));
  const ruling = (value: number, slope: number, width: number): number => {
    const crowding = saturate(4 * slope - 1);
    return (1 - crowding) * coverage(value - Math.round(value), slope, width) + 0.6 * crowding;
  };
  return (pixel, values, slopes) => {
    const value = values[0];
    const entry = Math.min(
      PALETTE_SIZE - 1,
      Math.floor(PALETTE_SIZE * saturate((value - low) / (high - low))),
    );
    const slope = slopes[0] / step;
    const contoured =
      view.contours && slope > LINES.LEAST_SLOPE && value > low + step / 2 && value < high - step / 2;
    const dark = contoured ? LINES.CONTOUR_OPACITY * ruling(value / step, slope, LINES.CONTOUR_WIDTH) : 0;
    let white = view.sonic ? coverage(values[1] - 1, slopes[1], LINES.SONIC_WIDTH) : 0;
    for (let index = 2; view.mesh && index < 4; index++)
      white = Math.max(white, LINES.MESH_OPACITY * ruling(values[index], slopes[index], LINES.MESH_WIDTH));
    for (let channel = 0; channel < 3; channel++)
      rgba[4 * pixel + channel] = palette[4 * entry + channel] * (1 - dark) * (1 - white) + 255 * white;
    rgba[4 * pixel + 3] = 255;
  };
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

/** The twin of shaders/view/node-values.wgsl. Depths are left for each picture to fill in. */
function varyingsOf(sheet: Sheet, state: Float64Array, name: QuantityName, mach: number): Float32Array {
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
    const flow = flowAt(mean);
    const values = [quantity(name).of(flow, mach), quantity("mach").of(flow, mach)];
    const indices = [node % (ni + 1), Math.floor(node / (ni + 1))];
    varyings.set([...values, ...indices, positions[3 * node], positions[3 * node + 2]], VARYINGS * node);
  }
  return varyings;
}

/** Draws the same picture as `GpuPainter`, for runs on the CPU. */
export class CpuPainter implements Painter {
  private state: Float64Array = new Float64Array();
  private readonly moments: Float64Array[] = [];
  private sampled: { sheet: Sheet; varyings: Float32Array }[] = [];

  constructor(private readonly readState: () => Promise<Float64Array>) {}

  async sample(sheets: readonly Sheet[], name: QuantityName, mach: number, moment = -1): Promise<Extent> {
    const state = (this.state = this.moments[moment] ?? (await this.readState()));
    this.sampled = sheets.map((sheet) => ({ sheet, varyings: varyingsOf(sheet, state, name, mach) }));
    let [least, most] = [Infinity, -Infinity];
    for (const { varyings } of this.sampled)
      for (let at = 0; at < varyings.length; at += VARYINGS) {
        if (varyings[at] < least) least = varyings[at];
        if (varyings[at] > most) most = varyings[at];
      }
    return [least, most];
  }

  paint(view: View, scale: Scale): Promise<ImageBitmap> {
    const [width, height] = deviceSize(view);
    const image = new ImageData(width, height);
    const depths = new Float32Array(width * height).fill(1);
    const colour = shaderFor(view, scale, image.data);
    for (const { sheet, varyings } of this.sampled) {
      const { ni, nj, origin, positions } = sheet;
      const clip = projected(positions, projection(view, origin));
      const pixels = new Float64Array((2 * clip.length) / 3);
      for (let node = 0; 3 * node < clip.length; node++) {
        pixels[2 * node] = (width / 2) * (1 + clip[3 * node]);
        pixels[2 * node + 1] = (height / 2) * (1 - clip[3 * node + 1]);
        varyings[VARYINGS * node + 6] = clip[3 * node + 2];
      }
      const target = { width, height, pixels, varyings, shade: whereSeen(sheet, depths, colour) };
      for (let j = 0; j < nj; j++) {
        for (let node = (ni + 1) * j; node < (ni + 1) * j + ni; node++) {
          fillTriangle(target, node, node + ni + 1, node + 1);
          fillTriangle(target, node + 1, node + ni + 1, node + ni + 2);
        }
      }
    }
    return createImageBitmap(image);
  }

  async flowIn(cell: number): Promise<Flow> {
    return flowAt(this.state, FIELD_WIDTHS.state * cell);
  }

  async record(): Promise<void> {
    this.moments.push((await this.readState()).slice());
  }

  dispose(): void {
    this.state = new Float64Array();
  }
}
