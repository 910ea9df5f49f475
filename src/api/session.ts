import { depthFor } from "../case/acceleration.ts";
import { pointOf } from "../case/defaults.ts";
import { isDualSetup, refuseOnDual, setUpDual, type AnySetup } from "../case/dual-setup.ts";
import { crossflowWarnings, pointWarnings } from "../case/range-warnings.ts";
import { methodOf, setUp, type Setup } from "../case/setup.ts";
import { InputError } from "../errors.ts";
import type { Dimensions } from "../geometry/dimensions.ts";
import { GpuBackend } from "../gpu/backend.ts";
import { cellCount } from "../mesh/mesh.ts";
import { cellCounts } from "../mesh/unstructured/mesh.ts";
import { stripLayers, withLayers, type StripLayer } from "../results/boundary-layer.ts";
import { elementForces } from "../results/elements.ts";
import { baseDrag, historyOf, progressOf, surfaceOf, wingResultOf, type Result } from "../results/result.ts";
import { wallCellCount, wallFlow, type WallFlow } from "../results/surface.ts";
import { timeAverages } from "../results/time-averages.ts";
import { vertexWallFlow } from "../results/vertex-wall.ts";
import { viscousResultOf, wallFindings, yPlusWarnings } from "../results/viscous-result.ts";
import { throughflowOf } from "../results/channel.ts";
import { waveDrag } from "../results/wave-drag.ts";
import type { Conditions } from "../solver/backend.ts";
import { conditionsOf, cutoffOf } from "../solver/conditions.ts";
import { MODELS } from "../solver/models/index.ts";
import { Run } from "../solver/run.ts";
import { warningsOf, type CaseRecord } from "../solver/stopping/case-record.ts";
import { pitchedConditions, relativeState } from "../solver/time/pitch.ts";
import { openCompute, referenceBackend, type Compute } from "./compute.ts";
import type { Environment } from "./environment.ts";
import { MeshStudy, TOO_COARSE } from "./mesh-study.ts";
import { prepare, type SolveOptions } from "./prepare.ts";
import { NEEDS_BLOCK } from "./unstructured-plan.ts";

const INVISCID_BASE =
  "The mesh has a wall on a blunt base, where inviscid flow has no meaningful pressure. Take cdBase out of the drag.";

/** A shape that has been meshed, and a device to solve it on. It outlives the runs that are made on it. */
export class Session {
  private constructor(
    readonly name: string,
    readonly setup: AnySetup,
    readonly compute: Compute,
    readonly warnings: readonly string[],
    /** When the session was asked for, on the clock of `performance.now`. */
    readonly opened: number,
    /** The measures of a section. */
    readonly geometry?: Dimensions,
    /** Present when results are to carry an error estimate. */
    readonly study?: MeshStudy,
  ) {}

  /** `interactive` is what the first run will be; see `RunPlan`. */
  static async open(request: SolveOptions, environment: Environment, interactive = false): Promise<Session> {
    const opened = performance.now();
    const { shape, options, plan } = await prepare(request, environment);
    if (plan.makeUnstructured) refuseOnDual(options, shape.dimension);
    const compute = await openCompute(options.backend, environment);
    try {
      const { cells } = plan;
      const method = methodOf(options, shape.dimension);
      compute.check(method, cells);
      if (plan.makeUnstructured) {
        const { mesh, warnings } = await plan.makeUnstructured();
        const setup = setUpDual(mesh, options);
        compute.check(setup.settings.method, setup.levels[0].cells);
        return new Session(
          shape.name,
          setup,
          compute,
          [...warnings, ...compute.warnings],
          opened,
          plan.dimensions?.(),
        );
      }
      if (compute.gpu) {
        await GpuBackend.expect(compute.gpu, {
          method: { ...method, depth: depthFor(options.acceleration, method, cellCount(cells)) },
          cells,
          wakeCut: options.topology === "c",
          preconditioned: interactive || cutoffOf(options.mach, options) < 1,
        });
      }
      const { mesh, warnings } = plan.make();
      const setup = setUp(mesh, options);
      compute.check(setup.settings.method, mesh.cells);
      const study = options.errorEstimate ? MeshStudy.of(setup, compute, plan.doubled) : undefined;
      const unmet = options.errorEstimate && !study ? [TOO_COARSE] : [];
      return new Session(
        shape.name,
        setup,
        compute,
        [...warnings, ...compute.warnings, ...unmet, ...crossflowWarnings(setup)],
        opened,
        plan.dimensions?.(),
        study,
      );
    } catch (error) {
      compute.release();
      throw error;
    }
  }

