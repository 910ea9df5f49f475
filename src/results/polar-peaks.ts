import { greatest } from "d3-array";
import type { Result } from "./result.ts";
import { isSwept, curvesAlong } from "./sweep-curves.ts";

/** What a sweep of angles or lifts held fixed. */
interface Held {
  mach: number;
  reynolds?: number;
  flap?: number[];
}

/** The converged point of greatest lift before the stall. Its figures are null unless lower lifts lie on both sides. */
export interface MaximumLift extends Held {
  cl: number | null;
  alpha: number | null;
}

/** The converged point of greatest CL / CD. Its figures are null likewise, and in inviscid flow, which has no friction. */
export interface BestLiftToDrag extends MaximumLift {
  liftToDrag: number | null;
}

/** A lift this far below the greatest so far has stalled. Beyond, a section gains lift again, as a plate does. */
const STALLED_SHARE = 0.95;

/** A point that found no steady state shows by its mean that a peak has been passed, but cannot be the peak. */
interface Mark {
  readonly cl: number;
  readonly cd: number;
  readonly alpha: number;
  readonly steady: boolean;
}

function marksOf(curve: readonly Result[]): Mark[] {
  return curve.flatMap(({ status, cl, cd, alpha, oscillation }): Mark[] => {
    if (oscillation) return [{ cl: oscillation.cl.mean, cd: oscillation.cd.mean, alpha, steady: false }];
    return status === "converged" && cl !== null && cd !== null ? [{ cl, cd, alpha, steady: true }] : [];
  });
}

function upToStall(marks: readonly Mark[]): Mark[] {
  let most = 0;
  const stalled = marks.findIndex(({ cl }) => (most = Math.max(most, cl)) > 0 && cl < STALLED_SHARE * most);
  return marks.slice(0, stalled < 0 ? undefined : stalled + 1);
}

function peakOf(marks: readonly Mark[], value: (mark: Mark) => number): Mark | undefined {
  const peak = greatest(marks, value);
  return peak?.steady && peak !== marks[0] && peak !== marks.at(-1) ? peak : undefined;
}

function heldIn([{ options }]: readonly Result[]): Held {
  const { mach, reynolds, flap } = options;
  return { mach, ...(reynolds && { reynolds }), ...(flap && { flap }) };
}

/** One of each for every sweep of angles or lifts among the points. */
export function polarPeaks(points: readonly Result[]): {
  maximumLift: MaximumLift[];
  bestLiftToDrag: BestLiftToDrag[];
} {
  const curves = isSwept("incidence", points) ? curvesAlong("incidence", points) : [];
  const at = (curve: Result[], peak?: Mark): MaximumLift => ({
    ...heldIn(curve),
    cl: peak?.cl ?? null,
    alpha: peak?.alpha ?? null,
  });
  return {
    maximumLift: curves.map((curve) =>
      at(
        curve,
        peakOf(upToStall(marksOf(curve)), ({ cl }) => cl),
      ),
    ),
    bestLiftToDrag: curves.map((curve) => {
      const peak = curve[0].reynolds ? peakOf(marksOf(curve), ({ cl, cd }) => cl / cd) : undefined;
      return { ...at(curve, peak), liftToDrag: peak ? peak.cl / peak.cd : null };
    }),
  };
}
