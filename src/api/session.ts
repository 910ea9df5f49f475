import { warningsOf } from "../solver/case-record.ts";
import { conditionsOf } from "../solver/conditions.ts";
import { methodOf, pointOf, setUp, type Setup } from "../solver/defaults.ts";
import { MODELS } from "../solver/models.ts";
import {
  boundaryLayerOf,
  historyOf,
  progressOf,
  surfaceOf,
  wingResultOf,
  type Result,
} from "../solver/result.ts";
import { Run } from "../solver/run.ts";
import { wallCellCount, wallFaces, type WallFace } from "../solver/surface.ts";
import { openCompute, referenceBackend, type Compute } from "./compute.ts";
import type { Environment } from "./environment.ts";
import { prepare, type SolveOptions } from "./prepare.ts";

/** A shape that has been meshed, and a device to solve it on. It outlives the runs that are made on it. */
export class Session {
  private constructor(
    readonly name: string,
    readonly setup: Setup,
    readonly compute: Compute,
    readonly warnings: readonly string[],
    /** When the session was asked for, on the clock of `performance.now`. */
    readonly opened: number,
  ) {}

  static async open(request: SolveOptions, environment: Environment): Promise<Session> {
    const opened = performance.now();
    const { shape, options, plan } = await prepare(request, environment);
    const compute = await openCompute(options.backend, environment);
    try {
      compute.check(methodOf(options, shape.dimension), plan.cells);
      const { mesh, warnings } = plan.make();
      const setup = setUp(mesh, options);
      compute.check(setup.settings.method, mesh.cells);
      return new Session(shape.name, setup, compute, [...warnings, ...compute.warnings], opened);
    } catch (error) {
      compute.release();
      throw error;
    }
  }

  /** Allocates a run, by default of the options' own operating point. Its owner starts it and disposes of it. */
  createRun(points = [pointOf(this.setup.options)], interactive = false): Promise<Run> {
    const { levels, settings } = this.setup;
    return Run.create({
      levels,
      settings,
      points,
      interactive,
      backend: this.compute.backend,
      reference: referenceBackend,
    });
  }

  /** The present flow on the wall. It costs one read-back, which for a section is small. */
  async wall(run: Run, index: number): Promise<WallFace[]> {
    const record = run.records[index];
    const conditions = conditionsOf(
      { ...record.point, alpha: progressOf(record).alpha },
      this.setup.settings,
      0,
    );
    return wallFaces(this.setup, await run.state(index, wallCellCount(this.setup.mesh)), conditions);
  }

  /** The result of one case. One that is still running is reported as not converged. */
  async result(run: Run, index = 0): Promise<Result> {
    const { mesh, levels, options } = this.setup;
    const record = run.records[index];
    const { status = "not-converged", point } = record;
    const { viscous } = MODELS[options.model];
    const faces = status === "diverged" ? undefined : await this.wall(run, index);
    const { warnings = [], ...boundaryLayer } =
      faces && viscous ? boundaryLayerOf(faces, mesh.dimension) : {};
    const resolved = Object.entries({ shape: this.name, ...options, ...point }).filter(
      ([, value]) => value !== undefined,
    );
    return {
      ...progressOf(record),
      status,
      seconds: (performance.now() - this.opened) / 1000,
      backend: run.backend.kind,
      adapter: run.backend.adapter,
      cells: mesh.cells.slice(0, mesh.dimension),
      levels: levels.length,
      warnings: [...this.warnings, ...warningsOf(record), ...warnings],
      ...boundaryLayer,
      ...(faces && wingResultOf(this.setup, faces, progressOf(record).alpha)),
      history: historyOf(record),
      ...(faces && { surface: surfaceOf(faces, mesh.dimension, viscous) }),
      options: Object.fromEntries(resolved) as Result["options"],
    };
  }

  close(): void {
    this.compute.release();
  }
}
