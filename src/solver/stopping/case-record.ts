import type { OperatingPoint, Settings } from "../conditions.ts";
import { isFiniteReading, type Reading } from "../forces.ts";
import { forcesSettled, LEAST_ORDERS, liftTolerance } from "./convergence.ts";

export type Status = "converged" | "not-converged" | "diverged";

/** All that is known of one case apart from its fields. It is plain data, so a checkpoint can hold it. */
export interface CaseRecord {
  point: OperatingPoint;
  /** Absent while the case runs. */
  status?: Status;
  /** One entry for each cycle on the finest level that still stands. */
  history: Reading[];
  /** The residual that `orders` counts from: the free stream's, or the largest seen. */
  scale: number;
  /** How many times the settings have been made safer, and the length of the history at the last time. */
  caution: number;
  since: number;
  /** Why the case was given up, once the safest settings had failed too. */
  failure?: "diverged" | "stalled";
  /** The length of the history when the state was last kept, and its residual then. */
  kept?: { cycles: number; residual: number };
  /** Each recovery, in words. */
  events: string[];
}

/** What the driver is to do with a case's fields after a batch of cycles. */
export type Verdict = "nothing" | "keep" | "soften" | "go-back";

const MOST_CAUTION = 3;
/** A residual this many times the kept one, and back near its starting size rather than round-off, has left the path to convergence. */
const BLOW_UP = { factor: 100, shareOfScale: 0.1 };
/** A run has stalled when its residual has not fallen to this share of its best within its patience. */
const PROGRESS = 0.7;

export function newRecord(point: OperatingPoint, scale: number): CaseRecord {
  return { point, history: [], scale, caution: 0, since: 0, events: [] };
}

export function ordersOf({ history, scale }: CaseRecord): number {
  const last = history.at(-1);
  return last && scale > 0 ? Math.log10(scale / Math.max(last.residual, Number.EPSILON ** 2 * scale)) : 0;
}

function liftIsOnTarget({ point, history }: CaseRecord): boolean {
  return (
    point.cl === undefined || Math.abs(history[history.length - 1].cl - point.cl) <= liftTolerance(point.cl)
  );
}

function hasStalled({ history, since }: CaseRecord, patience: number): boolean {
  const residuals = history.slice(since).map(({ residual }) => residual);
  const window = Math.max(patience, Math.ceil(residuals.length / 3));
  if (residuals.length <= window) return false;
  const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));
  return least(residuals.slice(-window)) > PROGRESS * least(residuals.slice(0, -window));
}

/** How a case stands under some stopping rules; undefined if it should run on. */
export function statusOf(record: CaseRecord, { orders, maxCycles, method }: Settings): Status | undefined {
  const { history, failure } = record;
  if (failure === "diverged") return failure;
  if (method.time)
    return history.length < method.time.steps ? undefined : failure ? "not-converged" : "converged";
  const steady = orders
    ? ordersOf(record) >= orders
    : ordersOf(record) >= LEAST_ORDERS && forcesSettled(history);
  if (steady && liftIsOnTarget(record)) return "converged";
  return failure || history.length >= maxCycles ? "not-converged" : undefined;
}

export function warningsOf(record: CaseRecord): string[] {
  const { status, failure, history, point, events } = record;
  if (status !== "not-converged") return events;
  const drop = `${ordersOf(record).toFixed(1)} orders`;
  const ending = failure
    ? `The residual stalled at ${drop}. The flow may have no steady state.`
    : `The run reached its limit of ${history.length} cycles, at ${drop}.`;
  if (liftIsOnTarget(record)) return [...events, ending];
  const { cl, alpha } = history[history.length - 1];
  return [
    ...events,
    ending,
    `The target CL of ${point.cl} was not reached: CL was ${cl.toFixed(4)} at ${alpha.toFixed(2)} degrees.`,
  ];
}

function recover(record: CaseRecord, cycle: number): Verdict {
  if (record.caution === MOST_CAUTION) {
    record.failure = "diverged";
    record.events.push(`The run diverged at cycle ${cycle}, even with the safest settings.`);
    return "nothing";
  }
  record.history.length = record.since = record.kept?.cycles ?? 0;
  record.caution++;
  const from = record.kept ? `cycle ${record.kept.cycles}` : "the start";
  record.events.push(`The run diverged at cycle ${cycle}, and went back to ${from} with a lower CFL number.`);
  return "go-back";
}

function unstall(record: CaseRecord): Verdict {
  if (record.caution === MOST_CAUTION) {
    record.failure = "stalled";
    return "nothing";
  }
  record.caution++;
  record.since = record.history.length;
  record.events.push(`The residual stalled at cycle ${record.since}, so the CFL number was lowered.`);
  return "soften";
}

/** Adds a batch of readings to the record, and decides what happens next. `patience` is in cycles. */
export function judge(
  record: CaseRecord,
  readings: readonly Reading[],
  settings: Settings,
  patience: number,
): Verdict {
  const { history, kept } = record;
  const limit = kept
    ? Math.max(
        BLOW_UP.factor * kept.residual,
        BLOW_UP.shareOfScale * Math.max(record.scale, record.point.mach),
      )
    : Infinity;
  const broken = readings.findIndex((reading) => !isFiniteReading(reading) || reading.residual > limit);
  if (broken >= 0) return recover(record, history.length + broken + 1);

  history.push(...readings);
  record.scale = Math.max(record.scale, ...readings.map(({ residual }) => residual));
  if (statusOf(record, settings) !== "converged" && hasStalled(record, patience)) return unstall(record);
  const { residual } = history[history.length - 1];
  if (residual >= Math.min(kept?.residual ?? Infinity, readings[0].residual)) return "nothing";
  record.kept = { cycles: history.length, residual };
  return "keep";
}
