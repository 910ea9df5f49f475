// Finds the corners of a section: among its given points, where a spline must stop, and on its dense outline.
import { noseIndex } from "./fit.ts";
import { distance, turn, type Point } from "./plane.ts";

/** A side of so few segments is no table of a curve: it is drawn with a ruler. */
const MOST_POLYGON_SEGMENTS = 4;
/** A lone corner turns by at least this many radians, and `CONTRAST` times as much as its neighbours. */
export const LEAST_CORNER = 0.02;
const CONTRAST = 10;
/** No smooth section has a hollow that turns by this many radians at one point. */
const SHARP_HOLLOW = 0.3;
/** A convex turn of this much is a corner in a run of them between straight sides, or within `ROUGH_REACH` points of a hollow. */
const SHARP_RIDGE = 0.5;
const ROUGH_REACH = 3;
/** A corner stands this many chords out from its neighbours, which rounding cannot explain. */
const LEAST_HEIGHT = 4e-4;

/** The turn at each point of a clockwise path: positive in a hollow, and zero at the ends. */
function turnsOf(points: readonly Point[]): number[] {
  return points.map((point, k) =>
    k % (points.length - 1) === 0 ? 0 : turn(points[k - 1], point, points[k + 1]),
  );
}

/** Whether the turn at k dwarfs those within `reach` points of it. */
function isLone(turns: readonly number[], k: number, reach: number, contrast = CONTRAST): boolean {
  const beside = [...turns.slice(Math.max(k - reach, 0), k), ...turns.slice(k + 1, k + reach + 1)];
  return Math.abs(turns[k]) > Math.max(LEAST_CORNER, ...beside.map((other) => contrast * Math.abs(other)));
}

/** Whether both sides have so few points that all of them are corners. */
export function isPolygon(points: readonly Point[]): boolean {
  const nose = noseIndex(points);
  return Math.max(nose, points.length - 1 - nose) <= MOST_POLYGON_SEGMENTS;
}

/** The corners among points that run clockwise from the tail, on a chord of about 1. */
export function findCorners(points: readonly Point[]): Set<Point> {
  const inner = points.slice(1, -1);
  if (isPolygon(points)) return new Set(inner);
  const nose = noseIndex(points);
  const turns = turnsOf(points);
  const standsOut = (k: number): boolean =>
    Math.abs(turns[k]) * Math.min(distance(points[k - 1], points[k]), distance(points[k], points[k + 1])) >
    LEAST_HEIGHT;
  const isHollow = (k: number): boolean => turns[k] > SHARP_HOLLOW && standsOut(k);
  const isRidge = (k: number): boolean => -turns[k] > SHARP_RIDGE;
  const isChamfer = (k: number): boolean => {
    let [from, to] = [k, k];
    while (isRidge(from - 1)) from--;
    while (isRidge(to + 1)) to++;
    const endsStraight = (end: number, way: number): boolean =>
      -turns[end] > CONTRAST * Math.abs(turns[end + way]);
    return from < to && endsStraight(from, -1) && endsStraight(to, 1);
  };
  const isCorner = (k: number): boolean => {
    if (!standsOut(k)) return false;
    for (let n = k - ROUGH_REACH; n <= k + ROUGH_REACH; n++)
      if (isHollow(n) && (n === k || isRidge(k))) return true;
    if (isRidge(k) && isChamfer(k)) return true;
    // A thin round nose in a printed table turns as abruptly as a wedge, which the fit tells by its thickness.
    if (k === nose && -turns[k] > Math.PI / 2 + SHARP_RIDGE / 2) return false;
    // Beside an end there is one side to judge by, and three points of a table may line up by chance.
    const besideEnd = k === 1 || k === points.length - 2;
    return isLone(turns, k, 2, besideEnd ? CONTRAST ** 2 : CONTRAST);
  };
  return new Set(inner.filter((_, k) => isCorner(k + 1)));
}

/** The indices at which a dense outline has a kink, or passes through one of some `known` corners. */
export function findKinks(outline: readonly Point[], known: Iterable<Point> = []): number[] {
  const turns = turnsOf(outline);
  const corners = [...known];
  const isKnown = (k: number): boolean => corners.some((corner) => distance(corner, outline[k]) < 1e-9);
  return [...outline.keys()]
    .slice(1, -1)
    .filter((k) => isLone(turns, k, 1) || (Math.abs(turns[k]) > LEAST_CORNER && isKnown(k)));
}
