// Parts a list of points that goes round several bodies.
import { distance } from "../../geometry/plane.ts";
import { indexOfMax } from "../../geometry/scalar.ts";
import type { Curve } from "./outline.ts";

/** A contour has come back once it is within this share of its length of its first point. */
const BACK = 0.12;
/** It has closed if it is within this share. */
const CLOSED = 1e-7;
const FEWEST_POINTS = 4;

/** The index after the last point of the contour that starts at `first`. */
function contourEnd(points: Curve, first: number): number {
  const away = (n: number): number => distance(points[n].point, points[first].point);
  let [from, length] = [first + 1, 0];
  // The first few points may double back over a base.
  const isBack = (n: number): boolean => n >= first + FEWEST_POINTS - 1 && away(n) < BACK * length;
  for (; from < points.length && !isBack(from); from++) length = Math.max(length, away(from));
  let to = from;
  for (; to < points.length && isBack(to); to++) {
    if (away(to) > CLOSED * length) continue;
    while (to < points.length && away(to) <= CLOSED * length) to++;
    return to;
  }
  if (to >= points.length) return points.length;
  // An open contour ends at a line that holds no point, or else at the jump to the next.
  const jump = (n: number): number =>
    points[n + 1].line > points[n].line + 1 ? Infinity : distance(points[n].point, points[n + 1].point);
  return from + 1 + indexOfMax(to - from, (n) => jump(from + n));
}

/** `breaks` are the lines of any separators. Without them, a contour ends where it has come back to its start. */
export function splitContours(points: Curve, breaks: readonly number[]): Curve[] {
  const contours: Curve[] = [];
  for (let first = 0; first < points.length;) {
    const separator = breaks.find((line) => line > points[first].line) ?? Infinity;
    const end =
      breaks.length > 0
        ? points.findLastIndex(({ line }) => line < separator) + 1
        : contourEnd(points, first);
    contours.push(points.slice(first, (first = end)));
  }
  return contours;
}
