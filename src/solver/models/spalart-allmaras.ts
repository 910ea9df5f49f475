import { SA_LARGEST_FALL } from "../constants.ts";
import type { ModelStep, Model } from "./model.ts";

/** Half-sweeps on its system. Each carries the variable one cell downstream. */
const PASSES = 28;

/** A change of the variable, held to what one update may take away. */
export function limitedFall(variable: number, change: number): number {
  return Math.max(change, -SA_LARGEST_FALL * (1 + Math.abs(variable)));
}

function assemble({ run, forcing, tripped, timeRate }: ModelStep): void {
  run("turbulence-source", { tripped });
  run("turbulence-transport", { forcing });
  if (timeRate > 0) run("turbulence-derivative", { rate: timeRate });
}

/** One transport equation for the eddy viscosity (Spalart and Allmaras 1992), in the form that lets it be negative. */
export const spalartAllmaras: Model = {
  viscous: true,
  turbulent: true,
  unknowns: [
    {
      field: "turbulence",
      forcing: "turbulenceForcing",
      kept: "keptTurbulence",
      past: "pastTurbulence",
      memory: "turbulenceMemory",
      system: "turbulenceSystem",
      limited: limitedFall,
    },
  ],
  fields: ["turbulenceCorrection", "elimination"],
  start: ({ run }) => run("turbulence-start"),
  refine: ({ run }) => run("turbulence-prolong"),
  shift: ({ run }, impulsive) => run("turbulence-shift", { impulsive }),
  remember: ({ run, depth }) => run("turbulence-mix", { depth, opening: true }),
  mix({ run, depth }) {
    run("turbulence-mix", { depth });
    run("turbulence-update", { share: 0 });
  },
  settle(step) {
    step.run("turbulence-update", { share: 0 });
    assemble(step);
  },
  advance(step) {
    assemble(step);
    step.run("turbulence-factor");
    for (let pass = 0; pass < PASSES; pass++)
      step.run("turbulence-relax", {
        colour: pass % 2,
        fresh: pass === 0,
      });
    step.run("turbulence-update", { share: step.share });
  },
};
