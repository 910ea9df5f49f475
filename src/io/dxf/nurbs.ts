import type { Vector } from "../airfoil/flatten.ts";

/** A spline has at least this many samples, and this many in each span: enough for a fit through them to be within 1e-5 chord. */
const LEAST_SAMPLES = { curve: 200, span: 4 };

export interface Nurbs {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly controls: readonly Vector[];
  /** None, unless it is rational. */
  readonly weights: readonly number[];
}

export function isSound({ degree, knots, controls, weights }: Nurbs): boolean {
  return (
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= 25 &&
    controls.length > degree &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, k) => k === 0 || knot >= knots[k - 1]) &&
    knots[controls.length] > knots[degree] &&
    (weights.length === 0 || weights.length === controls.length) &&
    weights.every((weight) => weight > 0)
  );
}

/** De Boor's algorithm, in homogeneous coordinates. */
function pointAt({ degree, knots, controls, weights }: Nurbs, span: number, t: number): Vector {
  const points = controls
    .slice(span - degree, span + 1)
    .map((control, j) => [...control, 1].map((value) => value * (weights[span - degree + j] ?? 1)));
  for (let level = 1; level <= degree; level++) {
    for (let j = degree; j >= level; j--) {
      const from = knots[span - degree + j];
      const share = (t - from) / (knots[span + 1 + j - level] - from);
      points[j] = points[j].map((value, axis) => (1 - share) * points[j - 1][axis] + share * value);
    }
  }
  const [x, y, z, weight] = points[degree];
  return [x / weight, y / weight, z / weight];
}

/** Points along the curve, with one on every knot, where a corner may be. */
export function sampleNurbs(curve: Nurbs): Vector[] {
  const { degree, knots, controls } = curve;
  if (degree === 1) return [...controls];
  const spans = [...controls.keys()].filter((span) => span >= degree && knots[span + 1] > knots[span]);
  const steps = Math.max(LEAST_SAMPLES.span, Math.ceil(LEAST_SAMPLES.curve / spans.length));
  const along = (span: number, step: number): Vector =>
    pointAt(curve, span, knots[span] + ((knots[span + 1] - knots[span]) * step) / steps);
  return [
    along(spans[0], 0),
    ...spans.flatMap((span) => Array.from({ length: steps }, (_, step) => along(span, step + 1))),
  ];
}
