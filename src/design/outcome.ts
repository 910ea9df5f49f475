// What a design tells its caller.
import type { DesignSettings } from "../case/design-options.ts";
import type { InlineSection, InlineWing } from "../io/wing/json.ts";
import type { Result } from "../results/result.ts";

/** One shape that a design took. A shape is entered again when it moves to a finer mesh. */
export interface DesignStep {
  iteration: number;
  cells: number[];
  /** The mean drag of the design points, each at its target lift; or half the integral of the squared miss of a target Cp. */
  objective: number;
  /** The drag is the mean of the points', and the others are the first point's. */
  cl: number;
  cd: number;
  cm: number;
  alpha: number;
  /** Whether it meets every limit. */
  feasible: boolean;
}

/** Where a design has got to. */
export interface DesignProgress extends DesignStep {
  /** The best shape so far: that of least objective which meets every limit, or else the latest. */
  shape: InlineSection | InlineWing;
  /** Round the latest shape at the first design point: a section, or some cuts of a wing. */
  pressures: Pressures[];
  /** Up to and with this step. */
  history: DesignStep[];
}

/** One flow in short. The forces are null where it did not converge. */
export interface Performance {
  mach: number;
  alpha: number;
  cl: number | null;
  cd: number | null;
  cm: number | null;
}

/** The given shape and the designed one, on fresh meshes with the same cells. */
export interface Comparison {
  cells: number[];
  baseline: Performance[];
  optimum: Performance[];
}

/** Where a limit is nearest to being broken, on the designed shape. */
export interface LimitResult {
  /** The option that sets it, or `convexity`. */
  name: string;
  bound: number;
  value: number;
  met: boolean;
}

export interface Design {
  /** `converged` when every limit is met and further steps gain little. */
  status: "converged" | "not-converged";
  iterations: number;
  /** The first design point, on fresh meshes. */
  baseline: Result;
  optimum: Result;
  limits: LimitResult[];
  /** Every design point; the first of them on a finer mesh; and Mach numbers round it, on the rough mesh. */
  points: Comparison;
  finer: Comparison;
  offDesign: Comparison;
  history: DesignStep[];
  /** The new shape, which `solve` takes as it is. */
  shape: InlineSection | InlineWing;
  settings: DesignSettings;
  warnings: string[];
  seconds: number;
}

/** A loop round a section, or round a wing's cut at a share of the half span. A cut is in its own chords. */
export interface Pressures {
  station?: number;
  x: number[];
  height: number[];
  cp: number[];
}

/** Those of a section, or of every other cut of a wing. */
export function pressuresIn({ surface, cuts }: Pick<Result, "surface" | "cuts">): Pressures[] {
  if (cuts)
    return cuts.filter((_, n) => n % 2 === 0).map(({ station, x, z, cp }) => ({ station, x, height: z, cp }));
  return surface ? [{ x: surface.x, height: surface.y, cp: surface.cp }] : [];
}
