import { distance, toPolyline, type Point } from "./plane.ts";
import { Surface } from "./surface.ts";

/** An airfoil section, in the units and position in which it was given. */
export interface Section {
  readonly name: string;
  readonly surface: Surface;
  readonly chord: number;
  readonly leadingEdge: Point;
  readonly trailingEdge: Point;
  /** Each repair that was made, and anything unusual about the shape's scale or position. */
  readonly warnings: string[];
}

export function sectionFromPoints(name: string, points: readonly Point[]): Section {
  const surface = new Surface(toPolyline(points));
  const leadingEdge = surface.point(surface.nose);
  const trailingEdge = surface.point(0);
  return {
    name,
    surface,
    chord: distance(leadingEdge, trailingEdge),
    leadingEdge,
    trailingEdge,
    warnings: [],
  };
}
