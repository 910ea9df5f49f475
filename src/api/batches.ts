import type { Run } from "../solver/run.ts";

/** A device that is lost this often without the run getting further will not see it through. */
export const MOST_LOSSES = 3;
/** The CPU backend never waits, so signals and timers get a turn this often. */
const TURN_MS = 50;
let lastTurn = performance.now();

/** Advances a started run until every case has a status, and after each batch gives the cases that took part. */
export async function* batches(run: Run, signal?: AbortSignal): AsyncGenerator<number[]> {
  while (run.running.length > 0) {
    signal?.throwIfAborted();
    const { running } = run;
    await run.advance();
    if (run.backend.kind === "cpu" && performance.now() - lastTurn > TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    }
    yield running;
  }
}
