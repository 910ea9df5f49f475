import type { Environment } from "../api/environment.ts";
import { finish } from "../api/solve.ts";
import { GpuBackend } from "../gpu/backend.ts";
import type { Counts } from "../gpu/recorder.ts";
import { progressOf, type Progress } from "../results/result.ts";
import type { Run } from "../solver/run.ts";
import type { Job } from "./jobs.ts";
import { bestTime, wallTimer, withRun } from "./timing.ts";

export interface Speed {
  readonly secondsPerCycle: number;
  /** Fine cells, or an unstructured mesh's vertices, times multigrid cycles, over seconds. */
  readonly cellUpdatesPerSecond: number;
  /** What the backend's buffers or arrays hold. */
  readonly bytesPerCell: number;
  readonly perCycle?: Counts;
  /** `seconds` is the whole solve, with meshing and shader compilation. */
  readonly settled?: Pick<Progress, "status" | "cycles" | "cl" | "cd"> & { readonly seconds: number };
}

/** On larger meshes the reference only runs a few cycles. */
const MOST_SETTLED_CPU_CELLS = 2 ** 16;

/** Counted over the run's first batch, so that read-backs are the driver's own. */
async function firstBatch(run: Run): Promise<Counts | undefined> {
  const { backend } = run;
  if (!(backend instanceof GpuBackend)) return undefined;
  const before = backend.counts;
  await run.advance();
  const each = (name: keyof Counts): number =>
    (backend.counts[name] - before[name]) / run.records[0].history.length;
  return {
    dispatches: each("dispatches"),
    bytesMoved: each("bytesMoved"),
    readBacks: each("readBacks"),
    serialSteps: each("serialSteps"),
  };
}

export function measureSpeed(job: Job, environment: Environment): Promise<Speed> {
  return withRun(job, environment, async (run, session) => {
    const cells = run.plan.levels[0].volumes.length;
    const perCycle = await firstBatch(run);
    let settled: Speed["settled"];
    if (job.backend === "gpu" || cells <= MOST_SETTLED_CPU_CELLS) {
      await finish(run);
      const { status, cycles, cl, cd } = progressOf(run.records[0]);
      settled = { status, cycles, cl, cd, seconds: (performance.now() - session.opened) / 1000 };
    }
    const secondsPerCycle = await bestTime(wallTimer(run.backend), () => run.multigrid.cycle(0), job.seconds);
    const bytesPerCell = run.backend.bytes / cells;
    return {
      secondsPerCycle,
      cellUpdatesPerSecond: cells / secondsPerCycle,
      bytesPerCell,
      perCycle,
      settled,
    };
  });
}
