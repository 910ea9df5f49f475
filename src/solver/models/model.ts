import type { Unknown, FieldName } from "../fields.ts";
import type { RunKernel } from "../kernels.ts";

/** The variables that a model transports. */
export interface ModelUnknown extends Unknown {
  /** How many there are in a cell, one after another. */
  readonly variables: number;
  /** Their linear systems, in which each cell's row ends with the diagonals and the residuals. */
  readonly system: FieldName;
  /** A change of one value, held to what a single update may make. */
  limited(value: number, change: number): number;
}

/** The level that is being solved, as a model sees it. */
export interface ModelStep {
  readonly run: RunKernel;
  /** What its residuals are to do with their forcing; see `Forcing`. */
  readonly forcing: number;
  /** See `Method`. */
  readonly tripped: boolean;
  /** Whether the level is only solved to start a finer one. */
  readonly starting: boolean;
  /** In dual time stepping, the weight of the new state in the backward difference, per flow time; else 0. */
  readonly timeRate: number;
  /** The share of its update that `advance` is to apply. */
  readonly share: number;
  /** Of acceleration's memory. */
  readonly depth: number;
  /** See `Visit`. */
  readonly colours?: number;
}

/** A flow model: how the eddy viscosity follows the flow. `mix`, `settle` and `advance` find `gradients` current. */
export interface Model {
  readonly viscous: boolean;
  readonly turbulent: boolean;
  /** Whether it reads a profile from each column, which must therefore cross the wake. */
  readonly algebraic?: boolean;
  /** The height of the first cell that it needs, in wall units, if that is not 1. */
  readonly wallUnits?: number;
  /** Recovery, checkpoints, time stepping, defect correction and Newton steps carry these along with the flow. */
  readonly unknowns: readonly [] | readonly [ModelUnknown];
  /** The other fields that it needs on a level that is solved in its own right. */
  readonly fields: readonly FieldName[];
  /** Sets its unknowns on the first level of a run, and on each finer one after that. */
  start?(step: ModelStep): void;
  refine?(step: ModelStep): void;
  /** Moves its unknowns on to the next step of dual time stepping. The `impulsive` one has no past. */
  shift?(step: ModelStep, impulsive: boolean): void;
  /** For acceleration: makes its unknowns those that the next cycle's change is measured from. */
  remember?(step: ModelStep): void;
  /** Mixes its unknowns as the flow has been, and sets the eddy viscosity. */
  mix?(step: ModelStep): void;
  /** Sets the eddy viscosity and the residuals that belong to the present unknowns. */
  settle?(step: ModelStep): void;
  /** Takes one step towards the steady state. */
  advance?(step: ModelStep): void;
}
