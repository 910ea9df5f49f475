import { GAMMA } from "../src/solver/constants.ts";
import { FIELD_WIDTHS } from "../src/solver/fields.ts";

/** The departure of p / rho^gamma from its free-stream value, over the cells of a state. */
export function entropyError(state: Float64Array): { largest: number; rms: number } {
  let largest = 0;
  let squares = 0;
  for (let at = 0; at < state.length; at += FIELD_WIDTHS.state) {
    const error = Math.abs((1 + GAMMA * state[at + 4]) / (1 + state[at]) ** GAMMA - 1);
    largest = Math.max(largest, error);
    squares += error * error;
  }
  return { largest, rms: Math.sqrt((FIELD_WIDTHS.state * squares) / state.length) };
}
