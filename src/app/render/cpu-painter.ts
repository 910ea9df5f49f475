import { FIELD_WIDTHS } from "../../solver/backend.ts";
import type { View } from "../messages.ts";
import { deviceSize, toClip } from "./camera.ts";
import { LINES, type Painter } from "./painter.ts";
import type { Plane } from "./plane.ts";
import { flowAt, PALETTE_SIZE, paletteOf, quantity, type Flow, type QuantityName } from "./quantities.ts";
import { fillTriangle, VARYINGS, type Shader } from "./raster.ts";
import type { Extent, Scale } from "./scale.ts";

const saturate = (value: number): number => Math.min(1, Math.max(0, value));

/** The twin of `shade` in shaders/view/section.wgsl, which explains it. */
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
    for (let index = 2; view.mesh && index < VARYINGS; index++)
      white = Math.max(white, LINES.MESH_OPACITY * ruling(values[index], slopes[index], LINES.MESH_WIDTH));
    for (let channel = 0; channel < 3; channel++)
      rgba[4 * pixel + channel] = palette[4 * entry + channel] * (1 - dark) * (1 - white) + 255 * white;
    rgba[4 * pixel + 3] = 255;
  };
}

/** Draws the same picture as `GpuPainter`, for runs on the CPU. */
export class CpuPainter implements Painter {
  private state: Float64Array = new Float64Array();
  private readonly varyings: Float32Array;

  constructor(
    private readonly readState: () => Promise<Float64Array>,
    readonly plane: Plane,
  ) {
    this.varyings = new Float32Array((VARYINGS * plane.positions.length) / 2);
  }

  async sample(name: QuantityName, mach: number): Promise<Extent> {
    const state = (this.state = await this.readState());
    const { around, ni } = this.plane;
    const width = FIELD_WIDTHS.state;
    const mean = new Float64Array(width);
    let [least, most] = [Infinity, -Infinity];
    for (let node = 0; 4 * node < around.length; node++) {
      mean.fill(0);
      for (let corner = 0; corner < 4 && around[4 * node + corner] >= 0; corner++) {
        const at = width * around[4 * node + corner];
        for (let n = 0; n < width; n++) mean[n] += (state[at + n] - mean[n]) / (corner + 1);
      }
      const flow = flowAt(mean);
      const value = quantity(name).of(flow, mach);
      const indices = [node % (ni + 1), Math.floor(node / (ni + 1))];
      this.varyings.set([value, quantity("mach").of(flow, mach), ...indices], VARYINGS * node);
      [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
    return [least, most];
  }

  paint(view: View, scale: Scale): Promise<ImageBitmap> {
    const { ni, nj, origin, positions } = this.plane;
    const [width, height] = deviceSize(view);
    const image = new ImageData(width, height);
    const [scaleX, , , scaleY, shiftX, shiftY] = toClip(view, origin);
    const pixels = new Float64Array(positions).map((length, index) =>
      index % 2
        ? (height / 2) * (1 - scaleY * length - shiftY)
        : (width / 2) * (1 + scaleX * length + shiftX),
    );
    const target = {
      width,
      height,
      pixels,
      varyings: this.varyings,
      shade: shaderFor(view, scale, image.data),
    };
    for (let j = 0; j < nj; j++) {
      for (let node = (ni + 1) * j; node < (ni + 1) * j + ni; node++) {
        fillTriangle(target, node, node + ni + 1, node + 1);
        fillTriangle(target, node + 1, node + ni + 1, node + ni + 2);
      }
    }
    return createImageBitmap(image);
  }

  async flowIn(cell: number): Promise<Flow> {
    return flowAt(this.state, FIELD_WIDTHS.state * cell);
  }

  dispose(): void {
    this.state = new Float64Array();
  }
}
