import {
  FIELD_WIDTHS,
  Forcing,
  type Backend,
  type BackendFactory,
  type Conditions,
  type Problem,
  type Sample,
} from "./backend.ts";
import { judge, newRecord, ordersOf, statusOf, type CaseRecord, type Verdict } from "./case-record.ts";
import { conditionsOf, cutoffOf, type OperatingPoint, type Settings } from "./conditions.ts";
import { freeStreamResidual } from "./convergence.ts";
import { DefectCorrection, unamplified, type Precise } from "./defect-correction.ts";
import { isFiniteReading, readingOf } from "./forces.ts";
import type { Level } from "./levels.ts";
import { fieldsOf, SMOOTHERS, unknownsOf } from "./method.ts";
import { MODELS } from "./models.ts";
import { Multigrid } from "./multigrid.ts";
import { NewtonKrylov, readyForNewton } from "./newton/newton-krylov.ts";
import { TimeStepper } from "./time-stepper.ts";

export interface RunPlan {
  readonly levels: readonly Level[];
  readonly settings: Settings;
  readonly points: readonly OperatingPoint[];
  readonly backend: BackendFactory;
  /** The f64 backend, which lends its residuals to an f32 one that has run out of digits. */
  readonly reference: BackendFactory;
  /** Whether `retarget` will be called, and so any Mach number must be possible. */
  readonly interactive?: boolean;
}

/** Cycles between read-backs. */
export const BATCH = 5;
/** The full-multigrid start begins on the coarsest level with this many cells around the section. */
const LEAST_START_CELLS = 48;
/** Cycles on the first level of that start, and on each later one. */
const START_CYCLES = { first: 10, later: 5 };
/** With a target lift the angle has to settle too, and that costs least on the coarse levels. */
const STEERED_START_CYCLES = { first: 30, later: 10 };
/** f32 cycles give out between 5 and 7 orders, so deeper runs change over here. */
const F32_ORDERS = 4.5;
/** They also change over if two batches leave more than this share of the residual. */
const F32_STALL = 0.7;
/** Where the free stream is itself the solution, orders count from here, well above f64 round-off. */
const LEAST_SCALE = 1e-8;

export function problemOf({
  levels,
  settings,
  points,
  interactive,
}: Omit<RunPlan, "backend" | "reference">): Problem {
  return {
    levels,
    viscous: MODELS[settings.method.model].viscous,
    preconditioned: interactive === true || points.some(({ mach }) => cutoffOf(mach, settings) < 1),
    cases: points.length,
    fields: levels.map((_, level) => fieldsOf(settings.method, level)),
  };
}

/** Drives some cases on one mesh to convergence, a batch of cycles at a time. */
export class Run {
  readonly records: CaseRecord[];
  /** By case, the f64 solutions, once defect correction has begun. */
  readonly precise = new Map<number, Precise>();
  readonly multigrid: Multigrid;
  /** Takes over `start` and `advance` in a time-accurate run. */
  readonly stepper?: TimeStepper;
  private correction?: DefectCorrection;
  private newton?: NewtonKrylov;
  /** The f64 samples of the solutions whose defect problems the backend now holds. */
  private readonly posed = new Map<number, Sample>();

  private constructor(
    readonly plan: RunPlan,
    readonly backend: Backend,
  ) {
    this.multigrid = new Multigrid(backend, plan.settings.method);
    this.stepper = plan.settings.method.time && new TimeStepper(this, plan.settings.method.time);
    this.records = plan.points.map((point) => this.recordFor(point));
  }

  /** Allocates a run. Call `start`, or restore a checkpoint, before the first `advance`. */
  static async create(plan: RunPlan): Promise<Run> {
    return new Run(plan, await plan.backend(problemOf(plan)));
  }

  /** The cases that have no status yet. */
  get running(): number[] {
    return this.records.flatMap(({ status }, index) => (status ? [] : [index]));
  }

