import type { AnyContext } from "../context.ts";

/** The two sides of a face, with the kinematic viscosity between them. At a boundary both cells are the same. */
export interface Pair {
  cell: number;
  other: number;
  density: number;
  otherDensity: number;
  viscosity: number;
  own: number;
  beyond: number;
}

/** What the shared `turbulence-*` kernels need to know of a model. `n` counts its variables. */
export interface Transported {
  readonly variables: number;
  /** What is interpolated between levels in a variable's place, and the way back. */
  toInterpolated(variable: number, beyondWall: boolean): number;
  fromInterpolated(sum: number): number;
  limitedChange(variable: number, change: number): number;
}

/** What `turbulence-transport` needs besides. */
export interface Diffused extends Transported {
  readonly farValue: number;
  /** Whether the fourth-order scheme convects it at second order. */
  readonly reconstructed: boolean;
  wallValue(context: AnyContext, n: number, viscosity: number, distance: number): number;
  diffusivityAcross(context: AnyContext, n: number, pair: Pair): number;
}
