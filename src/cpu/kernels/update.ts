import { GAMMA, LARGEST_CHANGE } from "../../solver/constants.ts";
import { WIDTH, type AnyKernel } from "../context.ts";
import { Flow } from "../physics/flow.ts";

const flow = new Flow();
const change = new Float64Array(WIDTH);

/** Ends a stage: adds `share` times the correction to the conserved variables, scaled down where it is too large. */
export const update: AnyKernel<"update"> = (
  { cells, fields: { state, start, correction }, conditions },
  call,
) => {
  for (let at = 0; at < WIDTH * cells.count; at += WIDTH) {
    flow.load(start, at);
    for (let n = 0; n < WIDTH; n++) change[n] = call.share * correction[at + n];

    // From here `change` holds density, momentum relative to the old velocity, and linearised pressure.
    let work = 0;
    let slipSquared = 0;
    for (let n = 1; n < 4; n++) {
      work += start[at + n] * (change[n] - 0.5 * start[at + n] * change[0]);
      change[n] -= start[at + n] * change[0];
      slipSquared += change[n] * change[n];
    }
    change[4] = (GAMMA - 1) * (change[4] - work);
    const size = Math.max(
      Math.abs(change[0]) / flow.density,
      Math.abs(change[4]) / (conditions.cutoff * flow.pressure),
      Math.sqrt(slipSquared / (conditions.cutoff * flow.soundSquared)) / flow.density,
    );
    const scale = LARGEST_CHANGE / Math.max(LARGEST_CHANGE, size);
    const density = flow.density + scale * change[0];
    state[at] = start[at] + scale * change[0];
    for (let n = 1; n < 4; n++) state[at + n] = start[at + n] + (scale * change[n]) / density;
    state[at + 4] = start[at + 4] + scale * (change[4] - (0.5 * (GAMMA - 1) * scale * slipSquared) / density);
  }
};
