// The subproblem of an optimiser's step.
import { solveQP } from "quadprog";

export type Matrix = readonly (readonly number[])[];

/** excess + slope . step >= 0. With a price, it may be broken at that cost for each unit. */
export interface Row {
  readonly excess: number;
  readonly slope: Float64Array;
  readonly price?: number;
}

/** A broken row's cost needs some curvature for the solver. It doubles the price over this many steps' length. */
const STIFFENING = 100;

/**
 * The step of least gradient . step + step . hessian . step / 2, and the rows' multipliers; undefined if there is none.
 * `length` is the likely size of a step, in which the solver's tolerances are measured.
 */
export function solveQuadratic(
  gradient: Float64Array,
  hessian: Matrix,
  rows: readonly Row[],
  length: number,
): { step: Float64Array; multipliers: number[] } | undefined {
  const count = gradient.length;
  const unit = length ** 2 * Math.max(...hessian.map((row, n) => row[n]));
  const sizes = rows.map(({ slope }) => length * (Math.hypot(...slope) || 1));
  // Each priced row has a slack variable, after those of the step.
  const priced = rows.flatMap(({ price }, row) =>
    price === undefined ? [] : { row, cost: (price * sizes[row]) / unit },
  );
  const fromOne = <Value>(values: readonly Value[]): Value[] => [values[0], ...values];
  const curvature = [
    ...hessian.map((row) => [...row.map((entry) => (entry * length ** 2) / unit), ...priced.map(() => 0)]),
    ...priced.map(({ cost }, n) => [
      ...hessian.map(() => 0),
      ...priced.map((_, m) => (m === n ? cost / STIFFENING : 0)),
    ]),
  ];
  const descent = [...gradient.map((slope) => (-slope * length) / unit), ...priced.map(({ cost }) => -cost)];
  const normals = [
    ...Array.from(gradient, (_, n) => [
      ...rows.map(({ slope }, row) => (slope[n] * length) / sizes[row]),
      ...priced.map(() => 0),
    ]),
    ...priced.map((own) => [
      ...rows.map((_, row) => Number(row === own.row)),
      ...priced.map((other) => Number(other === own)),
    ]),
  ];
  const bounds = [...rows.map(({ excess }, row) => -excess / sizes[row]), ...priced.map(() => 0)];
  const { solution, Lagrangian, message } = solveQP(
    fromOne(curvature.map(fromOne)),
    fromOne(descent),
    fromOne(normals.map(fromOne)),
    fromOne(bounds),
  );
  if (message || !solution.slice(1).every(Number.isFinite)) return undefined;
  return {
    step: Float64Array.from(solution.slice(1, count + 1), (value) => value * length),
    multipliers: sizes.map((size, row) => (Lagrangian[row + 1] * unit) / size),
  };
}
