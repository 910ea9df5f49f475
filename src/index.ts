import type { CheckpointOptions } from "./api/checkpoint-interval.ts";
import type { Environment } from "./api/environment.ts";
import type { PolarOptions } from "./api/polar-plan.ts";
import { polarIn } from "./api/polar.ts";
import { solveIn } from "./api/solve.ts";
import { browserGpu } from "./gpu/device.ts";
import type { Polar, PolarControl, Result, SolveControl, SolveOptions as CaseOptions } from "./public.ts";

export * from "./public.ts";
export type { PolarOptions };

/** A shape, and the command line's flags in camelCase. */
export type SolveOptions = CaseOptions & CheckpointOptions;

const browser: Environment = { gpu: browserGpu };

/** Meshes a shape and solves one flow. */
export function solve(options: SolveOptions, control?: SolveControl): Promise<Result> {
  return solveIn(browser, options, control);
}

/** Meshes a shape and solves a sweep of flows. */
export function polar(options: PolarOptions, control?: PolarControl): Promise<Polar> {
  return polarIn(browser, options, control);
}
