import { setUp, type Setup } from "../case/setup.ts";
import { nodeCounts } from "../mesh/bends.ts";
import { coarsen, planCoarsening } from "../mesh/coarsen.ts";
import { cellCount, nodeCount, nodeIndex, tripleAt, type Mesh } from "../mesh/mesh.ts";
import { forEachIndex } from "../mesh/metrics.ts";
import { FEWEST_CELLS } from "../solver/levels.ts";
import type { Run } from "../solver/run.ts";
import type { CaseRecord } from "../solver/stopping/case-record.ts";
import {
  DRAG_TOLERANCE,
  forcesSettled,
  LIFT_TOLERANCE,
  liftTolerance,
} from "../solver/stopping/convergence.ts";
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
/** A tight limit on the cycles of the mesh that was asked for does not bind the others. */
const LEAST_OTHER_CYCLES = 1000;
/** Turns a tolerance on lift into one on the angle. */
const LIFT_PER_DEGREE = 0.1;

/** The cycle at which each case first converged. */
const firstConverged = new WeakMap<CaseRecord, number>();

function hasSettledDeeply({ history }: CaseRecord, depth = DEPTH): boolean {
  const last = history[history.length - 1];
  const magnified = history.map((reading) => ({
    ...reading,
    cl: last.cl + depth * (reading.cl - last.cl),
    cd: last.cd + depth * (reading.cd - last.cd),
  }));
  return forcesSettled(magnified);
}

/** Sets running again those of some converged cases whose iteration error could still matter. */
export function reopenShallow(run: Run, cases: readonly number[], depth = DEPTH): void {
  for (const record of cases.map((index) => run.records[index])) {
    if (record.status !== "converged" || record.failure) continue;
    const first = firstConverged.get(record) ?? record.history.length;
    firstConverged.set(record, first);
    const most = Math.min(PATIENCE.factor * first + PATIENCE.extra, run.plan.settings.maxCycles);
    if (record.history.length < most && !hasSettledDeeply(record, depth)) record.status = undefined;
  }
}

/** The same flows on another mesh. They do not depend on the smoother, so the default one solves them. */
export function setUpLike({ options, settings }: Setup, mesh: Mesh): Setup {
  const unset = { levels: undefined, cfl: undefined, orders: undefined, acceleration: undefined };
  const maxCycles = Math.max(settings.maxCycles, LEAST_OTHER_CYCLES);
  return setUp(mesh, { ...options, ...unset, smoother: "rk-implicit", cycle: "w", maxCycles });
}

/** The same on every other node, if the mesh has enough of them in every direction. */
export function halvedSetup(setup: Setup): Setup | undefined {
  const { mesh, levels } = setup;
  const coarsening = planCoarsening(levels[0], FEWEST_CELLS);
  const coarse = coarsen(levels[0], coarsening);
  if (coarse.cells.some((count, n) => n < mesh.dimension && count === mesh.cells[n])) return undefined;
  const { cells, boundaries } = coarse;
  const [alongI, alongJ, alongK] = coarsening.map(({ starts }) => starts);
  const points = new Float64Array(3 * nodeCount(coarse));
  forEachIndex(nodeCounts(coarse), (i, j, k) => {
    const node = nodeIndex(mesh.cells, alongI[i], alongJ[j], alongK[k]);
    points.set(tripleAt(mesh.points, node), 3 * nodeIndex(cells, i, j, k));
  });
  return setUpLike(setup, { ...mesh, cells, boundaries, points, baseCells: undefined });
}

type Amounts = Record<"cl" | "cd" | "cm" | "alpha", number>;

function iterationErrors(records: readonly CaseRecord[], cl: number): Amounts {
  const depth = records.every((record) => hasSettledDeeply(record)) ? DEPTH : 1;
  const lift = liftTolerance(cl) / depth;
  return { cl: lift, cd: DRAG_TOLERANCE / depth, cm: lift, alpha: lift / LIFT_PER_DEGREE };
}

/**
 * The errors of the circulation can cancel on all three meshes, and a still finer one then moves the lift by up to
 * about its usual tolerance. Such a load acts near the middle of the chord, and a shock's drag follows it as about its square.
 */
function scatterOf({ cl, cd }: Pick<Amounts, "cl" | "cd">, hasShock: boolean): Amounts {
  const lift = liftTolerance(cl);
  const drag = hasShock ? 2 * LIFT_TOLERANCE.share * Math.abs(cd) : 0;
  return { cl: lift, cd: drag, cm: lift / 4, alpha: lift / LIFT_PER_DEGREE };
}

/**
 * The estimate for the first or second of some meshes, finest first, from a point's records on each, or why there is
 * none. It rests on the first three, and only lists a fourth.
 */
export function estimateFrom(
  meshes: readonly Mesh[],
  own: number,
  records: readonly CaseRecord[],
  hasShock: boolean,
): { errorEstimate?: ErrorEstimate; warnings: string[] } {
  const [{ dimension }] = meshes;
  const cells = meshes.map((mesh) => mesh.cells.slice(0, dimension));
  const failed = records.findIndex(({ status }) => status !== "converged");
  if (failed >= 0 && failed < MESH_COUNT)
    return {
      warnings: [
        `There is no error estimate, as the flow did not converge on ${cells[failed].join("x")} cells.`,
      ],
    };

  const { point } = records[0];
  const end = failed < 0 ? records.length : failed;
  const readings = records.slice(0, end).map(({ history }) => history[history.length - 1]);
  const coarsening = cellCount(meshes[0].cells) / cellCount(meshes[MESH_COUNT - 1].cells);
  const ratio = coarsening ** (1 / (dimension * (MESH_COUNT - 1)));
  const expectedOrder = hasShock ? SHOCK_ORDER : SMOOTH_ORDER;
  const noises = iterationErrors(records.slice(0, MESH_COUNT), readings[0].cl);
  const scatters = scatterOf(readings[0], hasShock);
  const of = (name: keyof Amounts): ValueEstimate =>
    estimateValue(
      readings.slice(own).map((reading) => reading[name]),
      {
        ratio,
        expectedOrder,
        noise: noises[name],
        ...(own > 0 && { finer: readings[0][name], scatter: scatters[name] }),
      },
    );
  const values = {
    cl: of("cl"),
    cd: of("cd"),
    cm: of("cm"),
    ...(point.cl !== undefined && { alpha: of("alpha") }),
  };
  const doubtful = notAsymptotic(values);
  // A band that rests on a finer mesh needs no order to hold, as long as the values do not move apart.
  const unsure = own === 0 ? doubtful : notAsymptotic(values, ["diverging"]);
  const warning = `The meshes are not in the asymptotic range for ${unsure.join(", ")}: the error band is widened, and an extrapolated value is only a guide.`;
  return {
    errorEstimate: {
      cells: cells.slice(own, end),
      ...(own > 0 && { finerCells: cells[0] }),
      expectedOrder,
      asymptotic: doubtful.length === 0,
      ...values,
    },
    warnings: unsure.length > 0 ? [warning] : [],
  };
}
