import type { Backend } from "./backend.ts";
import type { Multigrid } from "./multigrid.ts";
import type { RunPlan } from "./plan.ts";
import type { PreciseSolutions } from "./precision/solutions.ts";
import type { CaseRecord } from "./stopping/case-record.ts";

/** The cases of a run, and what they are solved with. Each part of the driver works on these. */
export interface Flows {
  readonly plan: RunPlan;
  readonly backend: Backend;
  readonly multigrid: Multigrid;
  readonly records: CaseRecord[];
  readonly precise: PreciseSolutions;
}

/** A way to move cases on. A run asks each of its steppers in turn. */
export interface Stepper {
  /** Moves on those of some running cases that it can, and returns the rest. */
  advance(cases: readonly number[]): Promise<number[]>;
}
