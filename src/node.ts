import type { CheckpointOptions } from "./api/checkpoint-interval.ts";
import { solveInNode, type FolderOptions } from "./node/solve.ts";
import type { Result, SolveControl, SolveOptions as CaseOptions } from "./public.ts";

export * from "./public.ts";

/** A shape, and the command line's flags in camelCase. */
export type SolveOptions = CaseOptions & CheckpointOptions & FolderOptions;

/** Meshes a shape and solves one flow. */
export function solve(options: SolveOptions, control?: SolveControl): Promise<Result> {
  return solveInNode(options, control);
}
