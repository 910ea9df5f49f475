import type { Reading } from "../solver/forces.ts";

/** What a time-accurate run comes to, over the whole periods of its lift in the last half of the run. */
export interface TimeAverages {
  /** Over the whole last half if the lift has no period. */
  meanCl: number;
  meanCd: number;
  /** Half the range of CL. */
  clAmplitude: number;
  /** The lift's frequency, in periods per flow time; null unless there are two periods of like length. */
  strouhal: number | null;
}

/** A swing of CL below this is round-off or a dying transient. */
const LEAST_AMPLITUDE = 1e-4;
/** Periods that differ from their mean by more than this share are not one frequency. */
const PERIOD_SPREAD = 0.2;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;
const halfRange = (values: readonly number[]): number =>
  0.5 * (values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)));

/** The fractional indices at which values rise through their mean, having dipped well below it first. */
function risingCrossings(values: readonly number[]): number[] {
  const [level, dip] = [mean(values), 0.25 * halfRange(values)];
  const crossings: number[] = [];
  let armed = false;
  values.forEach((value, n) => {
    if (value < level - dip) armed = true;
    if (!armed || value < level) return;
    crossings.push(n - (value - level) / (value - values[n - 1]));
    armed = false;
  });
  return crossings;
}

export function timeAverages(history: readonly Pick<Reading, "cl" | "cd">[], step: number): TimeAverages {
  const late = history.slice(history.length >> 1);
  const lift = late.map(({ cl }) => cl);
  const crossings = halfRange(lift) > LEAST_AMPLITUDE ? risingCrossings(lift) : [];
  const periods = crossings.slice(1).map((crossing, n) => crossing - crossings[n]);
  const period = periods.length >= 2 ? mean(periods) : NaN;
  const periodic = period > 0 && periods.every((each) => Math.abs(each - period) <= PERIOD_SPREAD * period);
  const window = periodic
    ? late.slice(Math.round(crossings[0]), Math.round(crossings[periods.length]))
    : late;
  return {
    meanCl: mean(window.map(({ cl }) => cl)),
    meanCd: mean(window.map(({ cd }) => cd)),
    clAmplitude: halfRange(window.map(({ cl }) => cl)),
    strouhal: periodic ? 1 / (period * step) : null,
  };
}
