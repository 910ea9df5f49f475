import { THIN_FLOOR_SHARE } from "../../solver/constants.ts";
import { CUSP_ROUNDING } from "../../solver/scheme-constants.ts";
import { WIDTH } from "../context.ts";
import { Reconstruction } from "../physics/reconstruction.ts";
import type { Scheme } from "../physics/stencil.ts";
import { limitedAverage } from "./limiters.ts";

const states = new Reconstruction();
const damping = new Float64Array(WIDTH);

/** The convective upwind and split pressure scheme, in the E-CUSP form of Nemec and Zingg 2000. */
export const cusp: Scheme = (stencil, dissipation) => {
  const { face, waves, limiter } = stencil;
  const { behind, ahead, thresholds, leftStep, rightStep, left, right, jump, leftFlux, rightFlux } = states;
  states.loadSlopes(stencil);
  for (let n = 0; n < WIDTH; n++) {
    leftStep[n] = 0.5 * limitedAverage(limiter, behind[n], ahead[n], thresholds[n]);
    rightStep[n] = -leftStep[n];
  }
  states.extrapolate(stencil);

  const speed =
    0.5 * ((left.u + right.u) * face.x + (left.v + right.v) * face.y + (left.w + right.w) * face.z);
  const size = Math.abs(speed);
  const slowWave = Math.sign(speed) * waves.normalSpeed - Math.sqrt(waves.soundSquared);
  const beta = Math.sign(speed) * (slowWave >= 0 ? 1 : Math.max(0, (size + slowWave) / (size - slowWave)));
  const thickness = Math.min(1, Math.max(THIN_FLOOR_SHARE, 2 * face.weight - 1));
  const rounding = CUSP_ROUNDING * thickness * waves.spectralRadius;
  const rounded = size < rounding ? 0.5 * (rounding + (size * size) / rounding) : size;

  states.precondition(waves);
  for (let n = 0; n < WIDTH; n++)
    damping[n] = face.area * (rounded - beta * speed) * jump[n] + beta * (rightFlux[n] - leftFlux[n]);
  states.addDissipation(stencil, damping, dissipation);
};
