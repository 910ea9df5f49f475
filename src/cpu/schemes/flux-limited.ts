import { addLimitedDissipation, conservedSlope, findThresholds, SLOPES, trustOf } from "../physics/slopes.ts";
import type { Scheme } from "../physics/stencil.ts";
import { CPU_LIMITERS, limitedAverage } from "./limiters.ts";

const thresholds = new Float64Array(SLOPES);
const rest = new Float64Array(SLOPES);

/** Jameson 1984: first differences, less as much of their neighbours as keeps the total variation from growing. */
export const fluxLimited: Scheme = (stencil, dissipation) => {
  const trust = trustOf(stencil);
  findThresholds(stencil, "conserved", thresholds);
  for (let n = 0; n < SLOPES; n++) {
    const across = conservedSlope(stencil.across, n);
    const behind = limitedAverage(
      CPU_LIMITERS.minmod,
      conservedSlope(stencil.behind, n),
      across,
      thresholds[n],
    );
    const ahead = limitedAverage(
      CPU_LIMITERS.minmod,
      across,
      conservedSlope(stencil.ahead, n),
      thresholds[n],
    );
    rest[n] = across + trust * (across - behind - ahead);
  }
  addLimitedDissipation(stencil, rest, dissipation);
};
