import type { Environment } from "../api/environment.ts";
import { Session } from "../api/session.ts";
import { GpuBackend } from "../gpu/backend.ts";
import type { Backend } from "../solver/backend.ts";
import type { Run } from "../solver/run.ts";
import type { Job } from "./jobs.ts";

const TRIALS = 3;
/** Bounds a trial where the clock is too coarse to see one pass, as browsers make it. */
const MOST_REPEATS = 256;

/** The seconds that one `work` takes: the best of a few trials that last about `budget` in all. */
export async function bestTime(
  time: (work: () => void) => Promise<number>,
  work: () => void,
  budget: number,
): Promise<number> {
  let best = await time(work);
  // One pass that fills the budget is measurement enough.
  if (best > budget) return best;
  const repeats = Math.min(MOST_REPEATS, Math.ceil(budget / TRIALS / best));
  best = Infinity;
  for (let trial = 0; trial < TRIALS; trial++) {
    const seconds = await time(() => {
      for (let repeat = 0; repeat < repeats; repeat++) work();
    });
    best = Math.min(best, seconds / repeats);
  }
  return best;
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
