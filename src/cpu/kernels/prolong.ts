import { dot, type Triple } from "../../mesh/mesh.ts";
import { GAMMA } from "../../solver/constants.ts";
import { clear, WIDTH, type AnyKernel } from "../context.ts";
import { safeShare } from "../physics/change.ts";
import { coarserOf, Corners } from "../transfer.ts";

const corners = new Corners();
const change = new Float64Array(WIDTH);

/** Keeps a state's pressure and direction, and gives it the free stream's entropy and total enthalpy. */
function removeLoss(state: Float64Array, stream: Triple): void {
  // Behind a bow shock the loss is real.
  if (dot(stream, stream) >= 1) return;
  const ratio = 1 + GAMMA * state[4];
  const temperature = ratio ** (1 - 1 / GAMMA);
  const speed = Math.sqrt(Math.max(0, dot(stream, stream) - (2 * (temperature - 1)) / (GAMMA - 1)));
  const scale = speed / Math.max(1e-10, Math.hypot(state[1], state[2], state[3]));
  state[0] = ratio / temperature - 1;
  for (let n = 1; n < 4; n++) state[n] *= scale;
}

/** Adds the next coarser level's correction to the state or, when `whole`, starts from its solution. */
export const prolong: AnyKernel<"prolong"> = (context, call) => {
  const coarser = coarserOf(context);
  const { state, eddyViscosity } = context.fields;
  const coarse = coarser.fields;
  for (let cell = 0, at = 0; cell < context.cells.count; cell++, at += WIDTH) {
    corners.load(context, cell);
    clear(change);
    for (let corner = 0; corner < corners.count; corner++) {
      for (let n = 0, from = WIDTH * corners.cells[corner]; n < WIDTH; n++, from++) {
        const value = coarse.state[from] - (call.whole ? 0 : coarse.restricted[from]);
        change[n] += corners.weights[corner] * (n === 0 || n === 4 ? 1 : corners.mirrors[corner]) * value;
      }
    }
    if (call.whole) {
      if (call.lossless) removeLoss(change, context.conditions.velocity);
      state.set(change, at);
      if (context.viscous) eddyViscosity[cell] = coarse.eddyViscosity[corners.cells[0]];
      continue;
    }
    const scale = context.conditions.relaxation * safeShare(state, at, change, context.conditions.cutoff);
    for (let n = 0; n < WIDTH; n++) state[at + n] += scale * change[n];
  }
};
