import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { View } from "../messages.ts";
import { deviceSize } from "./camera.ts";
import { drawSheets, sampleSheet, type Sampled } from "./cpu-sheet.ts";
import { LINES, type Painter } from "./painter.ts";
import { flowAt, PALETTE_SIZE, paletteOf, quantity, type Flow, type QuantityName } from "./quantities.ts";
import { VARYINGS, type Shader } from "./raster.ts";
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
    for (let index = 2; view.mesh && index < 5; index++)
      white = Math.max(white, LINES.MESH_OPACITY * ruling(values[index], slopes[index], LINES.MESH_WIDTH));
    for (let channel = 0; channel < 3; channel++)
      rgba[4 * pixel + channel] = palette[4 * entry + channel] * (1 - dark) * (1 - white) + 255 * white;
    rgba[4 * pixel + 3] = 255;
  };
}

/** Draws the same picture as `GpuPainter`, for runs on the CPU. */
export class CpuPainter implements Painter {
  private state: Float64Array = new Float64Array();
  private readonly moments: Float64Array[] = [];
  private sampled: Sampled[] = [];

  constructor(private readonly readState: () => Promise<Float64Array>) {}

  async sample(sheets: readonly Sheet[], name: QuantityName, mach: number, moment = -1): Promise<Extent> {
    const state = (this.state = this.moments[moment] ?? (await this.readState()));
    this.sampled = sheets.map((sheet) =>
      sampleSheet(sheet, state, (mean) => {
        const flow = flowAt(mean);
        return [quantity(name).of(flow, mach), quantity("mach").of(flow, mach)];
      }),
    );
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
    drawSheets(this.sampled, view, shaderFor(view, scale, image.data));
    return createImageBitmap(image);
  }

  async wholeState(): Promise<Float64Array> {
    return this.state;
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
