// Sequential quadratic programming with a trust region (Nocedal and Wright 2006, chapter 18). Lengths are in chords.
import { max, sum } from "d3-array";
import { clamp } from "../geometry/scalar.ts";
import { addScaled, dot, norm } from "../solver/newton/gmres.ts";
import { solveQuadratic, type Matrix } from "./quadratic.ts";

/** A value that must not fall below its bound. */
export interface Limit {
  /** See `LimitResult`. */
  readonly name: string;
  readonly value: number;
  readonly bound: number;
  /** It is aimed at with this much to spare, and counts as met while it is short by no more. */
  readonly margin: number;
  readonly slope: Float64Array;
  /** Whether its slope changes smoothly with the variables, rather than not at all. */
  readonly curved?: boolean;
  /** Set on a wish rather than a limit: the most objective that is paid for each unit of it. */
  readonly price?: number;
}

/** The problem at one value of the variables. */
export interface Assessment {
  readonly objective: number;
  readonly slope: Float64Array;
  readonly limits: readonly Limit[];
}

export interface Proposal {
  readonly step: Float64Array;
  readonly multipliers: readonly number[];
  /** What the merit is to charge for each limit's shortfall. */
  readonly penalties: readonly number[];
  /** The fall of the merit that the model foresees. */
  readonly gain: number;
  /** The multiple of the metric that had to be added to the Hessian to keep the step within the radius. */
  readonly damping: number;
}

/** What the optimiser has learnt. It is plain data, so a checkpoint can hold it. */
export interface SqpState {
  /** Absent until a step has shown the scale of the curvature. */
  hessian?: number[][];
  /** The most that one variable may change in a step. */
  radius: number;
}

export const RADIUS = { first: 0.002, most: 0.02, least: 2e-6 };
/** A limit that is broken is worth this many times the objective's slope, for each unit of distance from it. */
const PRICE = 100;
const PENALTY_OVER_MULTIPLIER = 1.5;
/** Shares of the foreseen gain. Below the first the radius shrinks, and above the second it grows. */
const AGREEMENT = { poor: 0.2, good: 0.5 };
/** The least share of the Hessian that one update leaves in the directions that it has not tried. */
const LEAST_RESCALING = 0.7;

const excessOf = ({ value, bound, margin }: Limit): number => value - bound - margin;
const lengthOf = (step: Float64Array): number => max(step, Math.abs) ?? 0;
const times = (matrix: Matrix, vector: Float64Array): Float64Array =>
  Float64Array.from(matrix, (row) => row.reduce((total, entry, n) => total + entry * vector[n], 0));

export function isMet({ value, bound, margin, price }: Omit<Limit, "slope">): boolean {
  return price !== undefined || value >= bound - margin;
}

/** The objective, and a charge for what each limit lacks, now or by its slope after a step. */
export function meritOf(
  { objective, limits }: Assessment,
  penalties: readonly number[],
  step?: Float64Array,
): number {
  return (
    objective +
    sum(
      limits,
      (limit, n) => penalties[n] * Math.max(0, -excessOf(limit) - (step ? dot(limit.slope, step) : 0)),
    )
  );
}

export class Sqp {
  /** `metric` measures how rough a step is. It is the first guess of the Hessian, and holds long steps back smoothly. */
  constructor(
    private readonly metric: Matrix,
    readonly state: SqpState,
  ) {}

  propose(here: Assessment): Proposal | undefined {
    const { metric } = this;
    const { hessian, radius } = this.state;
    const steepness = norm(here.slope);
    const rows = here.limits.map((limit) => {
      const excess = excessOf(limit);
      const price = limit.price ?? (excess < 0 ? (PRICE * steepness) / (norm(limit.slope) || 1) : undefined);
      return { excess, slope: limit.slope, price };
    });
    const least = (1e-3 * steepness) / (radius * (max(metric, (row, n) => row[n]) ?? 1));
    for (
      let damping = hessian ? 0 : least;
      damping < 1e12 * least;
      damping = Math.max(least, 1.5 * damping)
    ) {
      const damped = metric.map((row, n) => row.map((entry, m) => damping * entry + (hessian?.[n][m] ?? 0)));
      const solved = solveQuadratic(here.slope, damped, rows, radius);
      if (!solved || lengthOf(solved.step) > radius) continue;
      const { step, multipliers } = solved;
      const penalties = multipliers.map(
        (multiplier, n) => here.limits[n].price ?? PENALTY_OVER_MULTIPLIER * multiplier,
      );
      const curvature = hessian ? 0.5 * dot(step, times(hessian, step)) : 0;
      const gain =
        meritOf(here, penalties) - meritOf(here, penalties, step) - dot(here.slope, step) - curvature;
      return { step, multipliers, penalties, gain, damping };
    }
    return undefined;
  }

  /** Whether a step is to be taken, given where it led; nowhere, if its mesh or flow failed. The radius follows. */
  accepts({ step, penalties, gain }: Proposal, here: Assessment, there?: Assessment): boolean {
    const { state } = this;
    const agreement = there ? (meritOf(here, penalties) - meritOf(there, penalties)) / gain : -Infinity;
    if (agreement > AGREEMENT.good)
      state.radius = Math.min(RADIUS.most, Math.max(state.radius, 2 * lengthOf(step)));
    else if (!(agreement > AGREEMENT.poor)) state.radius = (agreement > 0 ? 0.7 : 0.4) * lengthOf(step);
    return agreement > 0;
  }

  /** Takes the change of the Lagrangian's slope over a step into the Hessian, by BFGS with Powell's damping. */
  learn({ step, multipliers, damping }: Proposal, here: Assessment, there: Assessment): void {
    const change = there.slope.map((slope, n) => slope - here.slope[n]);
    there.limits.forEach(({ slope, curved }, n) => {
      if (!curved) return;
      addScaled(change, -multipliers[n], slope);
      addScaled(change, multipliers[n], here.limits[n].slope);
    });
    const found = dot(step, change);
    const scaled = (matrix: Matrix, factor: number): number[][] =>
      matrix.map((row) => row.map((entry) => factor * entry));
    let hessian =
      this.state.hessian ??
      scaled(this.metric, Math.max(0.2 * damping, found / dot(step, times(this.metric, step))));
    // BFGS is slow to unlearn the stiffness of a shock that has gone (Oren and Luenberger 1974).
    hessian = scaled(hessian, clamp(found / dot(step, times(hessian, step)), LEAST_RESCALING, 1));
    const foreseen = times(hessian, step);
    const expected = dot(step, foreseen);
    const trust = found < 0.2 * expected ? (0.8 * expected) / (expected - found) : 1;
    const blend = change.map((value, n) => trust * value + (1 - trust) * foreseen[n]);
    const along = dot(step, blend);
    this.state.hessian = hessian.map((row, n) =>
      row.map((entry, m) => entry - (foreseen[n] * foreseen[m]) / expected + (blend[n] * blend[m]) / along),
    );
  }
}
