import type { CheckpointOptions } from "./api/checkpoint-interval.ts";
import type { DesignOptions as ShapeOptions } from "./api/design-request.ts";
import type { GradientOptions as FlowOptions } from "./api/gradient.ts";
import type { PolarOptions as SweepOptions } from "./api/polar-plan.ts";
import { polarInNode, type SweepFolderOptions } from "./node/polar.ts";
import { gradientInNode, solveInNode, type FolderOptions } from "./node/solve.ts";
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

/** The options of `solve`, and the number of shape `variables`. */
export type GradientOptions = FlowOptions & FolderOptions;

/** Solves one flow, and finds the derivatives of its forces. */
export function gradient(options: GradientOptions, control?: SolveControl): Promise<Gradient> {
  return gradientInNode(options, control);
}

/** The options of `solve`, of which `mach`, `cl`, `alpha` and `reynolds` may be lists, and those of a design. */
export type DesignOptions = ShapeOptions & FolderOptions;

/** Changes a shape for the least drag, or for a target Cp. */
export async function design(options: DesignOptions, control?: DesignControl): Promise<Design> {
  return (await import("./node/design.ts")).designInNode(options, control);
}
