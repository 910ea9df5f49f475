import { FREE_STREAM_PRESSURE, LARGEST_CHANGE } from "../../solver/constants.ts";

/** The share of a change that keeps the density and pressure of the state at `at` well away from zero. */
export function safeShare(state: Float64Array, at: number, change: Float64Array, cutoff: number): number {
  const size = Math.max(
    Math.abs(change[0]) / (1 + state[at]),
    Math.abs(change[4]) / (cutoff * (FREE_STREAM_PRESSURE + state[at + 4])),
  );
  return LARGEST_CHANGE / Math.max(LARGEST_CHANGE, size);
}
