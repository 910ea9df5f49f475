import { SA_FREE_STREAM, SA_LARGEST_FALL } from "../constants.ts";
import { transported } from "./transported.ts";

export const SA_PASSES = 28;

/** A change of the variable, held to what one update may take away. */
export function limitedChange(variable: number, change: number): number {
  return Math.max(change, -SA_LARGEST_FALL * (1 + Math.abs(variable)));
}

/**
 * One transport equation for the eddy viscosity (Spalart and Allmaras 1992), in the form that lets it be negative.
 * Its variable is stored in free-stream kinematic viscosities.
 */
export const spalartAllmaras = transported("spalart-allmaras", {
  variables: 1,
  limited: limitedChange,
  fields: [],
  rounds: 1,
  passes: SA_PASSES,
  start: ({ run }) => run("turbulence-start", { value: SA_FREE_STREAM }),
  linearise({ run, tripped }) {
    run("turbulence-source", { tripped });
    run("turbulence-transport");
  },
  update: ({ run }, share) => run("turbulence-update", { share }),
});
