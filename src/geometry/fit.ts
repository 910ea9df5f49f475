// Fits a smooth curve through a section's points, however few or many, and samples it densely.
import { between, distance, toPolyline, turn, type Point } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";
import { isNoisy, smoothWithinRounding } from "./smooth.ts";
import { Spline } from "./spline.ts";
import { Surface } from "./surface.ts";
import { percent } from "./trace.ts";

/** Points nearer than this many chords tell more about rounding than about the shape. */
const LEAST_SPACING = 4e-4;
const DENSE_INTERVALS = 1200;
/** Samples follow this share of a sine wave, which packs them ten times closer at the tail, where repairs are made. */
const TAIL_REFINEMENT = 0.995;
/** A corner turns by at least this many radians, and by `CORNER_CONTRAST` times as much as its neighbours. */
const CORNER_ANGLE = 0.15;
const CORNER_CONTRAST = 5;
/** A corner also stands this far out from its neighbours, which rounding cannot explain. */
const CORNER_HEIGHT = 4e-4;
/** A segment this long, and `CORNER_CONTRAST` times as long as one next to it, is meant to be straight. */
const LONG_SEGMENT = 0.25;
/** Thickness grows as the square root of distance behind a round nose; above this power the nose is a wedge. */
const WEDGE_POWER = 0.9;

/**
 * `given` runs clockwise from the tail, in a frame where the chord is about 1. The result keeps its two ends, and
 * the spline stops at those of its points that are among `corners`.
 */
export function fitOutline(
  given: readonly Point[],
  warnings: string[],
  corners: ReadonlySet<Point> = new Set(),
): Point[] {
  const points = thinOut(given, corners);
  const nose = noseIndex(points);
  const wedge = corners.has(points[nose]) || isWedge(points, nose);
  const breaks = points
    .map((_, k) => k)
    .filter((k) => (k === nose ? wedge : corners.has(points[k]) || isBreak(points, k)));

  // The focus of the nose is not known until there is a curve, so each fit places it for the next.
  let knots = knotsFrom(points, wedge ? distance : (a, b) => Math.sqrt(distance(a, b)));
  for (let pass = 0; pass < (wedge ? 0 : 2); pass++) {
    const focus = noseFocus(sample(points, knots, breaks, false).dense);
    knots = knotsFrom(points, (a, b) => unwrappedDistance(a, b, focus));
  }
  const { dense, moved } = sample(points, knots, breaks, isNoisy(points));
  if (moved > 1e-7)
    warnings.push(
      `Smoothed the rounding noise in the points, moving them by up to ${percent(moved)} of chord.`,
    );
  return dense;
}

/** The point farthest from the trailing edge. */
export function noseIndex(points: readonly Point[]): number {
  const tail = between(points[0], points[points.length - 1], 0.5);
  return indexOfMax(points.length, (k) => distance(points[k], tail));
}

/** Works from the nose along each side, so that a symmetric section stays symmetric. */
function thinOut(points: readonly Point[], corners: ReadonlySet<Point>): Point[] {
  const nose = noseIndex(points);
  const [lower, upper] = [points.slice(0, nose + 1).reverse(), points.slice(nose)].map((side) => {
    const end = side[side.length - 1];
    const kept = [side[0]];
    for (const point of side) {
      const room = Math.min(distance(point, kept[kept.length - 1]), distance(point, end));
      if (room >= LEAST_SPACING || (room > 0 && corners.has(point))) kept.push(point);
    }
    return [...kept.slice(1), end];
  });
  return [...lower.reverse(), points[nose], ...upper];
}

function turnAt(points: readonly Point[], k: number): number {
  return k <= 0 || k >= points.length - 1 ? 0 : Math.abs(turn(points[k - 1], points[k], points[k + 1]));
}

