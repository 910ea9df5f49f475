// One-dimensional point distributions. Lengths are in chords.
import { findRoot } from "../../geometry/scalar.ts";

/** Beyond about this distance, the cells of a conformal mesh grow in proportion to their distance. */
const CONFORMAL_RADIUS = 0.3;
/** Past about `distance` the flow is nearly uniform, so cells there may grow up to `gain` times as fast. */
const FAR_GROWTH = { distance: 1, gain: 1.3 };

/** `cells + 1` points from 0 to `length` on an exponential whose slope at 0 is `spacing` a cell, or evenly if less. */
export function exponentialPoints(cells: number, spacing: number, length: number): Float64Array {
  const rate = findRoot((k) => Math.expm1(k) / k - length / (spacing * cells), 1e-6, 100);
  return Float64Array.from(
    { length: cells + 1 },
    (_, n) => (length * Math.expm1((rate * n) / cells)) / Math.expm1(rate),
  );
}

/** Distances from the wall for inviscid flow: a conformal mesh's, stretched to reach `length`. */
export function inviscidLayers(cells: number, spacing: number, length: number): Float64Array {
  return exponentialPoints(cells, spacing / CONFORMAL_RADIUS, Math.log1p(length / CONFORMAL_RADIUS)).map(
    (logarithm) => CONFORMAL_RADIUS * Math.expm1(logarithm),
  );
}

/**
 * `cells + 1` distances from 0 to `length`, the first step being `spacing`: geometric growth at one gentle
 * rate through the boundary layer or near wake and round the body, and faster only towards the far field.
 */
export function viscousLayers(cells: number, spacing: number, length: number): Float64Array {
  const { distance, gain } = FAR_GROWTH;
  // Growth is geometric in this coordinate, which is the distance near the body and a root of it far away.
  const squeeze = (d: number): number => gain * distance * Math.expm1(Math.log1p(d / distance) / gain);
  const release = (s: number): number => distance * Math.expm1(gain * Math.log1p(s / (gain * distance)));
  const [first, last] = [squeeze(spacing), squeeze(length)];
  const rate = findRoot((k) => Math.expm1(k) / Math.expm1(k / cells) - last / first, 1e-6, 200);
  return Float64Array.from({ length: cells + 1 }, (_, n) =>
    release((last * Math.expm1((rate * n) / cells)) / Math.expm1(rate)),
  );
}
