import type { Environment } from "../api/environment.ts";
import { Session } from "../api/session.ts";
import { GpuBackend } from "../gpu/backend.ts";
import type { Backend } from "../solver/backend.ts";
import type { Run } from "../solver/run.ts";
import type { Job } from "./jobs.ts";

const TRIALS = 3;
/** A trial lasts at least this many times as long as an empty one, whose read-back takes up to 155 ms in Firefox. */
const DELAYS_IN_TRIAL = 10;
/** A trial grows by no more than this at once, as a browser's clock may be too coarse to see a short one. */
const MOST_GROWTH = 16;
/** It aims this far past the length that it needs, so as not to creep up on it. */
const OVERSHOOT = 1.25;
/** Ends the growth where a clock never moves. */
const MOST_REPEATS = 2 ** 14;

/**
 * The seconds that one `work` takes: the best of a few trials that last about `budget` in all, or longer where
 * waiting for the device would otherwise be much of what is timed.
 */
export async function bestTime(
  time: (work: () => void) => Promise<number>,
  work: () => void,
  budget: number,
): Promise<number> {
  const trial = (repeats: number): Promise<number> =>
    time(() => {
      for (let repeat = 0; repeat < repeats; repeat++) work();
    });
  // The first may also wait for earlier work.
  const shortest = DELAYS_IN_TRIAL * Math.min(await trial(0), await trial(0));
  let seconds = await trial(1);
  // One pass that fills the budget is measurement enough.
  if (seconds > Math.max(budget, shortest)) return seconds;
  const wanted = Math.max(budget / TRIALS, shortest);
  let repeats = 1;
  while (seconds < wanted && repeats < MOST_REPEATS) {
    repeats = Math.min(
      MOST_REPEATS,
      Math.ceil(repeats * Math.min(MOST_GROWTH, (OVERSHOOT * wanted) / seconds)),
    );
    seconds = await trial(repeats);
  }
  for (let count = 1; count < TRIALS; count++) seconds = Math.min(seconds, await trial(repeats));
  return seconds / repeats;
}

/** Times by the wall clock, with the host's share of the work and one read-back, as a solve pays for both. */
export function wallTimer(backend: Backend): (work: () => void) => Promise<number> {
  return async (work) => {
    const begun = performance.now();
    work();
    await backend.readSamples(1);
    return (performance.now() - begun) / 1000;
  };
}

export function gpuBackendOf({ backend }: Run): GpuBackend {
  if (!(backend instanceof GpuBackend)) throw new TypeError("This measurement needs the GPU backend");
  return backend;
}

/** Lends a job's run, meshed and started, and frees it afterwards. */
export async function withRun<Value>(
  job: Job,
  environment: Environment,
  use: (run: Run, session: Session) => Promise<Value>,
): Promise<Value> {
  const session = await Session.open(
    { ...job.case.options, shape: job.case.shape, backend: job.backend },
    environment,
  );
  let run: Run | undefined;
  try {
    run = await session.createRun();
    run.start();
    return await use(run, session);
  } finally {
    run?.dispose();
    session.close();
  }
}
