import { FIELD_WIDTHS } from "../fields.ts";
import type { Flows } from "../flows.ts";
import { Forcing } from "../kernels.ts";
import { unknownsOf } from "../method.ts";
import { joined, parted, TURBULENCE_WEIGHT, type Evaluation } from "../precision/equations.ts";

/** The largest change of the flow, per unit Mach number, that a cycle aims for: far above f32 round-off, yet linear. */
const AIMED_CHANGE = 2e-3;
/** A cycle moves the flow about ten times as far as a step at CFL 1. Later calls go by the last one's response. */
const FIRST_SHARE = 0.1;
const LARGEST_GAIN_STEP = 10;

/**
 * One multigrid cycle as an approximate inverse of the Jacobian. The device starts from the solution and is
 * forced so that its residual there is a small multiple of a vector; its response is then nearly linear.
 */
export class CyclePreconditioner {
  /** The largest flux imbalance that is posed, per unit of a cell's face area. */
  private amplitude: number;
  private readonly aim: number;

  /** `areas` holds the mean face area of each cell. */
  constructor(
    private readonly flows: Flows,
    private readonly caseIndex: number,
    private readonly origin: Evaluation,
    private readonly areas: Float64Array,
  ) {
    this.aim = AIMED_CHANGE * Math.hypot(...origin.conditions.velocity);
    this.amplitude = this.aim * origin.conditions.cutoff * FIRST_SHARE;
  }

  /** The change of the unknowns that changes the residual by about `balance`. */
  async solve(balance: Float64Array): Promise<Float64Array> {
    const { backend, multigrid, plan } = this.flows;
    const { caseIndex, origin, areas } = this;
    const flow = FIELD_WIDTHS.state * areas.length;
    const start = origin.unknowns;
    let size = 0;
    for (let n = 0; n < flow; n++)
      size = Math.max(size, Math.abs(balance[n]) / areas[(n / FIELD_WIDTHS.state) | 0]);
    for (let n = flow; n < start.length; n++)
      size = Math.max(
        size,
        (TURBULENCE_WEIGHT * Math.abs(balance[n])) /
          (origin.turbulenceDiagonal[n - flow] * (1 + Math.abs(start[n]))),
      );
    const gain = this.amplitude / size;

    const unknowns = unknownsOf(plan.settings.method);
    const states = parted(start, areas.length);
    const targets = parted(
      balance.map((value) => -gain * value),
      areas.length,
    );
    unknowns.forEach(({ field, forcing }, n) => {
      backend.write(field, 0, caseIndex, states[n]);
      backend.write(forcing, 0, caseIndex, targets[n]);
    });
    backend.setConditions(caseIndex, { ...origin.conditions, turnGain: 0 });
    backend.activate([caseIndex]);
    multigrid.adopt(Forcing.derive);
    multigrid.cycle(0);

    const change = joined(await Promise.all(unknowns.map(({ field }) => backend.read(field, 0, caseIndex))));
    const stored = backend.kind === "gpu" ? Math.fround : (value: number): number => value;
    let largest = 0;
    for (let n = 0; n < change.length; n++) {
      change[n] = (change[n] - stored(start[n])) / gain;
      if (n < flow) largest = Math.max(largest, gain * Math.abs(change[n]));
    }
    this.amplitude *= Math.min(LARGEST_GAIN_STEP, this.aim / largest);
    return change;
  }
}
