import { SA_LEAST_SHARE } from "../constants.ts";
import { EDDY_RELAXATION, type ModelStep, type Model } from "./model.ts";

/** Half-sweeps on its system. Each carries the variable one cell downstream. */
const PASSES = 28;

function assemble({ run, forcing, tripped, timeRate }: ModelStep): void {
  run("turbulence-source", { tripped });
  run("turbulence-transport", { forcing });
  if (timeRate > 0) run("turbulence-derivative", { rate: timeRate });
}

/** One transport equation for the eddy viscosity (Spalart and Allmaras 1992). */
export const spalartAllmaras: Model = {
  viscous: true,
  turbulent: true,
  unknowns: [
    {
      field: "turbulence",
      forcing: "turbulenceForcing",
      kept: "keptTurbulence",
      past: "pastTurbulence",
      system: "turbulenceSystem",
      leastShare: SA_LEAST_SHARE,
    },
  ],
  fields: ["turbulenceCorrection", "elimination"],
  start: ({ run }) => run("turbulence-start"),
  refine: ({ run }) => run("turbulence-prolong"),
  shift: ({ run }, impulsive) => run("turbulence-shift", { impulsive }),
  settle(step) {
    step.run("turbulence-update", { share: 0 });
    assemble(step);
  },
  advance(step) {
    assemble(step);
    for (let pass = 0; pass < PASSES; pass++)
      step.run("turbulence-relax", { colour: pass % 2, fresh: pass === 0 });
    step.run("turbulence-update", { share: EDDY_RELAXATION });
  },
};
