import type { AnyLevel } from "../dual/levels.ts";
import { FIELD_WIDTHS } from "../fields.ts";
import type { Flows } from "../flows.ts";
import { MODELS } from "../models/index.ts";

/** A puff of cross flow, as a share of the stream; its distance behind the quarter chord and its radius, in chords. */
const PUFF = { speed: 0.2, distance: 1.5, radius: 0.5 };

function puffedStream({ centres, volumes, dimension }: AnyLevel, mach: number): Float64Array {
  const up = dimension - 1;
  const state = new Float64Array(FIELD_WIDTHS.state * volumes.length);
  for (let cell = 0; cell < volumes.length; cell++) {
    const distance = Math.hypot(centres[3 * cell] - PUFF.distance, centres[3 * cell + up]);
    state[FIELD_WIDTHS.state * cell + 1] = mach;
    state[FIELD_WIDTHS.state * cell + 1 + up] =
      mach * PUFF.speed * Math.exp(-((distance / PUFF.radius) ** 2));
  }
  return state;
}

/** Starts the active cases of a time-accurate run from the free stream. */
export function startImpulsively(
  { backend, multigrid, records, plan }: Flows,
  cases: readonly number[],
): void {
  multigrid.start(0);
  // A symmetric body at zero incidence would otherwise wait for round-off to start its wake shedding.
  for (const index of cases) {
    const { mach, alpha } = records[index].point;
    if (alpha === 0 && MODELS[plan.settings.method.model].viscous)
      backend.write("state", 0, index, puffedStream(plan.levels[0], mach));
  }
}
