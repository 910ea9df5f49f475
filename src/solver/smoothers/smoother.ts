import type { FieldName } from "../fields.ts";
import type { RunKernel } from "../kernels.ts";
import type { Coefficients, SchemeName } from "../schemes.ts";
import type { StagesName } from "./stages.ts";

export type Cycle = "w" | "v" | "sawtooth";

/** What a smoother may know of the method. */
export interface Smoothing {
  /** The `order` that its finest level is to have. */
  readonly spatialOrder?: 2 | 4;
  readonly dimension: 2 | 3;
  readonly stages: StagesName;
  readonly coefficients?: Coefficients;
  /** Whether implicit smoothers solve wall-normal lines rather than single cells. */
  readonly lines: boolean;
  readonly enthalpyDamping: boolean;
  /** The differences that acceleration remembers; 0 turns it off. */
  readonly depth: number;
  /** On an unstructured mesh, the number of colours on each level. */
  readonly dual?: { readonly colours: readonly number[] };
}

/** One level, as a smoother sees it during one step. */
export interface Visit {
  readonly method: Smoothing;
  readonly scheme: SchemeName;
  /** Whether the level only corrects a finer one. */
  readonly coarse: boolean;
  /** Whether it is the last of several levels. */
  readonly coarsest: boolean;
  /** Whether the level is only solved to start a finer one, by accelerated cycles. */
  readonly starting: boolean;
  /** Whether the backend would rather take a coarse step in one dispatch. */
  readonly fused: boolean;
  /** On an unstructured mesh, where every vertex is on a line. */
  readonly colours?: number;
  readonly run: RunKernel;
  /** Fills `residual` from `state`, with `beta` as the weight of fresh dissipation. */
  evaluate(beta: number): void;
}

/** A smoother turns residuals into an update. */
export interface Smoother {
  /** The CFL number at the start of a run, the limit that it grows to, and one that recovery need not go below. */
  cfl(method: Smoothing): { start: number; limit: number; safe: number };
  /** The multigrid cycles that may pass without progress before a run counts as stalled. */
  readonly patience: number;
  /** It carries errors across a level of this many cells by itself, so a coarser one would only add dispatches. */
  readonly coarsestCells: number;
  /** The dissipation that it pairs with on coarse levels. */
  readonly coarseScheme: SchemeName;
  /** Whether viscous meshes are to be coarsened along the wall normal alone. */
  readonly coarsensNormalOnly?: boolean;
  /** Whether its cycles serve Newton's method, which takes over once the flow is near its solution. */
  readonly newton?: boolean;
  /** The cycle that suits it, if not the W-cycle. */
  cycle?(viscous: boolean): Cycle;
  /** Why it cannot work with a scheme, if it cannot. */
  refuses?(scheme: SchemeName): string | undefined;
  /** What it cannot solve and why, as the rest of a sentence that begins with its name. */
  refusesFlow?(method: Smoothing): string | undefined;
  /** The fields that it needs beyond those of the multigrid cycle. */
  fields(method: Smoothing): FieldName[];
  step(visit: Visit): void;
}
