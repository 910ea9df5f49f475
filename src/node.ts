import { solveIn } from "./api/solve.ts";
import { nodeEnvironment } from "./node/environment.ts";
import type { Result, SolveControl, SolveOptions } from "./public.ts";

export * from "./public.ts";

/** Meshes a shape and solves one flow. */
export function solve(options: SolveOptions, control?: SolveControl): Promise<Result> {
  return solveIn(nodeEnvironment, options, control);
}
