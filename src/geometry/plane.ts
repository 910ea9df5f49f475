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
