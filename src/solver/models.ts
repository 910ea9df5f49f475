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

const env = (name: string, value: number): number => +(process.env[name] ?? value);

/** The eddy viscosity and the velocity profile overshoot each other unless each update is held back. */
const BALDWIN_LOMAX_RELAXATION = env("BLR", 0.7);
const SPALART_ALLMARAS = {
  relaxation: env("SAR", 0.7),
  productionDamping: env("SAD", 0),
  passes: env("SAP", 16),
  steps: env("SAS", 1),
};

function assembleTurbulence(run: Run, { forcing, tripped }: Pick<Call, "forcing" | "tripped">): void {
  run("turbulence-source", { tripped, implicitness: SPALART_ALLMARAS.productionDamping });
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
    advance: (run) => run("baldwin-lomax", { alpha: BALDWIN_LOMAX_RELAXATION }),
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
      for (let step = 0; step < SPALART_ALLMARAS.steps; step++) {
        assembleTurbulence(run, call);
        for (let pass = 0; pass < SPALART_ALLMARAS.passes; pass++) {
          run("turbulence-relax", { colour: pass % 2, first: Number(pass === 0) });
        }
        run("turbulence-update", { alpha: SPALART_ALLMARAS.relaxation });
      }
    },
  },
} as const satisfies Record<string, Model>;

export type ModelName = keyof typeof MODELS;
