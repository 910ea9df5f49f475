import type { Backend } from "./backend.ts";
import type { OperatingPoint } from "./conditions.ts";
import { Cycler } from "./cycler.ts";
import { FIELD_WIDTHS } from "./fields.ts";
import type { Flows, Stepper } from "./flows.ts";
import { released } from "./layer/fronts.ts";
import { Prediction } from "./layer/prediction.ts";
import { unknownsOf } from "./method.ts";
import { Multigrid } from "./multigrid.ts";
import { NewtonKrylov } from "./newton/newton-krylov.ts";
import { problemOf, streamResidual, type RunPlan } from "./plan.ts";
import { PreciseSolutions } from "./precision/solutions.ts";
import { startFlows } from "./start.ts";
import { newRecord, type CaseRecord } from "./stopping/case-record.ts";
import { Supervisor } from "./stopping/supervisor.ts";
import { TimeStepper } from "./time/stepper.ts";

/** Where the free stream is itself the solution, orders count from here, well above f64 round-off. */
const LEAST_SCALE = 1e-8;

/** Drives some cases on one mesh to convergence, a batch of cycles at a time. */
export class Run implements Flows {
  readonly records: CaseRecord[];
  readonly multigrid: Multigrid;
  readonly precise: PreciseSolutions;
  private readonly supervisor: Supervisor;
  private readonly prediction?: Prediction;
  private readonly steppers: readonly Stepper[];

  private constructor(
    readonly plan: RunPlan,
    readonly backend: Backend,
  ) {
    const { method } = plan.settings;
    this.multigrid = new Multigrid(backend, method);
    this.precise = new PreciseSolutions(plan, backend);
    this.records = plan.points.map((point) => this.recordFor(point));
    this.supervisor = new Supervisor(this);
    const { wall } = plan.levels[0];
    if (wall && method.ncrit) this.prediction = new Prediction(this, wall, method.ncrit);
    this.steppers = method.time
      ? [new TimeStepper(this, method.time)]
      : [new NewtonKrylov(this, this.supervisor), new Cycler(this, this.supervisor)];
  }

  /** Allocates a run. Call `start`, or restore a checkpoint, before the first `advance`. */
  static async create(plan: RunPlan): Promise<Run> {
    return new Run(plan, await plan.backend(problemOf(plan)));
  }

  /** The cases that have no status yet. */
  get running(): number[] {
    return this.records.flatMap(({ status }, index) => (status ? [] : [index]));
  }

  /** Queues the start from the free stream. */
  start(cases: readonly number[] = this.running): void {
    startFlows(this, cases);
  }

  /** Starts a case from a flow on the finest level instead, given in the order of `unknownsOf`. */
  startFrom(index: number, unknowns: readonly Float64Array[]): void {
    unknownsOf(this.plan.settings.method).forEach(({ field }, n) =>
      this.backend.write(field, 0, index, unknowns[n]),
    );
    this.supervisor.reconsider(index);
  }

  /** Moves each running case on by a batch of cycles, a Newton step or a time step, and acts on what it shows. */
  async advance(): Promise<void> {
    const { running } = this;
    if (this.prediction) await this.prediction.start(running);
    let cases = running;
    for (const stepper of this.steppers) if (cases.length > 0) cases = await stepper.advance(cases);
    await this.prediction?.follow(running);
  }

  /** Gives a case a new operating point, which it approaches from its present flow if that is sound. */
  retarget(index: number, point: OperatingPoint): void {
    // The backend already holds every f64 solution, rounded, so only the forcing has to go.
    for (const other of this.precise.cases) {
      this.precise.delete(other);
      if (!this.records[other].status) this.supervisor.reconsider(other);
    }
    const { status, fronts } = this.records[index];
    this.records[index] = { ...this.recordFor(point), ...(fronts && { fronts: released(fronts) }) };
    if (status === "diverged" || (this.prediction && !fronts)) this.start([index]);
    else this.supervisor.reconsider(index);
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
    this.precise.dispose();
  }

  private recordFor(point: OperatingPoint): CaseRecord {
    this.multigrid.steered ||= point.cl !== undefined;
    return newRecord(point, Math.max(LEAST_SCALE, streamResidual(this.plan, point)));
  }
}
