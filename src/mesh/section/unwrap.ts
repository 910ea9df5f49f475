// Conformal maps that open the flow domain out into a half plane above a gently waving line.
// They take the nose and the trailing edge out of the problem and keep every right angle.
import { between, distance, norm, polyline, type Point, type Polyline } from "../../geometry/plane.ts";

/** The section with its trailing edge at the origin, in chords. */
export interface UnitShape {
  readonly nose: Point;
  readonly noseRadius: number;
  readonly tailRadius: number;
  readonly tailAngle: number;
  /** A point just inside a blunt base that the mesh wraps. */
  readonly insideBase?: Point;
}

export interface Unwrapping {
  /** The image of the j-min line. It runs towards +x, with the flow above it. */
  readonly base: Polyline;
  /** The image repeats over this width (O-mesh), or has two ends (C-mesh). */
  readonly period: number | undefined;
  /** The height above the base at which the far field lies. */
  readonly height: number;
  /** Maps a line of the half plane back to the plane of the section. */
  wrap(line: Polyline): Polyline;
}

const TAIL: Point = [0, 0];

/** The Karman-Trefftz map to a near circle, then a logarithm. */
export function unwrapO(wall: Polyline, shape: UnitShape, farfield: number): Unwrapping {
  const front = insideNose(wall, between(shape.nose, TAIL, focusDepth(shape.noseRadius)));
  const rear = shape.insideBase ?? between(TAIL, shape.nose, focusDepth(shape.tailRadius));
  const power = shape.tailRadius > 0 ? 2 : 2 - shape.tailAngle / Math.PI;
  const size = wall.x.length;
  const fromFront = polar(wall, front, Math.PI);
  const fromRear = polar(wall, rear, Math.PI);
  const circle = polyline(size);
  for (let i = 0; i < size; i++) {
    // W = ((z - rear) / (z - front))^(1 / power), and the near circle is (1 + W) / (1 - W).
    const modulus = (fromRear.radius[i] / fromFront.radius[i]) ** (1 / power);
    const angle = (fromRear.angle[i] - fromFront.angle[i]) / power;
    const denominator = 1 - 2 * modulus * Math.cos(angle) + modulus * modulus;
    circle.x[i] = (1 - modulus * modulus) / denominator;
    circle.y[i] = (2 * modulus * Math.sin(angle)) / denominator;
  }
  const { radius, angle } = polar(circle, [0, 0], Math.PI);
  const base = { x: angle.map((value) => Math.PI - value), y: radius.map(Math.log) };
  let meanHeight = 0;
  for (let i = 1; i < size; i++)
    meanHeight += ((base.y[i] + base.y[i - 1]) * (base.x[i] - base.x[i - 1])) / 2;
  meanHeight /= 2 * Math.PI;

  const spanX = rear[0] - front[0];
  const spanY = rear[1] - front[1];
  function wrap(line: Polyline): Polyline {
    const result = polyline(size);
    for (let i = 0; i < size; i++) {
      const r = Math.exp(line.y[i]);
      const x = -r * Math.cos(line.x[i]);
      const y = r * Math.sin(line.x[i]);
      const modulus = (((x - 1) * (x - 1) + y * y) / ((x + 1) * (x + 1) + y * y)) ** (power / 2);
      const phase = power * Math.atan2(2 * y, r * r - 1);
      // z = front + (rear - front) / (1 - W^power)
      const u = 1 - modulus * Math.cos(phase);
      const v = modulus * Math.sin(phase);
      const scale = 1 / (u * u + v * v);
      result.x[i] = front[0] + (spanX * u - spanY * v) * scale;
      result.y[i] = front[1] + (spanX * v + spanY * u) * scale;
    }
    return result;
  }
  const height = Math.log((2 * power * (farfield + 0.5)) / distance(front, rear)) - meanHeight;
  return { base, period: 2 * Math.PI, height, wrap };
}

/** The square root about the focus of the nose, which opens the section and its wake cut into one line. */
export function unwrapC(wallAndWake: Polyline, shape: UnitShape, farfield: number): Unwrapping {
  const focus = insideNose(wallAndWake, between(shape.nose, TAIL, shape.noseRadius / 2));
  const { radius, angle } = polar(wallAndWake, focus, Math.PI);
  const base = {
    x: radius.map((r, i) => Math.sqrt(r) * Math.cos(angle[i] / 2)),
    y: radius.map((r, i) => Math.sqrt(r) * Math.sin(angle[i] / 2)),
  };
  function wrap({ x, y }: Polyline): Polyline {
    const result = polyline(x.length);
    for (let i = 0; i < x.length; i++) {
      result.x[i] = focus[0] + x[i] * x[i] - y[i] * y[i];
      result.y[i] = focus[1] + 2 * x[i] * y[i];
    }
    return result;
  }
  return { base, period: undefined, height: Math.sqrt(farfield), wrap };
}

/** The faces of a coarse mesh can cut off the focus of a thin nose; then a point among the nearest nodes serves. */
function insideNose(line: Polyline, focus: Point): Point {
  const last = line.x.length - 1;
  const { angle } = polar(line, focus, Math.PI);
  if (angle[0] - angle[last] > Math.PI) return focus;
  const [from, to] = [Math.floor(last / 2) - 1, Math.ceil(last / 2) + 1];
  const mean = (values: Float64Array): number =>
    values.subarray(from, to + 1).reduce((a, b) => a + b) / (to + 1 - from);
  return [mean(line.x), mean(line.y)];
}

/** How far inside its end lies the focus of an ellipse of unit length. A circle's two foci are kept just apart. */
function focusDepth(endRadius: number): number {
  return (1 - Math.sqrt(Math.max(1 - 2 * endRadius, 1e-6))) / 2;
}

/** Polar coordinates whose angle is continuous along the line, and within a half turn of `middleAngle` at its middle. */
function polar(
  { x, y }: Polyline,
  centre: Point,
  middleAngle: number,
): { radius: Float64Array; angle: Float64Array } {
  const radius = x.map((_, i) => norm(x[i] - centre[0], y[i] - centre[1]));
  const angle = x.map((_, i) => Math.atan2(y[i] - centre[1], x[i] - centre[0]));
  const follow = (i: number, previous: number): void => {
    angle[i] += 2 * Math.PI * Math.round((previous - angle[i]) / (2 * Math.PI));
  };
  const middle = x.length >> 1;
  follow(middle, middleAngle);
  for (let i = middle + 1; i < x.length; i++) follow(i, angle[i - 1]);
  for (let i = middle - 1; i >= 0; i--) follow(i, angle[i + 1]);
  return { radius, angle };
}
