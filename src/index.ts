import type { CheckpointOptions } from "./api/checkpoint-interval.ts";
import type { DesignOptions } from "./api/design-request.ts";
import type { Environment } from "./api/environment.ts";
import type { GradientOptions } from "./api/gradient.ts";
import type { PolarOptions } from "./api/polar-plan.ts";
import { polarIn } from "./api/polar.ts";
import { solveIn } from "./api/solve.ts";
import { browserGpu } from "./gpu/device.ts";
import type {
  Design,
  DesignControl,
  Gradient,
  Polar,
  PolarControl,
  Result,
  SolveControl,
  SolveOptions as CaseOptions,
} from "./public.ts";

export * from "./public.ts";
export type { DesignOptions, GradientOptions, PolarOptions };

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

/** Solves one flow, and finds the derivatives of its forces. */
export async function gradient(options: GradientOptions, control: SolveControl = {}): Promise<Gradient> {
  const { openGradientJob } = await import("./api/gradient.ts");
  return (await openGradientJob(browser, options)).solve(control);
}

/** Changes a shape for the least drag, or for a target Cp. */
export async function design(options: DesignOptions, control?: DesignControl): Promise<Design> {
  return (await import("./api/design.ts")).designIn(browser, options, control);
}
