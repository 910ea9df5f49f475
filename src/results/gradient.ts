import type { Result } from "./result.ts";

/** The derivatives of one force, at a fixed angle. */
export interface ForceDerivatives {
  /** Per degree. */
  alpha: number;
  mach: number;
  /** For each variable, per chord. */
  shape: number[];
  /**
   * For each face of `surface`: the change per reference chord of outward movement square to the x axis, and per unit of
   * the wall's area that moves, in reference chords too.
   */
  surface: number[];
}

export type Derivatives = Record<"cl" | "cd" | "cm", ForceDerivatives>;

/** What one variable does, at a value of 1. */
export interface Variable {
  /** `thickness` moves both surfaces, `twist` lowers the trailing edge, and `nose` raises the leading edge. */
  readonly moves: "upper" | "lower" | "thickness" | "twist" | "nose";
  /** Where it moves the surface most, in chords behind the nose. */
  readonly x: number;
  /** Its station, on a wing. */
  readonly y?: number;
}

export interface Gradient extends Result {
  /** Null unless both the flow and its adjoints converged. */
  derivatives: Derivatives | null;
  variables: Variable[];
  /** Of all three forces together. */
  adjointIterations: number;
}
