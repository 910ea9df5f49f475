import type { Environment } from "./api/environment.ts";
import { solveIn } from "./api/solve.ts";
import { browserGpu } from "./gpu/device.ts";
import type { Result, SolveControl, SolveOptions } from "./public.ts";

export * from "./public.ts";

const browser: Environment = { gpu: browserGpu };

/** Meshes a shape and solves one flow. */
export function solve(options: SolveOptions, control?: SolveControl): Promise<Result> {
  return solveIn(browser, options, control);
}
