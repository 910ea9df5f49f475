import { clear, WIDTH } from "../context.ts";
import { Reconstruction } from "../physics/reconstruction.ts";
import type { Scheme } from "../physics/stencil.ts";

const states = new Reconstruction();
const damping = new Float64Array(WIDTH);

/** The change from a cell's centre to a face, from the differences on its far side and across that face. */
export function korenStep(far: number, near: number, threshold: number): number {
  const agreement = 3 * far * near + threshold * threshold;
  const limiter = Math.max(0, agreement) / (2 * (near - far) ** 2 + agreement);
  return (limiter * (far + 2 * near)) / 6;
}

/**
 * Roe's flux between states of third-order accuracy, limited as by Koren (Zingg, De Rango, Nemec and Pulliam 2000).
 * The floors of matrix dissipation serve as the entropy fix.
 */
export const roe: Scheme = (stencil, dissipation) => {
  const { behind, across, ahead, thresholds, leftStep, rightStep } = states;
  states.loadSlopes(stencil);
  for (let n = 0; n < WIDTH; n++) {
    leftStep[n] = korenStep(behind[n], across[n], thresholds[n]);
    rightStep[n] = -korenStep(ahead[n], across[n], thresholds[n]);
  }
  states.extrapolate(stencil);
  clear(damping);
  stencil.waves.absolute();
  stencil.waves.addProduct(states.jump, 0, damping);
  states.addDissipation(stencil, damping, dissipation);
};
