import { findInterval } from "./scalar.ts";
import { solveTridiagonal, tridiagonal } from "./tridiagonal.ts";

/** An interpolating cubic spline whose first and last pieces are parabolas. Knots must rise strictly. */
export class Spline {
  private readonly knots: Float64Array;
  private readonly values: Float64Array;
  private readonly secondDerivatives: Float64Array;

  constructor(knots: Float64Array, values: Float64Array) {
    this.knots = knots;
    this.values = values;
    this.secondDerivatives = new Float64Array(knots.length);
    const last = knots.length - 1;
    if (last < 2) return;
    const system = tridiagonal(last + 1);
    system.diagonal[0] = system.diagonal[last] = 1;
    system.upper[0] = system.lower[last] = -1;
    for (let k = 1; k < last; k++) {
      const before = knots[k] - knots[k - 1];
      const after = knots[k + 1] - knots[k];
      system.lower[k] = before;
      system.diagonal[k] = 2 * (before + after);
      system.upper[k] = after;
      this.secondDerivatives[k] =
        6 * ((values[k + 1] - values[k]) / after - (values[k] - values[k - 1]) / before);
    }
    solveTridiagonal(system, [this.secondDerivatives]);
  }

  value(t: number): number {
    const { knots, values, secondDerivatives } = this;
    const k = findInterval(knots, t);
    const width = knots[k + 1] - knots[k];
    const b = (t - knots[k]) / width;
    const a = 1 - b;
    const bend = (a * a * a - a) * secondDerivatives[k] + (b * b * b - b) * secondDerivatives[k + 1];
    return a * values[k] + b * values[k + 1] + (bend * width * width) / 6;
  }

  slope(t: number): number {
    const { knots, values, secondDerivatives } = this;
    const k = findInterval(knots, t);
    const width = knots[k + 1] - knots[k];
    const b = (t - knots[k]) / width;
    const a = 1 - b;
    const bend = (1 - 3 * a * a) * secondDerivatives[k] + (3 * b * b - 1) * secondDerivatives[k + 1];
    return (values[k + 1] - values[k]) / width + (bend * width) / 6;
  }
}
