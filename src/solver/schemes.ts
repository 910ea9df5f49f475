import { JST_K2, JST_K4 } from "./constants.ts";

interface Scheme {
  /** Whether it damps every wave at the speed of the fastest, which an implicit smoother must then match. */
  readonly scalar: boolean;
  /** Whether uniform total enthalpy is a steady state, as enthalpy damping requires. */
  readonly keepsEnthalpy: boolean;
}

/** Each dissipation scheme has a shader in `shaders/schemes` and a twin in `src/cpu/schemes`. */
export const SCHEMES = {
  jst: { scalar: true, keepsEnthalpy: true },
  matrix: { scalar: false, keepsEnthalpy: false },
  /** No dissipation, for the stages that reuse an earlier one's. */
  central: { scalar: true, keepsEnthalpy: true },
  /** First-order schemes for coarse levels. */
  laplacian: { scalar: true, keepsEnthalpy: true },
  upwind: { scalar: false, keepsEnthalpy: false },
} as const satisfies Record<string, Scheme>;

export type SchemeName = keyof typeof SCHEMES;

/**
 * The wave-speed floors that make a first-order Jacobian as stiff as the scheme on its shortest wave,
 * where a face dissipates (e2 + 4 e4) times the wave speed and upwinding dissipates half of it.
 */
export function jacobianFloors(scheme: SchemeName): { floor: number; shockFloor: number } {
  return SCHEMES[scheme].scalar ? { floor: 8 * JST_K4, shockFloor: 2 * JST_K2 } : { floor: 0, shockFloor: 0 };
}

export const USER_SCHEMES = ["jst", "matrix"] as const satisfies readonly SchemeName[];