/** Whether a spline must stop at point k: at an end, a corner, or the end of a long straight segment. */
function isBreak(points: readonly Point[], k: number): boolean {
  if (k === 0 || k === points.length - 1) return true;
  const sides = [distance(points[k - 1], points[k]), distance(points[k], points[k + 1])];
  const [short, long] = [Math.min(...sides), Math.max(...sides)];
  if (long > LONG_SEGMENT && long > CORNER_CONTRAST * short) return true;
  const angle = turnAt(points, k);
  const beside = Math.max(turnAt(points, k - 1), turnAt(points, k + 1));
  return angle > CORNER_ANGLE && angle > CORNER_CONTRAST * beside && angle * short > CORNER_HEIGHT;
}

function isWedge(points: readonly Point[], nose: number): boolean {
  if (nose < 2 || nose > points.length - 3) return true;
  const width = (k: number): number => distance(points[nose - k], points[nose + k]);
  const depth = (k: number): number =>
    distance(points[nose], between(points[nose - k], points[nose + k], 0.5));
  const straight = (k: number): boolean => turnAt(points, k) < 0.05 * turnAt(points, nose);
  return (
    straight(nose - 1) && straight(nose + 1) && width(2) / width(1) > (depth(2) / depth(1)) ** WEDGE_POWER
  );
}

function knotsFrom(points: readonly Point[], step: (a: Point, b: Point) => number): Float64Array {
  const knots = new Float64Array(points.length);
  for (let k = 1; k < points.length; k++) knots[k] = knots[k - 1] + step(points[k - 1], points[k]);
  return knots;
}

/**
 * The distance between the square roots of two points about the focus. In that parameter a parabolic nose is
 * a polynomial, so a spline follows it even through the few points of a printed table.
 */
function unwrappedDistance(a: Point, b: Point, focus: Point): number {
  const [ra, rb, length] = [distance(a, focus), distance(b, focus), distance(a, b)];
  return length / Math.sqrt(ra + rb + Math.sqrt(Math.max((ra + rb) ** 2 - length ** 2, 0)));
}

function noseFocus(dense: readonly Point[]): Point {
  const tail = between(dense[0], dense[dense.length - 1], 0.5);
  const surface = new Surface(toPolyline([tail, ...dense.slice(1, -1), tail]));
  const nose = surface.point(surface.nose);
  return between(nose, tail, surface.noseRadius / 2 / distance(nose, tail));
}

function sample(
  points: readonly Point[],
  knots: Float64Array,
  breaks: readonly number[],
  smooth: boolean,
): { dense: Point[]; moved: number } {
  const range = knots[knots.length - 1];
  const angle = (t: number): number => Math.asin(TAIL_REFINEMENT * ((2 * t) / range - 1));
  const dense: Point[] = [];
  let moved = 0;
  for (let piece = 1; piece < breaks.length; piece++) {
    const t = knots.subarray(breaks[piece - 1], breaks[piece] + 1);
    const line = toPolyline(points.slice(breaks[piece - 1], breaks[piece] + 1));
    const fit = smooth ? smoothWithinRounding(line, t, range) : { line, moved: 0 };
    moved = Math.max(moved, fit.moved);
    const [x, y] = [new Spline(t, fit.line.x), new Spline(t, fit.line.y)];
    for (let k = 1; k < t.length; k++) {
      const [from, to] = [angle(t[k - 1]), angle(t[k])];
      // The offset keeps an interval that is a whole number of steps from splitting differently by round-off.
      const steps = Math.max(
        1,
        Math.ceil((DENSE_INTERVALS * (to - from)) / (angle(range) - angle(0)) - 0.01),
      );
      for (let step = 0; step < steps; step++) {
        const at = (range / 2) * (1 + Math.sin(from + ((to - from) * step) / steps) / TAIL_REFINEMENT);
        dense.push([x.value(at), y.value(at)]);
      }
    }
  }
  dense[0] = points[0];
  dense.push(points[points.length - 1]);
  return { dense, moved };
}
