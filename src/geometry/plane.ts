import { clamp, findInterval } from "./scalar.ts";

export type Point = readonly [x: number, y: number];

/** A run of points, as one array for each coordinate. */
export interface Polyline {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function polyline(size: number): Polyline {
  return { x: new Float64Array(size), y: new Float64Array(size) };
}

export function toPolyline(points: readonly Point[]): Polyline {
  const line = polyline(points.length);
  points.forEach((point, k) => {
    line.x[k] = point[0];
    line.y[k] = point[1];
  });
  return line;
}

export function toPoints({ x, y }: Polyline): Point[] {
  return Array.from(x, (_, k) => [x[k], y[k]]);
}

/** `Math.hypot` without its slow guard against overflow. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function distance(a: Point, b: Point): number {
  return norm(a[0] - b[0], a[1] - b[1]);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return [a[0] + fraction * (b[0] - a[0]), a[1] + fraction * (b[1] - a[1])];
}

/** The angle by which the path a, b, c turns at b, anticlockwise positive. */
export function turn(a: Point, b: Point, c: Point): number {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** The length along the line up to each of its points. */
export function arcLengths({ x, y }: Polyline): Float64Array {
  const lengths = new Float64Array(x.length);
  for (let k = 1; k < x.length; k++) lengths[k] = lengths[k - 1] + norm(x[k] - x[k - 1], y[k] - y[k - 1]);
  return lengths;
}

/** The point at a length along a path of straight segments. */
export function alongPath(path: readonly Point[], length: number): Point {
  const lengths = arcLengths(toPolyline(path));
  const k = findInterval(lengths, length);
  return between(path[k], path[k + 1], (length - lengths[k]) / (lengths[k + 1] - lengths[k]));
}

export function pathLength(path: readonly Point[]): number {
  return arcLengths(toPolyline(path))[path.length - 1];
}

/** The point of the segment from a to b that is nearest to `point`. */
export function nearestOn(a: Point, b: Point, point: Point): Point {
  const along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
  return between(a, b, clamp(along / distance(a, b) ** 2 || 0, 0, 1));
}

/** Where the segment from a to b passes through the one from c to d, if it does. */
export function crossing(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const side = (from: Point, to: Point, point: Point): number =>
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  const [first, last] = [side(c, d, a), side(c, d, b)];
  if (first * last >= 0 || side(a, b, c) * side(a, b, d) >= 0) return undefined;
  return between(a, b, first / (first - last));
}

/** Whether any two sides of a closed polygon cross. */
export function crossesItself(loop: readonly Point[]): boolean {
  const sides = loop
    .map((a, k) => [a, loop[(k + 1) % loop.length]].sort((p, q) => p[0] - q[0]))
    .sort(([a], [b]) => a[0] - b[0]);
  return sides.some(([a, b], k) => {
    for (let n = k + 1; n < sides.length && sides[n][0][0] <= b[0]; n++)
      if (crossing(a, b, sides[n][0], sides[n][1])) return true;
    return false;
  });
}

/** The area of a closed polygon, anticlockwise positive. */
export function signedArea(loop: readonly Point[]): number {
  return loop.reduce((sum, a, k) => {
    const b = loop[(k + 1) % loop.length];
    return sum + (a[0] * b[1] - a[1] * b[0]) / 2;
  }, 0);
}
