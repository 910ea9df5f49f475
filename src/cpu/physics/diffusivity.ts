import { GAMMA, PRANDTL } from "../../solver/constants.ts";

/** The faster of the diffusion of momentum and of heat, between the cells at two places in `frozen`. */
export function diffusivity(frozen: Float64Array, own: number, other: number): number {
  return ((GAMMA / PRANDTL) * (frozen[own + 6] + frozen[other + 6])) / (frozen[own + 7] + frozen[other + 7]);
}
