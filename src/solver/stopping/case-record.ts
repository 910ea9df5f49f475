import type { OperatingPoint, Settings } from "../conditions.ts";
import { isFiniteReading, type Reading } from "../forces.ts";
import { isHeld, type Fronts } from "../layer/fronts.ts";
import { SMOOTHERS } from "../smoothers/index.ts";
import { forcesSettled, LEAST_ORDERS, liftTolerance, errorsOf, BATCH, unsettled } from "./convergence.ts";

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
  /** Why the case was given up, once the safest settings had failed too, or that too many time steps ran out of cycles. */
  failure?: "diverged" | "stalled" | "short-steps";
  /** The length of the history when the state was last kept, and its residual then. */
  kept?: { cycles: number; residual: number };
  /** Where transition is predicted, once the case has started. */
  fronts?: Fronts;
  /** Each recovery, in words. */
  events: string[];
}

/** What the driver is to do with a case's fields after a batch of cycles. */
export type Verdict = "nothing" | "keep" | "soften" | "go-back";

const MOST_CAUTION = 3;
/** A residual this many times the kept one, and back near its starting size rather than round-off, has left the path to convergence. */
const BLOW_UP = { factor: 100, shareOfScale: 0.1 };
/** A run has stalled when its error has not fallen to this share of its best within its patience. */
const PROGRESS = 0.7;
/** An accelerated run whose cycles still change the flow this much, after this many times its patience, has no steady state within reach. */
const ADRIFT = { change: 2e-3, patiences: 5 };
/** A case is next looked at when it would be done if its error fell at this rate, which few runs beat. */
const BRISK_RATE = 0.6;
/** The cycles between two looks at a front that is moving. */
const FRONT_CYCLES = 2;

const HELD_FRONT =
  "A transition front kept swinging, and was held amid its swings. Its place is less certain than usual.";
const NO_STEADY_STATE =
  ", and the forces keep moving: no steady state was found. Follow the flow in time with --duration, such as --duration 100.";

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
  const errors = errorsOf(history.slice(since));
  const window = Math.max(patience, Math.ceil(errors.length / 3));
  if (errors.length <= window) return false;
  const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));
  return least(errors.slice(-window)) > PROGRESS * least(errors.slice(0, -window));
}

function isAdrift({ history }: CaseRecord, patience: number): boolean {
  return (
    history.length >= ADRIFT.patiences * patience &&
    history.slice(-BATCH).some(({ change = 0 }) => change > ADRIFT.change)
  );
}

/** How a case stands under some stopping rules; undefined if it should run on. */
export function statusOf(record: CaseRecord, { orders, maxCycles, method }: Settings): Status | undefined {
  const { history, failure } = record;
  if (failure === "diverged") return failure;
  if (method.time)
    return history.length < method.time.steps ? undefined : failure ? "not-converged" : "converged";
  const steady = orders
    ? ordersOf(record) >= orders
    : ordersOf(record) >= LEAST_ORDERS && forcesSettled(history, method);
  if (steady && liftIsOnTarget(record) && record.fronts?.still !== false) return "converged";
  return failure || history.length >= maxCycles ? "not-converged" : undefined;
}

/** The cycles until a case is next looked at: up to a multiple of `BATCH`, or fewer when it may be done sooner. */
export function cyclesToLook(record: CaseRecord, { orders, maxCycles, method }: Settings): number {
  const { history } = record;
  const whole = Math.min(BATCH - (history.length % BATCH), maxCycles - history.length);
  if (record.fronts?.still === false) return Math.min(FRONT_CYCLES, maxCycles - history.length);
  const shortfall = orders ? 10 ** (orders - ordersOf(record)) : unsettled(history, method);
  // Newton steps take over between batches, and a case that is run on past its rule has nothing to foresee.
  const foreseen =
    shortfall > 1 && !SMOOTHERS[method.smoother].newton
      ? Math.log(shortfall) / -Math.log(BRISK_RATE)
      : Infinity;
  return Math.max(1, Math.min(whole, Math.round(foreseen)));
}

/** The last third of a run that stalled with its forces still moving, and so found no steady state. */
export function swingOf({ history, failure, status }: CaseRecord): Reading[] | undefined {
  return status === "not-converged" && failure === "stalled" && !forcesSettled(history)
    ? history.slice(-Math.ceil(history.length / 3))
    : undefined;
}

export function warningsOf(record: CaseRecord): string[] {
  const { status, failure, history, point, fronts } = record;
  const events = [...record.events, ...(fronts?.strips.flat().some(isHeld) ? [HELD_FRONT] : [])];
  if (status !== "not-converged" || failure === "short-steps") return events;
  const drop = `${ordersOf(record).toFixed(1)} orders`;
  const ending = failure
    ? `The residual stalled at ${drop}${swingOf(record) ? NO_STEADY_STATE : ", though the forces have settled."}`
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
  if (statusOf(record, settings) !== "converged") {
    if (isAdrift(record, patience)) record.failure = "stalled";
    else if (hasStalled(record, patience)) return unstall(record);
  }
  const { residual } = history[history.length - 1];
  if (residual >= Math.min(kept?.residual ?? Infinity, readings[0].residual)) return "nothing";
  record.kept = { cycles: history.length, residual };
  return "keep";
}
