import { cellStrides } from "../../mesh/metrics.ts";
import { GAMMA } from "../../solver/constants.ts";
import { clear, WIDTH, type Context, type Kernel } from "../context.ts";
import { Face } from "../physics/face.ts";
import { Flow } from "../physics/flow.ts";
import { Waves } from "../physics/waves.ts";

const flow = new Flow();
const waves = new Waves(new Face());
const change = new Float64Array(WIDTH);

/** The explicit change: minus the time step times the preconditioned residual. */
function explicitChange({ cells, fields, conditions }: Context, damping: number): void {
  const freeEnthalpy = 1 / (GAMMA - 1) + 0.5 * Math.hypot(...conditions.velocity) ** 2;
  for (let cell = 0; cell < cells.count; cell++) {
    flow.load(fields.start, WIDTH * cell);
    waves.atMean(flow, flow, conditions);
    waves.identity = -fields.timeStep[4 * cell + 3];
    waves.cutoff = 1 / conditions.cutoff;
    waves.precondition();
    clear(change);
    waves.addProduct(fields.residual, WIDTH * cell, change);
    // Jameson 1984: a source that vanishes with the error in total enthalpy. Unsmoothed, it would outweigh the step in a wake.
    change[4] -= damping * flow.density * (flow.enthalpy - freeEnthalpy);
    for (let n = 0; n < WIDTH; n++) fields.correction[WIDTH * cell + n] = change[n];
  }
}

/** Implicit residual smoothing along one direction, by the Thomas algorithm. Direction 0 starts from the residual. */
export const smoothResidual: Kernel<"smooth-residual"> = (context, { direction, enthalpyDamping }) => {
  const { correction, timeStep, elimination } = context.fields;
  const { count, level } = context.cells;
  const length = level.cells[direction];
  const stride = cellStrides(level.cells)[direction];
  if (direction === 0) explicitChange(context, enthalpyDamping);

  for (let cell = 0; cell < count; cell++) {
    const first = ((cell / stride) | 0) % length === 0;
    const smoothing = timeStep[4 * cell + direction];
    const pivot = 1 / (1 + smoothing * (2 - (first ? 0 : elimination[cell - stride])));
    elimination[cell] = smoothing * pivot;
    for (let at = WIDTH * cell; at < WIDTH * (cell + 1); at++) {
      correction[at] = pivot * (correction[at] + (first ? 0 : smoothing * correction[at - WIDTH * stride]));
    }
  }
  for (let cell = count - 1; cell >= 0; cell--) {
    if (((cell / stride) | 0) % length === length - 1) continue;
    for (let at = WIDTH * cell; at < WIDTH * (cell + 1); at++) {
      correction[at] += elimination[cell] * correction[at + WIDTH * stride];
    }
  }
};