  /** The set-up, for what only a structured mesh can do. */
  get block(): Setup {
    if (isDualSetup(this.setup)) throw new InputError(NEEDS_BLOCK);
    return this.setup;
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

  /** The present flow on the wall. It costs one read-back, which for a section on a block is small. */
  async wall(run: Run, index: number): Promise<WallFlow[]> {
    const { setup } = this;
    const conditions = this.conditionsOf(run.records[index]);
    if (isDualSetup(setup)) return vertexWallFlow(setup, await run.state(index), conditions);
    return wallFlow(setup, await run.state(index, wallCellCount(setup.mesh)), conditions);
  }

  /** The same from a whole state, and so with the boundary layer of a viscous flow on a block. */
  wallAndLayers(record: CaseRecord, state: Float64Array): { faces: WallFlow[]; layers?: StripLayer[] } {
    const { setup } = this;
    const conditions = this.conditionsOf(record);
    if (isDualSetup(setup)) return { faces: vertexWallFlow(setup, state, conditions) };
    const faces = wallFlow(setup, state, conditions);
    if (!MODELS[setup.options.model].viscous) return { faces };
    const relative = relativeState(setup.levels[0], state, conditions, setup.settings.momentCentre);
    const layers = stripLayers(setup, relative, conditions, record.fronts);
    return { faces: withLayers(faces, layers, setup.mesh.reference.chord), layers };
  }

  private conditionsOf(record: CaseRecord): Conditions {
    const { settings } = this.setup;
    const point = { ...record.point, alpha: progressOf(record).alpha };
    return {
      ...conditionsOf(point, settings, 0),
      ...pitchedConditions(point, settings, record.history.length),
    };
  }

  /**
   * The result of one case. One that is still running is reported as not converged. For an error estimate,
   * a converged case runs a little further and the other meshes are solved; `signal` stops that.
   */
  async result(run: Run, index = 0, signal?: AbortSignal): Promise<Result> {
    await this.study?.deepen(run, index, signal);
    const { setup } = this;
    const { mesh, levels, options, settings } = setup;
    const record = run.records[index];
    const { status = "not-converged", point } = record;
    const progress = progressOf(record);
    const { viscous } = MODELS[options.model];
    const { time } = settings.method;
    const { alpha } = (time?.pitch && record.history.at(-1)) ?? progress;
    const state = status === "diverged" ? undefined : await run.state(index);
    const { faces, layers } = state ? this.wallAndLayers(record, state) : {};
    const boundaryLayer =
      faces && viscous
        ? layers
          ? viscousResultOf(this.block, faces, layers)
          : wallFindings(faces, mesh.dimension)
        : undefined;
    const warnings =
      !viscous && faces?.some(({ base }) => base) ? [INVISCID_BASE] : yPlusWarnings(boundaryLayer?.yPlus);
    const cdWave =
      state && progress.cd !== null
        ? waveDrag(levels[0], state, { mach: point.mach, viscous, area: settings.area })
        : null;
    const { warnings: doubts = [], ...estimate } =
      (await this.study?.estimate(record, Boolean(cdWave), signal)) ?? {};
    const resolved = Object.entries({ shape: this.name, ...options, ...point }).filter(
      ([, value]) => value !== undefined,
    );
    return {
      ...progress,
      status,
      cdBase: faces && progress.cd !== null ? baseDrag(this.setup, faces, alpha) : null,
      cdWave,
      cdRest: progress.cd === null || cdWave === null ? null : progress.cd - cdWave,
      ...estimate,
      seconds: (performance.now() - this.opened) / 1000,
      backend: run.backend.kind,
      adapter: run.backend.adapter,
      cells: cellCounts(mesh),
      ...(faces && isDualSetup(setup) && { elements: elementForces(setup, faces, alpha) }),
      levels: levels.length,
      ...(this.geometry && { geometry: this.geometry }),
      warnings: [
        ...this.warnings,
        ...pointWarnings(point, options),
        ...(time ? record.events : warningsOf(record)),
        ...warnings,
        ...doubts,
      ],
      ...boundaryLayer,
      ...(state && !isDualSetup(setup) && throughflowOf(setup.levels[0], state, point.mach)),
      ...(faces && wingResultOf(this.setup, faces, alpha)),
      history: historyOf(record, time),
      ...(time && progress.cl !== null && { averages: timeAverages(record.history, time.step, time.pitch) }),
      ...(faces && { surface: surfaceOf(faces, mesh.dimension) }),
      options: Object.fromEntries(resolved) as Result["options"],
    };
  }

  close(): void {
    this.compute.release();
  }
}