  /** Queues the full-multigrid start from the free stream. */
  start(cases: readonly number[] = this.running): void {
    const { multigrid, backend } = this;
    for (const index of cases) {
      backend.setConditions(index, this.conditionsFor(index));
      this.forgetPrecise(index);
    }
    backend.activate(cases);
    if (this.stepper) return this.stepper.start(cases);
    const first = Math.max(
      0,
      this.plan.levels.findLastIndex(({ cells }) => cells[0] >= LEAST_START_CELLS),
    );
    const counts = multigrid.steered ? STEERED_START_CYCLES : START_CYCLES;
    multigrid.start(first);
    while (multigrid.top > 0) {
      const cycles = multigrid.top === first ? counts.first : counts.later;
      for (let cycle = 0; cycle < cycles; cycle++) multigrid.cycle(0);
      multigrid.refine();
    }
  }

  /** Gives a case a new operating point, which it approaches from its present flow if that is sound. */
  async retarget(index: number, point: OperatingPoint): Promise<void> {
    const { status } = this.records[index];
    await this.leaveCorrection();
    this.records[index] = this.recordFor(point);
    if (status === "diverged") return this.start([index]);
    await this.reconsider(index, false);
  }

  /** Runs one batch of cycles, or one Newton step, on the running cases, and acts on what it shows. */
  async advance(): Promise<void> {
    const { records, running } = this;
    if (running.length === 0) return;
    if (this.stepper) return this.stepper.advance();
    const cycling: number[] = [];
    for (const index of running) {
      const stepped = readyForNewton(records[index], this.plan.settings) && (await this.stepNewton(index));
      if (!stepped && !records[index].status) cycling.push(index);
    }
    if (cycling.length > 0) await this.cycle(cycling);
  }

  /** A case's present state, in f64 if it has been refined that far, or its first `count` cells. */
  async state(index: number, count?: number): Promise<Float64Array> {
    return (
      this.precise.get(index)?.unknowns[0].slice(0, count && count * FIELD_WIDTHS.state) ??
      this.backend.read("state", 0, index, count)
    );
  }

  dispose(): void {
    this.backend.dispose();
    this.correction?.dispose();
    this.newton?.dispose();
  }

  private async cycle(cases: readonly number[]): Promise<void> {
    const { backend, records } = this;
    if (this.precise.size > 0 || cases.some((index) => this.needsF64(records[index])))
      await this.poseDefects(cases);
    backend.activate(cases);
    if (this.precise.size > 0) this.multigrid.adopt(Forcing.derive);

    const done = Math.max(...cases.map((index) => records[index].history.length));
    const cycles = Math.max(1, Math.min(BATCH, this.plan.settings.maxCycles - done));
    for (let slot = 0; slot < cycles; slot++) this.multigrid.cycle(slot);
    const samples = await backend.readSamples(cycles);
    for (const index of cases) await this.conclude(index, await this.absorb(index, samples[index]));
  }

  /** Takes a Newton step, and returns whether it did well enough to stand in for a batch of cycles. */
  private async stepNewton(index: number): Promise<boolean> {
    const { backend, multigrid } = this;
    const { levels, settings } = this.plan;
    const { method } = settings;
    this.newton ??= new NewtonKrylov({ backend, multigrid, method }, await this.createReference(), levels[0]);
    const precise = this.precise.get(index) ?? (await this.newton.takeOver(index));
    this.precise.set(index, precise);
    this.posed.delete(index);
    const { history, scale } = this.records[index];
    const { samples, effective } = await this.newton.step(index, precise, {
      iterations: settings.maxCycles - history.length,
      residual: scale * 10 ** -(settings.orders ?? Infinity),
    });
    await this.conclude(index, samples);
    return effective;
  }

  private async conclude(index: number, samples: readonly Sample[]): Promise<void> {
    const { settings } = this.plan;
    const record = this.records[index];
    const readings = samples.map((sample) => readingOf(sample, settings));
    await this.act(index, judge(record, readings, settings, this.patience * 2 ** record.caution));
    record.status = statusOf(record, settings);
  }

  /** An f64 backend for one case on the finest level. */
  private createReference(): Promise<Backend> {
    const { levels, settings, points, reference } = this.plan;
    return reference(problemOf({ levels: levels.slice(0, 1), settings, points: points.slice(0, 1) }));
  }

  /** The cycles that a residual may go without progress: longer the more cells a wave has to cross. */
  private get patience(): number {
    const { levels, settings } = this.plan;
    return (
      SMOOTHERS[settings.method.smoother].patience * Math.max(1, levels[levels.length - 1].cells[0] / 32)
    );
  }

