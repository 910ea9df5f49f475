import { copyVector, WIDTH, type Context } from "../../cpu/context.ts";
import { turbulenceUpdate } from "../../cpu/kernels/turbulence-update.ts";
import { widthOf, type Group } from "../../solver/adjoint/matrix.ts";
import { GAMMA } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { wholeCall } from "../../solver/kernels.ts";
import { PLANE_GRADIENTS } from "./terms.ts";

/** The relative step of a difference. A longer one would cross the kinks of the shock switch. */
const STEP = 1e-8;
/** Far from the wall, the turbulent source bends on the scale of a vorticity that is almost nothing. */
const LEAST_GRADIENT = 1e-4;
const SETTLE = wholeCall("turbulence-update", { share: 0 });

/** Changes the inputs of one group in a cell by a very little, one at a time. Those of the flow are the conserved variables. */
export class Probe {
  readonly count: number;
  step = STEP;
  private cell = 0;
  private readonly values: Float64Array;
  private readonly saved: Float64Array;

  constructor(
    private readonly context: Context,
    readonly group: Group,
    private readonly movesEddies = false,
  ) {
    const field = group === "flow" ? "state" : group;
    this.count = widthOf(group, context.cells.level.dimension);
    this.values = context.fields[field];
    this.saved = new Float64Array(FIELD_WIDTHS[field]);
  }

  moveTo(cell: number): void {
    const { saved, values } = this;
    let largest = 0;
    for (let n = 0; n < saved.length; n++) {
      saved[n] = values[saved.length * cell + n];
      largest = Math.max(largest, Math.abs(saved[n]));
    }
    this.cell = cell;
    this.step = STEP * (largest + (this.group === "gradients" ? LEAST_GRADIENT : 1));
  }

  /** Leaves input `n` changed by `step`, and the others as they were. */
  change(n: number): void {
    const { saved, values, step } = this;
    const at = saved.length * this.cell;
    if (this.group === "flow") {
      copyVector(values, at, saved, 0);
      this.changeConserved(at, n === this.count - 1 ? WIDTH - 1 : n);
    } else if (this.group === "turbulence") values[at] += step;
    else {
      if (n > 0) values[at + PLANE_GRADIENTS[n - 1]] = saved[PLANE_GRADIENTS[n - 1]];
      values[at + PLANE_GRADIENTS[n]] += step;
    }
    this.settle();
  }

  restore(): void {
    const { saved, values } = this;
    for (let n = 0; n < saved.length; n++) values[saved.length * this.cell + n] = saved[n];
    this.settle();
  }

  private changeConserved(at: number, n: number): void {
    const { saved, values, step } = this;
    const perDensity = step / (1 + saved[0]);
    if (n === 0) {
      values[at] += step;
      for (let axis = 1; axis < 4; axis++) {
        values[at + axis] -= perDensity * saved[axis];
        values[at + 4] += step * 0.5 * (GAMMA - 1) * saved[axis] ** 2;
      }
    } else if (n < 4) {
      values[at + n] += perDensity;
      values[at + 4] -= step * (GAMMA - 1) * saved[n];
    } else values[at + 4] += step * (GAMMA - 1);
  }

  private settle(): void {
    if (this.movesEddies && this.group !== "gradients")
      turbulenceUpdate(this.context, SETTLE, this.cell, this.cell + 1);
  }
}
