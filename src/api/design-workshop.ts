// The meshes and flows of a design, all on one device.
import { setUp, type Setup } from "../case/setup.ts";
import type { Options } from "../case/options.ts";
import { solvedFlow, type SolvedFlow } from "../design/adjoint/linearisation.ts";
import { Threads } from "../design/adjoint/threads.ts";
import type { Manner, Workshop } from "../design/design-mesh.ts";
import type { Form } from "../design/form.ts";
import { clamp } from "../geometry/scalar.ts";
import type { Performance } from "../design/outcome.ts";
import { reopenShallow } from "../results/error-estimate-runs.ts";
import { progressOf } from "../results/result.ts";
import type { BackendFactory } from "../solver/backend.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { unknownsOf } from "../solver/method.ts";
import { Run } from "../solver/run.ts";
import { DRAG_TOLERANCE } from "../solver/stopping/convergence.ts";
import { batches } from "./batches.ts";
import { referenceBackend, type Compute } from "./compute.ts";
import type { Environment } from "./environment.ts";
import { prepare, type SolveOptions } from "./prepare.ts";
import { finish } from "./solve.ts";

/** Drag settles to this share of the change that is to show, and up to `depth` times more finely than usual. */
const SETTLING = { share: 0.25, depth: 3 };
/** A flow that takes longer than this has gone wrong, and a shorter step will serve better. */
const MOST_CYCLES = 120;
/** The rough mesh has this share of the cells each way, but more across a boundary layer, and no fewer than `around`. */
const ROUGH = { share: 0.5, layer: 0.75, around: { 2: 128, 3: 96 } };

/** Cell counts times some factors, in multiples of four so that they coarsen evenly. */
export function scaledCells(cells: readonly number[], factors: readonly number[]): number[] {
  return cells.map((count, n) => 4 * Math.round((count * (factors[n] ?? factors[0])) / 4));
}

export class DesignWorkshop implements Workshop {
  readonly backend: BackendFactory;
  readonly threads: Threads;
  readonly stages: readonly (readonly number[])[];

  /** `options` are those of the designed shape, with its cells. */
  constructor(
    private readonly form: Form,
    private readonly options: Options & { cells: number[] },
    private readonly environment: Environment,
    private readonly compute: Compute,
    readonly signal?: AbortSignal,
  ) {
    const { cells, reynolds } = options;
    const rough = scaledCells(cells, [ROUGH.share, reynolds ? ROUGH.layer : ROUGH.share]);
    this.backend = compute.backend;
    this.threads = new Threads(environment.threads);
    this.stages = rough[0] >= ROUGH.around[cells.length === 2 ? 2 : 3] ? [rough, cells] : [cells];
  }

  mesh(values: Float64Array, cells: readonly number[]): Promise<Setup> {
    return this.setUp({ ...this.options, shape: this.form.shapeAt(values), cells });
  }

  async setUp(request: SolveOptions): Promise<Setup> {
    const { options, plan } = await prepare({ ...request, orders: undefined }, this.environment);
    const setup = setUp(plan.make().mesh, options);
    this.compute.check(setup.settings.method, plan.cells);
    return setup;
  }

  solve(
    setup: Setup,
    points: readonly OperatingPoint[],
    { change = 0, starts }: Manner = {},
  ): Promise<SolvedFlow[] | undefined> {
    const depth = clamp(DRAG_TOLERANCE / (SETTLING.share * change), 1, SETTLING.depth);
    const settings = { ...setup.settings, maxCycles: Math.min(setup.settings.maxCycles, MOST_CYCLES) };
    return this.withRun({ ...setup, settings }, points, async (run) => {
      if (!starts) run.start();
      starts?.forEach(({ unknowns }, index) => {
        unknownsOf(setup.settings.method).forEach(({ field }, n) =>
          run.backend.write(field, 0, index, unknowns[n]),
        );
        run.retarget(index, points[index]);
      });
      for await (const cases of batches(run, this.signal)) reopenShallow(run, cases, depth);
      if (run.records.some(({ status }) => status !== "converged")) return undefined;
      return Promise.all(points.map((_, index) => solvedFlow(run, index)));
    });
  }

  /** The forces at some points, each from the free stream. */
  survey(setup: Setup, points: readonly OperatingPoint[]): Promise<Performance[]> {
    return this.withRun(setup, points, async (run) => {
      run.start();
      await finish(run, { signal: this.signal });
      return run.records.map((record) => performanceOf(progressOf(record)));
    });
  }

  private async withRun<Value>(
    { levels, settings }: Setup,
    points: readonly OperatingPoint[],
    use: (run: Run) => Promise<Value>,
  ): Promise<Value> {
    const run = await Run.create({
      levels,
      settings,
      points,
      backend: this.backend,
      reference: referenceBackend,
    });
    try {
      return await use(run);
    } finally {
      run.dispose();
    }
  }
}

export function performanceOf({
  status,
  mach,
  alpha,
  cl,
  cd,
  cm,
}: Performance & { status: string }): Performance {
  return status === "converged" ? { mach, alpha, cl, cd, cm } : { mach, alpha, cl: null, cd: null, cm: null };
}
