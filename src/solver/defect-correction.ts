import type { Triple } from "../mesh/mesh.ts";
import { FIELD_WIDTHS, Forcing, type Backend, type Conditions, type Sample } from "./backend.ts";
import { unknownsOf, type Method } from "./method.ts";
import { Multigrid } from "./multigrid.ts";

/**
 * f64 answers from f32 cycles. The solution W stays in f64 on the host, where the reference finds its
 * residual r. The device starts from W rounded to f32, w0, and is forced so that its residual there is s r.
 * Its change over a batch of cycles is then s times the error of W, far above round-off, so W += (w - w0) / s.
 */

/** One case's f64 solution. */
export interface Precise {
  /** In the order of `unknownsOf`. */
  unknowns: Float64Array[];
  conditions: Conditions;
  /** s above. */
  gain: number;
}

/** The RMS change of velocity over a batch, per unit Mach number, that the gain aims for: well above f32 round-off, yet linear. */
const AIMED_CHANGE = 2e-4;
const LARGEST_GAIN_STEP = 30;
/** Past this, the f64 residual is round-off itself. */
const LARGEST_GAIN = 1e10;

const mix = (from: number, to: number, share: number): number => from + share * (to - from);
const mixTriple = (from: Triple, to: Triple, share: number): Triple => [
  mix(from[0], to[0], share),
  mix(from[1], to[1], share),
  mix(from[2], to[2], share),
];

export class DefectCorrection {
  private readonly evaluator: Multigrid;

  /** `reference` holds one case on the finest level. */
  constructor(
    private readonly device: Backend,
    private readonly reference: Backend,
    private readonly method: Method,
  ) {
    this.evaluator = new Multigrid(reference, { ...method, levels: 1 });
  }

  /** Takes over the device's solution. */
  async takeOver(caseIndex: number): Promise<Precise> {
    const unknowns = await Promise.all(
      unknownsOf(this.method).map(({ field }) => this.device.read(field, 0, caseIndex)),
    );
    return { unknowns, conditions: await this.device.readConditions(caseIndex), gain: 1 };
  }

  /** Evaluates a solution in f64 and writes its defect problem to the device, for `Multigrid.adopt` to take up. */
  async pose(caseIndex: number, precise: Precise): Promise<Sample> {
    const { reference, device } = this;
    const unknowns = unknownsOf(this.method);
    reference.setConditions(0, precise.conditions);
    unknowns.forEach(({ field }, n) => reference.write(field, 0, 0, precise.unknowns[n]));
    // The first look sets the far-field vortex that the residual needs.
    reference.run("measure", 0, { still: 1 });
    this.evaluator.adopt(Forcing.none);
    reference.run("measure", 0, { still: 1 });
    const [[sample]] = await reference.readSamples(1);

    for (const [n, { field, forcing }] of unknowns.entries()) {
      const residual =
        field === "state" ? await reference.read("residual", 0, 0) : await this.turbulenceResidual();
      for (let at = 0; at < residual.length; at++) residual[at] *= precise.gain;
      device.write(field, 0, caseIndex, precise.unknowns[n]);
      device.write(forcing, 0, caseIndex, residual);
    }
    const conditions = await reference.readConditions(0);
    const up = this.method.dimension - 1;
    const { velocity } = conditions;
    const force = (axis: number): number => sample.pressureForce[axis] + sample.frictionForce[axis];
    const lift = (velocity[0] * force(up) - velocity[up] * force(0)) / Math.hypot(...velocity);
    device.setConditions(caseIndex, {
      ...conditions,
      targetLift: mix(lift, conditions.targetLift, precise.gain),
    });
    return sample;
  }

  private async turbulenceResidual(): Promise<Float64Array> {
    const width = FIELD_WIDTHS.turbulenceSystem;
    const system = await this.reference.read("turbulenceSystem", 0, 0);
    return system.filter((_, at) => at % width === width - 1);
  }

  /** Adds the device's work to the solution, and sets the next gain. `shrink` is what the batch left of the residual. */
  async absorb(caseIndex: number, precise: Precise, shrink: number): Promise<void> {
    const solved = await this.takeOver(caseIndex);
    const share = 1 / precise.gain;
    const [state] = precise.unknowns;
    let squares = 0;
    for (let at = 1; at < state.length; at += FIELD_WIDTHS.state)
      squares += (solved.unknowns[0][at] - Math.fround(state[at])) ** 2;
    precise.unknowns.forEach((values, n) => {
      const changed = solved.unknowns[n];
      for (let at = 0; at < values.length; at++)
        values[at] += share * (changed[at] - Math.fround(values[at]));
    });

    const { velocity, turnGain } = precise.conditions;
    const speed = Math.hypot(...velocity);
    const turned = mixTriple(velocity, solved.conditions.velocity, turnGain > 0 ? share : 0);
    precise.conditions = {
      ...precise.conditions,
      cfl: solved.conditions.cfl,
      velocity: mixTriple([0, 0, 0], turned, speed / Math.hypot(...turned)),
    };
    const change = (shrink * Math.sqrt((FIELD_WIDTHS.state * squares) / state.length)) / speed;
    precise.gain = Math.min(
      LARGEST_GAIN,
      Math.max(1, precise.gain * Math.min(LARGEST_GAIN_STEP, AIMED_CHANGE / change)),
    );
  }

  dispose(): void {
    this.reference.dispose();
  }
}

/** What a sample of the defect problem stands for, given the f64 sample of the solution that it was posed from. */
export function unamplified(sample: Sample, origin: Sample, gain: number): Sample {
  const share = 1 / gain;
  return {
    residual: share * sample.residual,
    faults: sample.faults,
    pressureForce: mixTriple(origin.pressureForce, sample.pressureForce, share),
    frictionForce: mixTriple(origin.frictionForce, sample.frictionForce, share),
    moment: mix(origin.moment, sample.moment, share),
    velocity: mixTriple(origin.velocity, sample.velocity, share),
  };
}
