import { addLimitedDissipation, conservedSlope, findThresholds, SLOPES, trustOf } from "../physics/slopes.ts";
import type { Scheme } from "../physics/stencil.ts";
import { limitedAverage } from "./limiters.ts";

const thresholds = new Float64Array(SLOPES);
const rest = new Float64Array(SLOPES);

/** The symmetric limited positive scheme (Jameson 2017): a first difference, less a limited average of its neighbours. */
export const slip: Scheme = (stencil, dissipation) => {
  const { behind, across, ahead, limiter } = stencil;
  const trust = trustOf(stencil);
  findThresholds(stencil, "conserved", thresholds);
  for (let n = 0; n < SLOPES; n++) {
    const average = limitedAverage(
      limiter,
      conservedSlope(behind, n),
      conservedSlope(ahead, n),
      thresholds[n],
    );
    rest[n] = conservedSlope(across, n) - trust * average;
  }
  addLimitedDissipation(stencil, rest, dissipation);
};
