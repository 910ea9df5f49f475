import { GAMMA, UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { LIMITED_K0, LIMITED_K1, LIMITER_THRESHOLD } from "../../solver/scheme-constants.ts";
import { WIDTH } from "../context.ts";
import { addScalarDissipation } from "../schemes/jst.ts";
import type { Stencil } from "./stencil.ts";

/** What scalar schemes limit: the jumps in mass, momentum, density times total enthalpy, and pressure. */
export const SLOPES = WIDTH + 1;

export function conservedSlope(jump: Float64Array, n: number): number {
  return n === 4 ? jump[4] + jump[WIDTH] : jump[n];
}

/** The differences below which limiters let go. Those of a slow flow shrink with its preconditioning. */
export function findThresholds(
  { left, right, waves }: Stencil,
  of: "conserved" | "primitive",
  thresholds: Float64Array,
): void {
  const density = Math.min(left.density, right.density);
  const speed = LIMITER_THRESHOLD * Math.sqrt(waves.cutoff * waves.soundSquared);
  thresholds[0] = LIMITER_THRESHOLD * waves.cutoff * density;
  thresholds[1] = thresholds[2] = thresholds[3] = of === "conserved" ? density * speed : speed;
  thresholds[4] = thresholds[0] * 0.5 * (left.enthalpy + right.enthalpy);
  thresholds[of === "conserved" ? WIDTH : 4] =
    LIMITER_THRESHOLD * waves.cutoff * GAMMA * Math.min(left.pressure, right.pressure);
}

/**
 * The share of a limited average that is kept. Limiting conserved variables one by one does not keep
 * pressure positive through a strong shock, so there the scheme falls back to first order.
 */
export function trustOf(stencil: Stencil): number {
  return 1 - Math.min(1, stencil.sensor(stencil) / UPWIND_COEFFICIENT) ** 2;
}

/** Adds scalar dissipation of what a limiter has left, rising to upwinding at a shock (Jameson 1984). Spoils `rest`. */
export function addLimitedDissipation(stencil: Stencil, rest: Float64Array, dissipation: Float64Array): void {
  const coefficient = Math.min(UPWIND_COEFFICIENT, LIMITED_K0 + LIMITED_K1 * stencil.sensor(stencil));
  rest[4] -= rest[WIDTH];
  for (let n = 0; n < SLOPES; n++) rest[n] *= coefficient;
  addScalarDissipation(stencil, rest, dissipation);
}
