import type { View } from "../messages.ts";
import type { Flow, QuantityName } from "./quantities.ts";
import type { Extent, Scale } from "./scale.ts";
import type { Sheet } from "./sheet.ts";

/** Draws the flow of one run. */
export interface Painter {
  /** Takes a quantity from the solver's present state, or a recorded one, to the sheets' nodes, and gives its least and largest values. */
  sample(
    sheets: readonly Sheet[],
    name: QuantityName,
    freeStreamMach: number,
    moment?: number,
  ): Promise<Extent>;
  /** Draws what was last sampled. */
  paint(view: View, scale: Scale): Promise<ImageBitmap>;
  /** In the state that was last sampled. */
  flowIn(cell: number): Promise<Flow>;
  /** All of that state, in the reference's layout. */
  wholeState(): Promise<Float64Array>;
  /** Keeps the present state as the next moment, counting from 0. */
  record(): Promise<void>;
  dispose(): void;
}

/** How lines are drawn, by both painters. Shaders see each as a `const` of the same name. Widths are in CSS pixels. */
export const LINES = {
  CONTOUR_WIDTH: 0.9,
  CONTOUR_OPACITY: 0.3,
  /** Contours further apart than the inverse of this, in pixels, would trace round-off in a uniform stream. */
  LEAST_SLOPE: 2e-4,
  SONIC_WIDTH: 1.8,
  MESH_WIDTH: 0.8,
  MESH_OPACITY: 0.45,
};

/** The largest finite f32, near enough. */
const FAR = 3e38;

/** A sheet's window from its origin: the least x and height, then the largest. */
export function windowOf({ window, origin: [x, , z] }: Sheet): number[] {
  if (!window) return [-FAR, -FAR, FAR, FAR];
  return [window.least, window.most].flatMap((corner) => [corner[0] - x, corner[1] - z]);
}

export function wgslConstants(constants: Record<string, number>): string {
  return Object.entries(constants)
    .map(([name, value]) => `const ${name}: f32 = ${value};\n`)
    .join("");
}
