import type { CheckpointOptions } from "./api/checkpoint-interval.ts";
import type { PolarOptions as SweepOptions } from "./api/polar-plan.ts";
import { polarInNode, type SweepFolderOptions } from "./node/polar.ts";
import { solveInNode, type FolderOptions } from "./node/solve.ts";
import type { Polar, PolarControl, Result, SolveControl, SolveOptions as CaseOptions } from "./public.ts";

export * from "./public.ts";

/** A shape, and the command line's flags in camelCase. */
export type SolveOptions = CaseOptions & CheckpointOptions & FolderOptions;

/** Meshes a shape and solves one flow. */
export function solve(options: SolveOptions, control?: SolveControl): Promise<Result> {
  return solveInNode(options, control);
}

/** The options of `solve`, of which `alpha`, `cl`, `mach` and `reynolds` may be lists and ranges. */
export type PolarOptions = SweepOptions & SweepFolderOptions;

/** Meshes a shape and solves a sweep of flows. */
export function polar(options: PolarOptions, control?: PolarControl): Promise<Polar> {
  return polarInNode(options, control);
}
