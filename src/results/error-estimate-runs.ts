import { setUp, type Setup } from "../case/setup.ts";
import { cellCount } from "../mesh/mesh.ts";
import type { Reading } from "../solver/forces.ts";
import type { Level } from "../solver/levels.ts";
import type { RunPlan } from "../solver/plan.ts";
import type { Run } from "../solver/run.ts";
import type { CaseRecord } from "../solver/stopping/case-record.ts";
import { DRAG_TOLERANCE, forcesSettled, liftTolerance } from "../solver/stopping/convergence.ts";
import {
  estimateValue,
  MESH_COUNT,
  notAsymptotic,
  SHOCK_ORDER,
  SMOOTH_ORDER,
  type ErrorEstimate,
  type ValueEstimate,
} from "./error-estimate.ts";

/** Forces settle this many times more finely than usual, as it is their differences that count. */
const DEPTH = 20;
/** A case that has not done so in this many times the cycles of its first convergence, plus the extra, never will. */
const PATIENCE = { factor: 4, extra: 40 };
/** Cycles on the coarser meshes are cheap, so a tight limit for the finest does not bind them. */
const LEAST_COARSE_CYCLES = 1000;
/** Turns a tolerance on lift into one on the angle. */
const LIFT_PER_DEGREE = 0.1;

/** The cycle at which each case first converged. */
const firstConverged = new WeakMap<CaseRecord, number>();

function hasSettledDeeply({ history }: CaseRecord): boolean {
  const last = history[history.length - 1];
  const magnified = history.map((reading) => ({
    ...reading,
    cl: last.cl + DEPTH * (reading.cl - last.cl),
    cd: last.cd + DEPTH * (reading.cd - last.cd),
  }));
  return forcesSettled(magnified);
}

/** Sets running again those of some converged cases whose iteration error could still matter. */
export function reopenShallow(run: Run, cases: readonly number[]): void {
  for (const record of cases.map((index) => run.records[index])) {
    if (record.status !== "converged" || record.failure) continue;
    const first = firstConverged.get(record) ?? record.history.length;
    firstConverged.set(record, first);
    const most = Math.min(PATIENCE.factor * first + PATIENCE.extra, run.plan.settings.maxCycles);
    if (record.history.length < most && !hasSettledDeeply(record)) record.status = undefined;
  }
}

function isNested(levels: readonly Level[]): boolean {
  const shrinks = ({ cells, dimension }: Level, n: number): boolean =>
    cells.slice(0, dimension).every((count, direction) => count < levels[n].cells[direction]);
  return levels.length >= MESH_COUNT && levels.slice(1, MESH_COUNT).every(shrinks);
}

/**
 * A set-up whose first three levels are coarser in every direction, if the mesh has them. The converged
 * flow does not depend on the smoother, so the default one stands in for any that coarsens otherwise.
 */
export function nestedSetup(setup: Setup): Setup | undefined {
  if (isNested(setup.levels)) return setup;
  const method = { smoother: "rk-implicit", cycle: "w", levels: undefined, cfl: undefined } as const;
  const standard = setUp(setup.mesh, { ...setup.options, ...method });
  return isNested(standard.levels) ? standard : undefined;
}

/** What a run needs to take one of the multigrid levels as its finest. */
export function coarserPlan(
  { levels, settings }: Setup,
  level: number,
): Pick<RunPlan, "levels" | "settings"> {
  return {
    levels: levels.slice(level),
    settings: {
      ...settings,
      method: { ...settings.method, levels: levels.length - level },
      orders: undefined,
      maxCycles: Math.max(settings.maxCycles, LEAST_COARSE_CYCLES),
    },
  };
}

function iterationErrors(records: readonly CaseRecord[]): Record<"cl" | "cd" | "cm" | "alpha", number> {
  const depth = records.every(hasSettledDeeply) ? DEPTH : 1;
  const { cl } = records[0].history[records[0].history.length - 1];
  const lift = liftTolerance(cl) / depth;
  return { cl: lift, cd: DRAG_TOLERANCE / depth, cm: lift, alpha: lift / LIFT_PER_DEGREE };
}

/** The estimate from a point's records on each mesh, finest first, or why there is none. */
export function estimateFrom(
  { levels, mesh: { dimension } }: Setup,
  records: readonly CaseRecord[],
  hasShock: boolean,
): { errorEstimate?: ErrorEstimate; warnings: string[] } {
  const cells = levels.slice(0, MESH_COUNT).map((level) => level.cells.slice(0, dimension));
  const failed = records.findIndex(({ status }) => status !== "converged");
  if (failed >= 0)
    return {
      warnings: [
        `There is no error estimate, as the flow did not converge on ${cells[failed].join("x")} cells.`,
      ],
    };

  const { point } = records[0];
  const readings = records.map(({ history }) => history[history.length - 1]);
  const coarsening = cellCount(levels[0].cells) / cellCount(levels[MESH_COUNT - 1].cells);
  const ratio = coarsening ** (1 / (dimension * (MESH_COUNT - 1)));
  const expectedOrder = hasShock ? SHOCK_ORDER : SMOOTH_ORDER;
  const noises = iterationErrors(records);
  const of = (name: keyof Reading & keyof typeof noises): ValueEstimate =>
    estimateValue(
      readings.map((reading) => reading[name]),
      { ratio, expectedOrder, noise: noises[name] },
    );
  const values = {
    cl: of("cl"),
    cd: of("cd"),
    cm: of("cm"),
    ...(point.cl !== undefined && { alpha: of("alpha") }),
  };
  const doubtful = notAsymptotic(values);
  const warning = `The meshes are not in the asymptotic range for ${doubtful.join(", ")}: the error band is widened, and an extrapolated value is only a guide.`;
  return {
    errorEstimate: { cells, expectedOrder, asymptotic: doubtful.length === 0, ...values },
    warnings: doubtful.length > 0 ? [warning] : [],
  };
}
