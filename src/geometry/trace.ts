import { distance, type Point } from "./plane.ts";

/** A given point in the working frame, where the section is about one unit long. */
export type TracePoint = readonly [x: number, y: number, index: number];

/** What the steps of `sectionFromPoints` share. */
export interface Report {
  readonly warnings: string[];
  /** Names a point for the user, as "line 12" or "point 11". */
  where(point: TracePoint): string;
}

/** Fewer points than this can only be a polygon. */
export const LEAST_CURVE_POINTS = 7;

/** Points nearer than this are one point. */
const SAME_POINT = 1e-9;

export function samePoint(a: TracePoint, b: TracePoint): boolean {
  return gap(a, b) < SAME_POINT;
}

export function position(point: TracePoint): Point {
  return [point[0], point[1]];
}

export function gap(a: TracePoint, b: TracePoint): number {
  return distance(position(a), position(b));
}

/** A length in chords, for a message. */
export function percent(chords: number): string {
  return `${Number((100 * chords).toPrecision(2))}%`;
}

/** A number for a message. */
export function short(value: number): number {
  return Number(value.toPrecision(4));
}

/** A place, for a message. */
export function placeText(place: readonly number[], dimension = place.length): string {
  return `(${place.slice(0, dimension).map(short).join(", ")})`;
}
