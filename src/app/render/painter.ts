import type { View } from "../messages.ts";
import type { Plane } from "./plane.ts";
import type { Flow, QuantityName } from "./quantities.ts";
import type { Extent, Scale } from "./scale.ts";

/** Draws the flow of one run. */
export interface Painter {
  readonly plane: Plane;
  /** Takes a quantity from the solver's present state to the nodes, and gives its least and largest values. */
  sample(name: QuantityName, freeStreamMach: number): Promise<Extent>;
  /** Draws what was last sampled. */
  paint(view: View, scale: Scale): Promise<ImageBitmap>;
  flowIn(cell: number): Promise<Flow>;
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

export function wgslConstants(constants: Record<string, number>): string {
  return Object.entries(constants)
    .map(([name, value]) => `const ${name}: f32 = ${value};\n`)
    .join("");
}
