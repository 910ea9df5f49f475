import type { Point } from "./plane.ts";

/** Enough intervals on each side for a spline to follow a formula to about 1e-8 chord. */
const DENSE_INTERVALS = 400;

/** Samples a shape of unit chord at cosine-spaced stations, clockwise from the trailing edge. */
export function aroundChord(shape: (x: number, side: -1 | 1) => Point, perSide = DENSE_INTERVALS): Point[] {
  return Array.from({ length: 2 * perSide + 1 }, (_, k) =>
    shape(Math.sin((Math.PI / 2) * (k / perSide - 1)) ** 2, k < perSide ? -1 : 1),
  );
}
