import type { Environment } from "../api/environment.ts";
import { openGradientJob } from "../api/gradient.ts";
import type { Job } from "./jobs.ts";

export interface GradientSpeed {
  /** The flow from the free stream, with meshing and shader compilation. */
  readonly flowSeconds: number;
  /** All that the derivatives of the three forces add to that. */
  readonly seconds: number;
  readonly iterations: number;
}

export async function measureGradient(job: Job, environment: Environment): Promise<GradientSpeed> {
  const begun = performance.now();
  const { shape, options } = job.case;
  let flowSeconds = NaN;
  const opened = await openGradientJob(environment, {
    ...options,
    shape,
    variables: job.variables,
    backend: job.backend,
  });
  const { seconds, derivatives, adjointIterations } = await opened.solve({
    onSolved: async () => void (flowSeconds = (performance.now() - begun) / 1000),
  });
  return { flowSeconds, seconds: derivatives ? seconds - flowSeconds : NaN, iterations: adjointIterations };
}
