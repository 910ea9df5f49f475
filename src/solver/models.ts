import type { Call, FieldName, KernelName } from "./backend.ts";

/** Runs a kernel on the level that is being solved. */
type Run = (kernel: KernelName, call?: Partial<Call>) => void;

/** A flow model: how the eddy viscosity follows the flow. Each hook but the first two finds `gradients` current. */
export interface Model {
  readonly viscous: boolean;
  readonly turbulent: boolean;
  /** The fields that it needs on a level that is solved in its own right. */
  readonly fields: readonly FieldName[];
  /** Sets its own variables on the first level of a run, and on each finer one after that. */
  start?(run: Run): void;
  refine?(run: Run): void;
  /** Sets the eddy viscosity that belongs to the present variables. */
  settle?(run: Run, call: Pick<Call, "forcing" | "tripped">): void;
  /** Takes one step towards the steady state. */
  advance?(run: Run, call: Pick<Call, "forcing" | "tripped">): void;
}

/** The eddy viscosity and the velocity profile overshoot each other unless each update is held back. */
const RELAXATION = 0.7;
/** Half-sweeps on the Spalart-Allmaras system. Each carries the variable one cell downstream. */
const TURBULENCE_PASSES = 28;

function assembleTurbulence(run: Run, { forcing, tripped }: Pick<Call, "forcing" | "tripped">): void {
  run("turbulence-source", { tripped });
  run("turbulence-transport", { forcing });
}

export const MODELS = {
  euler: { viscous: false, turbulent: false, fields: [] },
  laminar: { viscous: true, turbulent: false, fields: [] },
  "baldwin-lomax": {
    viscous: true,
    turbulent: true,
    fields: [],
    settle: (run) => run("baldwin-lomax"),
    advance: (run) => run("baldwin-lomax", { alpha: RELAXATION }),
  },
  "spalart-allmaras": {
    viscous: true,
    turbulent: true,
    fields: ["turbulence", "turbulenceSystem", "turbulenceForcing", "turbulenceCorrection", "elimination"],
    start: (run) => run("turbulence-start"),
    refine: (run) => run("turbulence-prolong"),
    settle(run, call) {
      run("turbulence-update", { alpha: 0 });
      assembleTurbulence(run, call);
    },
    advance(run, call) {
      assembleTurbulence(run, call);
      for (let pass = 0; pass < TURBULENCE_PASSES; pass++) {
        run("turbulence-relax", { colour: pass % 2, first: Number(pass === 0) });
      }
      run("turbulence-update", { alpha: RELAXATION });
    },
  },
} as const satisfies Record<string, Model>;

export type ModelName = keyof typeof MODELS;
