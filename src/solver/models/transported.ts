import { sweepsOf } from "../colours.ts";
import type { FieldName } from "../fields.ts";
import { Forcing, type TransportedName } from "../kernels.ts";
import type { Model, ModelStep, ModelUnknown } from "./model.ts";

/** What a model with transport equations brings of its own. */
interface Closure
  extends Pick<ModelUnknown, "variables" | "limited">, Pick<Model, "algebraic" | "wallUnits"> {
  readonly fields: readonly FieldName[];
  /** The times that it is linearised and updated in a cycle. */
  readonly rounds: number;
  /** Half-sweeps on the system in each round. Each carries the variables one cell downstream. */
  readonly passes: number;
  start(step: ModelStep): void;
  /** Fills each cell's row of the system of the steady equations. */
  linearise(step: ModelStep): void;
  /** Adds a share of the correction to the variables, and sets the eddy viscosity. */
  update(step: ModelStep, share: number): void;
}

/** A model whose variables are moved on by the `turbulence-*` kernels. */
export function transported(model: TransportedName, closure: Closure): Model {
  const { variables, limited, fields, rounds, passes, start, linearise, update } = closure;
  function assemble(step: ModelStep): void {
    const { run, forcing, timeRate } = step;
    linearise(step);
    if (forcing !== Forcing.none) run("turbulence-force", { model, forcing });
    if (timeRate > 0) run("turbulence-derivative", { model, rate: timeRate });
  }
  return {
    viscous: true,
    turbulent: true,
    algebraic: closure.algebraic,
    wallUnits: closure.wallUnits,
    unknowns: [
      {
        field: "turbulence",
        forcing: "turbulenceForcing",
        kept: "keptTurbulence",
        past: "pastTurbulence",
        memory: "turbulenceMemory",
        system: "turbulenceSystem",
        variables,
        limited,
      },
    ],
    fields: ["turbulenceCorrection", "turbulencePivots", ...fields],
    start,
    refine: ({ run }) => run("turbulence-prolong", { model }),
    shift: ({ run }, impulsive) => run("turbulence-shift", { model, impulsive }),
    remember: ({ run, depth }) => run("turbulence-mix", { model, depth, opening: true }),
    mix(step) {
      step.run("turbulence-mix", { model, depth: step.depth });
      update(step, 0);
    },
    settle(step) {
      update(step, 0);
      assemble(step);
    },
    advance(step) {
      for (let round = 0; round < rounds; round++) {
        assemble(step);
        step.run("turbulence-factor", { model });
        for (const sweep of sweepsOf(passes, step.colours)) step.run("turbulence-relax", { model, ...sweep });
        update(step, step.share);
      }
    },
  };
}
