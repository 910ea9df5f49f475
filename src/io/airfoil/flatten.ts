// CAD gives a section as points in space, in whichever plane it was drawn.
import { InputError } from "../../errors.ts";
import { extentOf, hasNoseAtHighX } from "../../geometry/facing.ts";
import type { Point } from "../../geometry/plane.ts";
import { indexOfMax } from "../../geometry/scalar.ts";

export type Vector = readonly number[];

/** Points may leave their plane by this share of their extent, as three decimals of a unit chord do. */
const FLATNESS = 2e-3;
/** A coordinate that varies by less than this share of the extent is constant but for round-off. */
export const ROUND_OFF = 1e-5;
/** A section this much taller than it is long has its chord along another axis. */
const TALLEST = 1.5;
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: Vector, b: Vector, times = 1): Vector => a.map((value, axis) => value - times * b[axis]);
export const unit = (a: Vector): Vector => a.map((value) => value / Math.hypot(...a));
/** The part of `a` at right angles to a unit vector. */
const across = (a: Vector, direction: Vector): Vector => minus(a, direction, dot(a, direction));
export const cross = (a: Vector, b: Vector): Vector =>
  [0, 1, 2].map((n) => a[(n + 1) % 3] * b[(n + 2) % 3] - a[(n + 2) % 3] * b[(n + 1) % 3]);

/** An axis if one coordinate is constant, and else the normal of the plane through three points far apart. */
function normalOf(points: readonly Vector[], where: (index: number) => string): Vector {
  const lengths = AXES.map((_, axis) => extentOf(points, axis).length);
  const size = Math.hypot(...lengths);
  const constant = lengths.findLastIndex((length) => length <= ROUND_OFF * size);
  if (constant >= 0) return AXES[constant];
  const offsets = points.map((point) => minus(point, points[0]));
  const longest = (vectors: readonly Vector[]): Vector =>
    unit(vectors[indexOfMax(vectors.length, (k) => dot(vectors[k], vectors[k]))]);
  const along = longest(offsets);
  const normal = cross(along, longest(offsets.map((offset) => across(offset, along))));
  const worst = indexOfMax(offsets.length, (k) => Math.abs(dot(offsets[k], normal)));
  if (Math.abs(dot(offsets[worst], normal)) <= FLATNESS * size) return normal;
  throw new InputError(
    `The points, read as x, y and z, do not lie in one plane: ${where(worst)} is farthest from it. Give one flat section, or name the columns x and y in a heading.`,
  );
}

/**
 * The points in their own plane. The chord runs along the first axis that lies in it, unless the section is much
 * longer another way; then it is also turned nose first. Up is towards the positive end of the remaining axis.
 */
export function flatten(
  points: readonly Vector[],
  where: (index: number) => string,
  warnings: string[],
): Point[] {
  const normal = normalOf(points, where);
  const square = indexOfMax(3, (axis) => Math.abs(normal[axis]));
  const project = ([chord, up]: readonly number[]): Point[] => {
    const along = unit(across(AXES[chord], normal));
    const upward = unit(across(across(AXES[up], normal), along));
    return points.map((point) => [dot(point, along), dot(point, upward)]);
  };
  const axes = [0, 1, 2].filter((axis) => axis !== square);
  let flat = project(axes);
  if (extentOf(flat, 1).length > TALLEST * extentOf(flat, 0).length) flat = project(axes.reverse());
  const reversed = axes[0] !== 0 && hasNoseAtHighX(flat);

  const tilt = (Math.acos(Math.min(1, Math.abs(normal[square]))) * 180) / Math.PI;
  const [chord, up, third] = [...axes, square].map((axis) => "xyz"[axis]);
  if (tilt > 0.05)
    warnings.push(
      `The points lie in a plane ${tilt.toFixed(1)} degrees from one of constant ${third}. The section is taken in that plane.`,
    );
  if (axes[0] !== 0)
    warnings.push(
      `The chord lies along ${reversed ? "-" : "+"}${chord}, which is taken for downstream, with +${up} up.`,
    );
  return reversed ? flat.map(([x, y]) => [0 - x, y]) : flat;
}
