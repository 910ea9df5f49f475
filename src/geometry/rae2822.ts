import type { Point } from "./plane.ts";
import { aroundChord } from "./stations.ts";

// Our least-squares fit of Kulfan's class-shape form, y = sqrt(x) (1 - x) B(x), to the RAE 2822 ordinates in the
// UIUC database. These are the Bernstein coefficients of B; both surfaces share one nose radius.
const UPPER = [
  0.128831, 0.121944, 0.171802, 0.088941, 0.274395, 0.00191, 0.360852, 0.068639, 0.24641, 0.180154, 0.195263,
  0.210068,
];
const LOWER = [
  -0.128831, -0.136354, -0.130669, -0.202846, 0.006731, -0.502824, 0.245373, -0.432778, 0.100438, -0.143762,
  0.012473, 0.056172,
];

export function rae2822Points(): Point[] {
  return aroundChord((x, side) => [x, Math.sqrt(x) * (1 - x) * bernstein(side > 0 ? UPPER : LOWER, x)]);
}

function bernstein(coefficients: readonly number[], x: number): number {
  const degree = coefficients.length - 1;
  let sum = 0;
  let binomial = 1;
  for (let k = 0; k <= degree; k++) {
    sum += coefficients[k] * binomial * x ** k * (1 - x) ** (degree - k);
    binomial *= (degree - k) / (k + 1);
  }
  return sum;
}
