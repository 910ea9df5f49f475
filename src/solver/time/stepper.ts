import { HISTORY_SLOTS, type Sample } from "../backend.ts";
import { FIELD_WIDTHS } from "../fields.ts";
import type { Stepper, Flows } from "../flows.ts";
import { isFiniteReading, readingOf } from "../forces.ts";
import { Forcing } from "../kernels.ts";
import { statusOf } from "../stopping/case-record.ts";
import { pitchedConditions } from "./pitch.ts";
import { EXPLICIT_CFL, SHU_OSHER_WEIGHTS, type TimePlan } from "./plan.ts";

/** Below this share of the free stream's residual a step has reached the round-off of its backend. */
const ROUND_OFF = { gpu: 1e-5, cpu: 1e-13 };
/** Explicit steps between two looks at the stability limit, which moves with the flow. */
const MOST_EXPLICIT_STEPS = 32;
/** The factor by which that limit may fall within one step of the history before the explicit step is halved. */
const SLACK = 1.1;
/** A stable step this much shorter than that of the history marks a flow that has broken down. */
const LEAST_STEP_SHARE = 1e-9;
/** A run has not converged if more than this share of its steps fell short. An impulsive start costs a few. */
const MOST_SHORT_STEPS = 0.1;

/** Advances the cases of a run in physical time. Each step adds one entry to a case's history. */
export class TimeStepper implements Stepper {
  /** By case: the multigrid cycles or explicit steps so far, and the steps that missed their residual drop. */
  private readonly work: { iterations: number; shortSteps: number }[] = [];
  /** The cycles to queue before the first read-back of a step: as many as the last step needed. */
  private expected = 1;

  constructor(
    private readonly flows: Flows,
    private readonly time: TimePlan,
  ) {}

  async advance(running: readonly number[]): Promise<number[]> {
    const { backend, records, plan } = this.flows;
    for (const index of running) {
      if (records[index].history.length === 0 || !this.work[index])
        this.work[index] = { iterations: 0, shortSteps: 0 };
    }
    backend.activate(running);
    const samples = await (this.time.stepping === "dual"
      ? this.dualStep(running)
      : this.explicitStep(running));
    for (const index of running) {
      this.enter(index, samples[index]);
      records[index].status = statusOf(records[index], plan.settings);
    }
    return [];
  }

  /** Drives the second-order backward difference plus the flux balance to zero, by multigrid cycles. */
  private async dualStep(running: readonly number[]): Promise<Sample[]> {
    const { backend, multigrid, records, plan } = this.flows;
    const { orders = 0, maxCycles } = plan.settings;
    const first = running.some((index) => records[index].history.length === 0);
    for (const index of this.time.pitch ? running : []) {
      const { point, history } = records[index];
      backend.setConditions(index, pitchedConditions(point, plan.settings, history.length + 1));
    }
    multigrid.beginStep(this.time.step, first);
    backend.run("measure", 0, { still: true });
    let slots = 1;
    let origin: Sample[] | undefined;
    const isOpen = (index: number, { residual, faults }: Sample): boolean =>
      faults === 0 &&
      residual >
        Math.max(
          10 ** -orders * (origin?.[index].residual ?? 0),
          ROUND_OFF[backend.kind] * records[index].scale,
        );

    for (let cycles = 0, batch = Math.min(this.expected, maxCycles); ; batch = 1, slots = 0) {
      for (let cycle = 0; cycle < batch; cycle++) multigrid.cycle(slots++);
      cycles += batch;
      const samples = await backend.readSamples(slots);
      origin ??= samples.map(([sample]) => sample);
      const openAt = (slot: number): number[] =>
        running.filter((index) => isOpen(index, samples[index][slot]));
      const open = openAt(slots - 1);
      if (open.length > 0 && cycles < maxCycles) continue;
      const overshot = batch > 1 && openAt(slots - 2).length === 0;
      this.expected = Math.min(HISTORY_SLOTS - 1, overshot ? cycles - 1 : cycles);
      for (const index of running) this.work[index].iterations += cycles;
      for (const index of open) this.work[index].shortSteps++;
      return samples.map((own) => own[slots - 1]);
    }
  }

  /** Covers one step of the history with as many three-stage steps as stability needs. */
  private async explicitStep(running: readonly number[]): Promise<Sample[]> {
    const { backend, multigrid } = this.flows;
    // Halving keeps the distinct step sizes few, and a backend binds each once.
    for (let parts = 1, done = 0; done < parts;) {
      const stable = await this.stableStep(running);
      if (!(stable > LEAST_STEP_SHARE * this.time.step)) break;
      if (done === 0) parts = Math.ceil(this.time.step / stable);
      while (this.time.step / parts > SLACK * stable) [parts, done] = [2 * parts, 2 * done];
      const count = Math.min(parts - done, MOST_EXPLICIT_STEPS, 1 + this.work[running[0]].iterations);
      for (let n = 0; n < count; n++) {
        SHU_OSHER_WEIGHTS.forEach((weight, stage) => {
          multigrid.adopt(Forcing.none);
          backend.run("time-stage", 0, { step: this.time.step / parts, weight, opening: stage === 0 });
        });
      }
      done += count;
      for (const index of running) this.work[index].iterations += count;
      if (done === parts) {
        multigrid.adopt(Forcing.none);
        backend.run("measure", 0, { still: true });
        return (await backend.readSamples(1)).map(([sample]) => sample);
      }
    }
    backend.run("measure", 0, { still: true });
    return (await backend.readSamples(1)).map(([sample]) => ({ ...sample, faults: 1 }));
  }

  /** The least of the cells' own time steps, in flow times. It is NaN once a state is impossible. */
  private async stableStep(running: readonly number[]): Promise<number> {
    const { backend, records, plan } = this.flows;
    const { volumes } = plan.levels[0];
    backend.run("time-step", 0);
    let least = Infinity;
    for (const index of running) {
      const steps = await backend.read("timeStep", 0, index);
      const scale =
        (records[index].point.mach * (plan.settings.cfl ?? EXPLICIT_CFL)) /
        (await backend.readConditions(index)).cfl;
      for (let cell = 0; cell < volumes.length; cell++)
        least = Math.min(least, scale * volumes[cell] * steps[FIELD_WIDTHS.timeStep * cell + 3]);
    }
    return least;
  }

  private enter(index: number, sample: Sample): void {
    const record = this.flows.records[index];
    const { step, steps, stepping } = this.time;
    const reading = readingOf(sample, this.flows.plan.settings);
    if (!isFiniteReading(reading)) {
      record.failure = "diverged";
      const time = Number(((record.history.length + 1) * step).toPrecision(6));
      record.events.push(
        `The run diverged before time ${time}. Try a lower ${stepping === "dual" ? "timeStep" : "cfl"}.`,
      );
      return;
    }
    record.history.push(reading);
    const { shortSteps } = this.work[index];
    if (record.history.length < steps || shortSteps <= MOST_SHORT_STEPS * steps) return;
    record.failure = "short-steps";
    record.events.push(
      `${shortSteps} of ${steps} time steps ran out of cycles. Lower timeStep or orders, or raise maxCycles.`,
    );
  }
}
