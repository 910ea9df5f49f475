// The fourth-order scheme, the default meshes and the error bands, each against finer meshes of our own.
import { basename } from "node:path";
import { median } from "d3-array";
import { batches } from "../src/api/batches.ts";
import { solveIn } from "../src/api/solve.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { reopenShallow } from "../src/results/error-estimate-runs.ts";
import { solve, type Result, type SolveOptions } from "../src/node.ts";
import { converged, measure, within, type Check, type Measure } from "./check.ts";
import { seededFlows } from "./envelope.ts";

const GPU = { backend: "gpu" } as const;
const COUNT = 1e-4;
const TOLERANCE = { lift: 0.005, drag: 1.5 * COUNT, dragNearStall: 0.015 };
const SAMPLE = { seed: 17, count: 10, least: 8 };
/** The limit is taken from a mesh this many times finer each way than the default, and so finer than any that a band rests on. */
const LIMIT_SCALE = 3;

/** The flow of a result on a mesh with every spacing divided by `scale`. */
function refined(flow: SolveOptions, { cells, options }: Result, scale: number): SolveOptions {
  const { wallSpacing, topology } = options;
  return {
    ...flow,
    ...GPU,
    topology,
    cells: cells.map((count) => scale * count),
    wallSpacing: wallSpacing && wallSpacing / scale,
  };
}

/** The usual stop leaves 0.1% in lift, which is more than some of these errors. So this settles as an estimate does. */
async function settledForces(options: SolveOptions): Promise<{ cl: number; cd: number }> {
  let forces = { cl: NaN, cd: NaN };
  await solveIn(nodeEnvironment, options, {
    async onSolved(_, run) {
      reopenShallow(run, [0]);
      for await (const cases of batches(run)) reopenShallow(run, cases);
      const [{ status, history }] = run.records;
      if (status === "converged") forces = history[history.length - 1];
    },
  });
  return forces;
}

/** The drag of subsonic flow round a cylinder is all error. */
async function observedOrder(): Promise<Measure[]> {
  const flow = { ...GPU, shape: "cylinder", mach: 0.3, spatialOrder: 4, orders: 5.4 };
  const meshes = ["64x32", "128x64", "256x128"];
  const drags: number[] = [];
  for (const cells of meshes) drags.push((await solve({ ...flow, cells })).cd ?? NaN);
  return [1, 2].map((n) =>
    measure(`Order of the drag, to ${meshes[n]}`, Math.log2(drags[n - 1] / drags[n]), 3, 5),
  );
}

/** The cases of Zingg, De Rango, Nemec and Pulliam 2000. Our Baldwin-Lomax model is not theirs, so neither is the limit. */
const ZINGG = {
  "NACA 0012, Mach 0.7": { shape: "naca0012", mach: 0.7, alpha: 3, reynolds: 9e6, transition: 0.05 },
  "RAE 2822": { shape: "rae2822", mach: 0.729, alpha: 2.31, reynolds: 6.5e6, transition: 0.03 },
  "NACA 0012, 12 degrees": {
    shape: "naca0012",
    mach: 0.16,
    alpha: 12,
    reynolds: 2.88e6,
    transition: [0.01, 0.95],
  },
};

async function fewCells(given: SolveOptions): Promise<Measure[]> {
  const flow = { ...given, model: "baldwin-lomax", farfield: 12, spatialOrder: 4 } as const;
  const coarse = await solve({ ...flow, ...GPU, cells: "272x64" });
  const fine = await solve(refined(flow, coarse, 2));
  return [
    converged(coarse),
    converged(fine, "the fine mesh converged"),
    ...(["cl", "cdPressure", "cdFriction"] as const).map((name) =>
      within(name, coarse[name], fine[name] ?? NaN, 0.02),
    ),
  ];
}

const LOW_SPEED = { shape: "naca0012", mach: 0.15, reynolds: 6e6 };
const ROWS: Record<string, SolveOptions> = {
  "NACA 0012, Euler": { shape: "naca0012", mach: 0.8, alpha: 1.25 },
  "RAE 2822": { shape: "rae2822", mach: 0.73, alpha: 2.79, reynolds: 6.5e6 },
  "NACA 0012, 10 degrees": { ...LOW_SPEED, alpha: 10 },
  "NACA 0012, 15 degrees": { ...LOW_SPEED, alpha: 15 },
};

/** The errors of a default run in tolerances, and in its own error bands. */
interface Errors {
  readonly label: string;
  readonly tolerances: number;
  readonly bands: readonly number[];
}

async function errorsOf(name: string, flow: SolveOptions): Promise<Errors> {
  const plain = await solve({ ...flow, ...GPU });
  const banded = await solve({ ...flow, ...GPU, errorEstimate: true });
  const limit = await settledForces(refined(flow, plain, LIMIT_SCALE));
  const error = (result: Result, force: "cl" | "cd"): number => (result[force] ?? NaN) - limit[force];
  const [lift, drag] = [error(plain, "cl") / limit.cl, error(plain, "cd")];
  const dragTolerance = Number(flow.alpha) >= 15 ? TOLERANCE.dragNearStall * limit.cd : TOLERANCE.drag;
  const label = `${name}: CL ${limit.cl.toFixed(4)} by ${(100 * lift).toFixed(2)}%, CD ${limit.cd.toFixed(5)} by ${(drag / COUNT).toFixed(2)} counts`;
  const bands = (["cl", "cd"] as const).map(
    (force) => Math.abs(error(banded, force)) / (banded.errorEstimate?.[force].band ?? NaN),
  );
  console.log(
    `    ${label}, in ${plain.cycles} cycles; in bands ${bands.map((share) => share.toFixed(2)).join(", ")}`,
  );
  return {
    label,
    tolerances: Math.max(Math.abs(lift) / TOLERANCE.lift, Math.abs(drag) / dragTolerance),
    bands,
  };
}

function bandMeasures(errors: readonly Errors[]): Measure[] {
  const shares = errors.flatMap(({ bands }) => bands);
  return [
    measure("Largest error, in bands", Math.max(...shares), 0, 1),
    measure(
      "Median band, in errors",
      median(shares, (share) => 1 / share),
      1,
      4,
    ),
  ];
}

async function standardFlows(): Promise<Measure[]> {
  const errors: Errors[] = [];
  for (const [name, flow] of Object.entries(ROWS)) errors.push(await errorsOf(name, flow));
  return [
    ...errors.map(({ label, tolerances }) => measure(`${label}; in tolerances`, tolerances, 0, 1)),
    ...bandMeasures(errors),
  ];
}

async function sample(dataDir: string): Promise<Measure[]> {
  const errors: Errors[] = [];
  for (const flow of await seededFlows(dataDir, SAMPLE.count, SAMPLE.seed))
    errors.push(await errorsOf(basename(flow.shape), flow));
  const accurate = errors.filter(({ tolerances }) => tolerances <= 1).length;
  return [
    measure("Within 0.5% in CL and 1.5 counts", accurate, SAMPLE.least, SAMPLE.count),
    ...bandMeasures(errors),
  ];
}

export function accuracyChecks(dataDir: string): Check[] {
  return [
    { name: "Fourth order, observed on a cylinder", quick: true, run: observedOrder },
    ...Object.entries(ZINGG).map(([name, flow]) => ({
      name: `Fourth order on 17,408 cells, ${name}`,
      quick: false,
      run: () => fewCells(flow),
    })),
    { name: "Default accuracy and error bands, standard flows", quick: false, run: standardFlows },
    { name: "Default accuracy and error bands, seeded flows", quick: false, run: () => sample(dataDir) },
  ];
}
