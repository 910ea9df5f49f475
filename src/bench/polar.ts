import type { Environment } from "../api/environment.ts";
import { polarIn } from "../api/polar.ts";
import type { Job } from "./jobs.ts";

export interface PolarSpeed {
  readonly points: number;
  readonly converged: number;
  /** The whole call, with meshing and shader compilation. */
  readonly seconds: number;
  /** Converged points only. */
  readonly pointsPerSecond: number;
}

/** 32 angles, all short of the stall. */
const ANGLES = "-1:2.1:0.1";

export async function measurePolar(job: Job, environment: Environment): Promise<PolarSpeed> {
  const begun = performance.now();
  const { shape, options } = job.case;
  const { points } = await polarIn(environment, { ...options, shape, alpha: ANGLES, backend: job.backend });
  const seconds = (performance.now() - begun) / 1000;
  const converged = points.filter(({ status }) => status === "converged").length;
  return { points: points.length, converged, seconds, pointsPerSecond: converged / seconds };
}
