import type { Environment } from "../api/environment.ts";
import type { Backend } from "../solver/backend.ts";
import type { Run } from "../solver/run.ts";
import type { Job } from "./jobs.ts";
import { bestTime, gpuBackendOf, withRun } from "./timing.ts";

/** All the calls of one kernel in a cycle, on the finest level or on the coarser ones together. */
export interface KernelTime {
  readonly kernel: string;
  readonly levels: "finest" | "coarser";
  readonly dispatches: number;
  readonly bytes: number;
  readonly seconds: number;
}

export interface Profile {
  readonly clock: "timestamp queries" | "wall clock";
  /** Slowest first. */
  readonly kernels: readonly KernelTime[];
}

type KernelCall = Parameters<Backend["run"]>;

/** The share of a job's timing budget that each kernel gets. */
const BUDGET_SHARE = 0.2;

function recordCycle({ backend, multigrid }: Run): KernelCall[] {
  const calls: KernelCall[] = [];
  const { run } = backend;
  backend.run = (...call) => {
    calls.push(call);
    run.apply(backend, call);
  };
  multigrid.cycle(0);
  backend.run = run;
  return calls;
}

/** Records one cycle of a developed flow, and replays each kind of call by itself. */
export function profileKernels(job: Job, environment: Environment): Promise<Profile> {
  return withRun(job, environment, async (run, session) => {
    const backend = gpuBackendOf(run);
    await run.advance();
    const groups = new Map<string, KernelCall[]>();
    for (const call of recordCycle(run)) {
      const key = `${call[0]} ${call[1] === 0}`;
      groups.set(key, [...(groups.get(key) ?? []), call]);
    }
    backend.copy("state", "keptState", 0);

    const kernels: KernelTime[] = [];
    for (const calls of groups.values()) {
      const replay = (): void => calls.forEach((call) => backend.run(...call));
      const before = backend.counts;
      replay();
      const { dispatches, bytesMoved } = backend.counts;
      kernels.push({
        kernel: calls[0][0],
        levels: calls[0][1] === 0 ? "finest" : "coarser",
        dispatches: dispatches - before.dispatches,
        bytes: bytesMoved - before.bytesMoved,
        seconds: await bestTime((work) => backend.time(work), replay, BUDGET_SHARE * job.seconds),
      });
      // Updates that are repeated out of turn spoil the flow, and a spoilt flow may take other branches.
      backend.copy("keptState", "state", 0);
    }
    const stamped = session.compute.gpu?.device.features.has("timestamp-query");
    return {
      clock: stamped ? "timestamp queries" : "wall clock",
      kernels: kernels.sort((a, b) => b.seconds - a.seconds),
    };
  });
}
