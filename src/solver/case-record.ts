import type { OperatingPoint, Settings } from "./conditions.ts";
import { forcesSettled, LEAST_ORDERS, liftTolerance } from "./convergence.ts";
import { isFiniteReading, type Reading } from "./forces.ts";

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
  /** The length of the history when the state was last kept, and its residual then. */
  kept?: { cycles: number; residual: number };
  warnings: string[];
}

/** What the driver is to do with a case after a batch of cycles. */
export type Verdict = "continue" | "keep" | "soften" | "go-back" | "stop";

const MOST_CAUTION = 3;
/** A residual this many times the kept one has left the path to convergence. */
const BLOW_UP = 100;
/** A run has stalled when its residual has not fallen to this share of its best within its patience. */
const PROGRESS = 0.7;

export function newRecord(point: OperatingPoint, scale: number): CaseRecord {
  return { point, history: [], scale, caution: 0, since: 0, warnings: [] };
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

export function hasStalled({ history, since }: CaseRecord, patience: number): boolean {
  const residuals = history.slice(since).map(({ residual }) => residual);
  const window = Math.max(patience, Math.ceil(residuals.length / 3));
  if (residuals.length <= window) return false;
  const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));
  return least(residuals.slice(-window)) > PROGRESS * least(residuals.slice(0, -window));
}

function finish(record: CaseRecord, status: Status, warning?: string): Verdict {
  record.status = status;
  if (warning) record.warnings.push(warning);
  if (status === "not-converged" && !liftIsOnTarget(record)) {
    const { cl, alpha } = record.history[record.history.length - 1];
    record.warnings.push(
      `The target CL of ${record.point.cl} was not reached: CL was ${cl.toFixed(4)} at ${alpha.toFixed(2)} degrees.`,
    );
  }
  return "stop";
}

function recover(record: CaseRecord, cycle: number): Verdict {
  if (record.caution === MOST_CAUTION) {
    return finish(record, "diverged", `The run diverged at cycle ${cycle}, even with the safest settings.`);
  }
  record.history.length = record.since = record.kept?.cycles ?? 0;
  record.caution++;
  const from = record.kept ? `cycle ${record.kept.cycles}` : "the start";
  record.warnings.push(
    `The run diverged at cycle ${cycle}, and went back to ${from} with a lower CFL number.`,
  );
  return "go-back";
}

/** Adds a batch of readings to the record, and decides what happens next. `patience` is in cycles. */
export function judge(
  record: CaseRecord,
  readings: readonly Reading[],
  settings: Settings,
  patience: number,
): Verdict {
  const { history, kept } = record;
  const limit = kept ? Math.max(BLOW_UP * kept.residual, 0.1 * record.scale) : Infinity;
  const broken = readings.findIndex((reading) => !isFiniteReading(reading) || reading.residual > limit);
  if (broken >= 0) return recover(record, history.length + broken + 1);

  history.push(...readings);
  record.scale = Math.max(record.scale, ...readings.map(({ residual }) => residual));
  const orders = ordersOf(record);
  const steady = settings.orders
    ? orders >= settings.orders
    : orders >= LEAST_ORDERS && forcesSettled(history);
  if (steady && liftIsOnTarget(record)) return finish(record, "converged");

  const drop = `${orders.toFixed(1)} orders`;
  if (history.length >= settings.maxCycles) {
    return finish(
      record,
      "not-converged",
      `The run reached its limit of ${settings.maxCycles} cycles, at ${drop}.`,
    );
  }
  if (hasStalled(record, patience)) {
    if (record.caution === MOST_CAUTION) {
      return finish(
        record,
        "not-converged",
        `The residual stalled at ${drop}. The flow may have no steady state.`,
      );
    }
    record.caution++;
    record.since = history.length;
    record.warnings.push(`The residual stalled at cycle ${history.length}, so the CFL number was lowered.`);
    return "soften";
  }
  const { residual } = history[history.length - 1];
  if (residual >= Math.min(kept?.residual ?? Infinity, readings[0].residual)) return "continue";
  record.kept = { cycles: history.length, residual };
  return "keep";
}
