import { FLAT_BASE } from "./cut-at-tail.ts";
import { alongPath, arcLengths, distance, nearestOn, toPolyline, turn, type Point } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";

/** The face of a blunt trailing edge. */
export interface Base {
  /** The distance between its corners. */
  readonly height: number;
  /** Each half, from its corner to the middle of the base. */
  readonly lower: readonly Point[];
  readonly upper: readonly Point[];
}

/** A narrower gap, in chords, is the rounding of a sharp edge. The margin lets one of just 1e-5 through. */
export const LEAST_BASE = 0.99e-5;
/** A base that turns by this many radians at one point is pointed, and that point is its middle. */
const APEX_TURN = 1.1;

/** `path` runs from the upper corner to the lower. */
export function baseAlong(path: readonly Point[]): Base {
  const last = path.length - 1;
  const lengths = arcLengths(toPolyline(path));
  const turning = (k: number): number => (k % last === 0 ? 0 : -turn(path[k - 1], path[k], path[k + 1]));
  const apex = indexOfMax(path.length, turning);
  const half = turning(apex) > APEX_TURN ? lengths[apex] : lengths[last] / 2;
  const middle = alongPath(path, half);
  const margin = 1e-6 * lengths[last];
  return {
    height: distance(path[0], path[last]),
    upper: [...path.filter((_, k) => lengths[k] < half - margin), middle],
    lower: [...path.filter((_, k) => lengths[k] > half + margin).reverse(), middle],
  };
}

/** From the upper corner to the lower. */
export function pathOf({ upper, lower }: Base): Point[] {
  return [...upper, ...lower.toReversed().slice(1)];
}

export function middleOf({ upper }: Base): Point {
  return upper[upper.length - 1];
}

export function isFlat(base: Base): boolean {
  const middle = middleOf(base);
  return distance(middle, nearestOn(base.upper[0], base.lower[0], middle)) < FLAT_BASE * base.height;
}
