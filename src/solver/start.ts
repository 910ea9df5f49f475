import { conditionsOf } from "./conditions.ts";
import type { Flows } from "./flows.ts";
import { startImpulsively } from "./time/start.ts";

/** The full-multigrid start begins on the coarsest level with this many cells around the section. */
const LEAST_START_CELLS = 48;
/** Cycles on the first level of that start, and on each later one. */
const START_CYCLES = { first: 10, later: 5 };
/** With a target lift the angle has to settle too, and that costs least on the coarse levels. */
const STEERED_START_CYCLES = { first: 30, later: 10 };

function fullMultigrid({ multigrid, plan }: Flows): void {
  const first = Math.max(
    0,
    plan.levels.findLastIndex(({ cells }) => cells[0] >= LEAST_START_CELLS),
  );
  const counts = multigrid.steered ? STEERED_START_CYCLES : START_CYCLES;
  multigrid.start(first);
  while (multigrid.top > 0) {
    const cycles = multigrid.top === first ? counts.first : counts.later;
    for (let cycle = 0; cycle < cycles; cycle++) multigrid.cycle(0);
    multigrid.refine();
  }
}

/** Queues the start of some cases from the free stream. */
export function startFlows(flows: Flows, cases: readonly number[]): void {
  const { backend, records, precise, plan } = flows;
  for (const index of cases) {
    backend.setConditions(index, conditionsOf(records[index].point, plan.settings, records[index].caution));
    precise.delete(index);
  }
  backend.activate(cases);
  if (plan.settings.method.time) startImpulsively(flows, cases);
  else fullMultigrid(flows);
}
