import { WIDTH } from "../context.ts";
import type { Scheme, Stencil } from "../physics/stencil.ts";

const blended = new Float64Array(WIDTH + 1);

/**
 * Adds a jump times the scaled spectral radius. The energy row takes density times total enthalpy, so
 * that a uniform total enthalpy is a steady state. Preconditioning adds a term in the pressure jump.
 */
export function addScalarDissipation(stencil: Stencil, jump: Float64Array, dissipation: Float64Array): void {
  const { face, waves, left, right } = stencil;
  const strength = waves.spectralRadius * face.area * Math.max(stencil.leastWeight, face.weight);
  const acoustic = ((1 / waves.cutoff - 1) * jump[WIDTH]) / waves.soundSquared;
  dissipation[0] += strength * (jump[0] + acoustic);
  dissipation[1] += strength * (jump[1] + acoustic * waves.u);
  dissipation[2] += strength * (jump[2] + acoustic * waves.v);
  dissipation[3] += strength * (jump[3] + acoustic * waves.w);
  dissipation[4] += strength * (jump[4] + jump[WIDTH] + acoustic * 0.5 * (left.enthalpy + right.enthalpy));
}

/** Jameson, Schmidt and Turkel 1981, in the form of Jameson 2017. */
export const jst: Scheme = (stencil, dissipation) => {
  stencil.switchAtShocks();
  stencil.blend(blended);
  addScalarDissipation(stencil, blended, dissipation);
};