  private streamResidual(point: OperatingPoint): number {
    const { levels, settings } = this.plan;
    return freeStreamResidual(levels[0], conditionsOf(point, settings, 0).velocity);
  }

  private recordFor(point: OperatingPoint): CaseRecord {
    this.multigrid.steered ||= point.cl !== undefined;
    return newRecord(point, Math.max(LEAST_SCALE, this.streamResidual(point)));
  }

  private conditionsFor(index: number): Conditions {
    const { point, caution } = this.records[index];
    return conditionsOf(point, this.plan.settings, caution);
  }

  private async act(index: number, verdict: Verdict): Promise<void> {
    const unknowns = unknownsOf(this.plan.settings.method);
    if (verdict === "keep") {
      for (const { field, kept } of unknowns) this.backend.copy(field, kept, index);
    } else if (verdict === "soften") {
      await this.reconsider(index, true);
    } else if (verdict === "go-back") {
      if (!this.records[index].kept) return this.start([index]);
      this.forgetPrecise(index);
      for (const { field, kept } of unknowns) this.backend.copy(kept, field, index);
      await this.reconsider(index, true);
    }
  }

  /** Carries on from a case's present state under the conditions that its record now calls for. */
  private async reconsider(index: number, keepAngle: boolean): Promise<void> {
    const { point, history, caution } = this.records[index];
    const alpha = keepAngle && point.cl !== undefined ? history[history.length - 1].alpha : point.alpha;
    const conditions = conditionsOf({ ...point, alpha }, this.plan.settings, caution);
    const precise = this.precise.get(index);
    if (precise) {
      precise.conditions = conditions;
      this.posed.delete(index);
      return;
    }
    this.backend.setConditions(index, conditions);
    this.backend.activate([index]);
    this.backend.run("measure", 0, { still: 1 });
    this.multigrid.adopt(Forcing.none);
  }

  /** Whether f32 round-off stands between a case and what is asked of it. */
  private needsF64(record: CaseRecord): boolean {
    if (this.backend.kind === "cpu") return false;
    // A stream along a flat plate has no residual, so orders count from a small scale and say little of round-off.
    if (ordersOf(record) < F32_ORDERS && this.streamResidual(record.point) > 0) return false;
    const { history } = record;
    if (history.length === 0) return false;
    const [before, now] = [history[Math.max(0, history.length - 2 * BATCH)], history[history.length - 1]];
    return (
      (this.plan.settings.orders ?? 0) > F32_ORDERS + 1 ||
      (history.length >= 2 * BATCH && now.residual > F32_STALL * before.residual)
    );
  }

  /** Cases share their dispatches, so all change over together. */
  private async poseDefects(cases: readonly number[]): Promise<void> {
    this.correction ??= new DefectCorrection(
      this.backend,
      await this.createReference(),
      this.plan.settings.method,
    );
    for (const index of cases) {
      const precise = this.precise.get(index) ?? (await this.correction.takeOver(index));
      this.precise.set(index, precise);
      if (!this.posed.has(index)) this.posed.set(index, await this.correction.pose(index, precise));
    }
  }

  /** The true samples of a batch. Under defect correction the last is measured in f64, and poses the next batch. */
  private async absorb(index: number, samples: Sample[]): Promise<Sample[]> {
    const [precise, origin] = [this.precise.get(index), this.posed.get(index)];
    if (!this.correction || !precise || !origin) return samples;
    const scaled = samples.map((sample) => unamplified(sample, origin, precise.gain));
    const last = scaled[scaled.length - 1];
    if (!isFiniteReading(readingOf(last, this.plan.settings))) return scaled;
    await this.correction.absorb(index, precise, Math.min(1, last.residual / origin.residual));
    const measured = await this.correction.pose(index, precise);
    this.posed.set(index, measured);
    return [...scaled.slice(0, -1), measured];
  }

  private forgetPrecise(index: number): void {
    this.precise.delete(index);
    this.posed.delete(index);
  }

  /** The backend already holds every f64 solution, rounded, so only the forcing has to go. */
  private async leaveCorrection(): Promise<void> {
    for (const index of [...this.precise.keys()]) {
      this.forgetPrecise(index);
      if (!this.records[index].status) await this.reconsider(index, true);
    }
  }
}
