// One-dimensional point distributions. Lengths are in chords.
import { clamp, findRoot } from "../../geometry/scalar.ts";

/** Beyond about this distance, the cells of a conformal mesh grow in proportion to their distance. */
const CONFORMAL_RADIUS = 0.3;
/** The thickness of a turbulent boundary layer at the trailing edge, at flight Reynolds numbers. */
const BOUNDARY_LAYER = 0.025;
/** The logarithm of the growth over all the layers, at the boundary layer's rate: 1.2 a cell with 64 cells. */
const BOUNDARY_LAYER_RATE = 64 * Math.log(1.2);
/** A very thin first cell raises that rate to this share of the even one, or the outer cells would grow too fast. */
const LEAST_RATE_SHARE = 0.7;
/** The share of the layers over which the growth changes from the inner rate to the outer. */
const RATE_BLEND = 0.04;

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

/** Distances from the wall for viscous flow: slow geometric growth through the boundary layer, and faster outside. */
export function viscousLayers(cells: number, spacing: number, length: number): Float64Array {
  const rateToReach = (distance: number, share: number): number =>
    findRoot((k) => (spacing * Math.expm1(k * share)) / Math.expm1(k / cells) - distance, 1e-6, 200);
  const evenRate = rateToReach(length, 1);
  const innerRate = Math.min(
    evenRate,
    rateToReach(BOUNDARY_LAYER, 0.5 + RATE_BLEND),
    Math.max(BOUNDARY_LAYER_RATE, LEAST_RATE_SHARE * evenRate),
  );
  const edge = clamp(
    Math.log1p((BOUNDARY_LAYER / spacing) * Math.expm1(innerRate / cells)) / innerRate,
    0,
    0.6,
  );
  const ramp = (share: number): number => RATE_BLEND * Math.log1p(Math.exp((share - edge) / RATE_BLEND));
  const ramps = Float64Array.from({ length: cells }, (_, j) => ramp(j / cells) - ramp(0));
  const layers = new Float64Array(cells + 1);
  const fill = (extraRate: number): number => {
    for (let j = 0; j < cells; j++) {
      layers[j + 1] = layers[j] + spacing * Math.exp((innerRate * j) / cells + extraRate * ramps[j]);
    }
    return layers[cells];
  };
  fill(findRoot((extraRate) => fill(extraRate) - length, -1, 200));
  return layers;
}
