import type { Point } from "./plane.ts";

export type MeanLine = (x: number) => readonly [height: number, slope: number];

/** The point `offset` above a mean line at station x, measured at right angles to it as NACA did. */
export function aboutMeanLine(x: number, [height, slope]: ReturnType<MeanLine>, offset: number): Point {
  const rise = offset / Math.hypot(1, slope);
  return [x - rise * slope, height + rise];
}
