import type { Environment } from "../api/environment.ts";
import { SoniclineError } from "../errors.ts";
import type { Gpu } from "../gpu/device.ts";
import { GENERATOR } from "../version.ts";
import { checkForces, type Check } from "./check.ts";
import { measureCopy, type Copy } from "./copy.ts";
import { measureGradient, type GradientSpeed } from "./gradient.ts";
import type { Job } from "./jobs.ts";
import { profileKernels, type Profile } from "./kernels.ts";
import { measurePolar, type PolarSpeed } from "./polar.ts";
import { measureSpeed, type Speed } from "./speed.ts";

/** What came of a job: the value that its kind names, or why there is none. */
export interface Measurement {
  readonly job: Job;
  /** Absent on the CPU. A software adapter runs shaders on the CPU, so its figures say nothing of a GPU. */
  readonly adapter?: Pick<Gpu, "name" | "software">;
  readonly speed?: Speed;
  readonly copy?: Copy;
  readonly kernels?: Profile;
  readonly check?: Check;
  readonly polar?: PolarSpeed;
  readonly gradient?: GradientSpeed;
  readonly failure?: string;
  /** The most memory that the job's process held, where that can be known. */
  readonly peakProcessBytes?: number;
}

const MEASURES = {
  speed: measureSpeed,
  copy: measureCopy,
  kernels: profileKernels,
  check: checkForces,
  polar: measurePolar,
  gradient: measureGradient,
};

/** Runs a job on a device of its own. A mesh that does not fit, or a missing adapter, fails only this job. */
export async function measure(job: Job, { gpu: open, threads }: Environment): Promise<Measurement> {
  let adapter: Measurement["adapter"];
  const gpu = async (): Promise<Gpu> => {
    const opened = await open();
    adapter = { name: opened.name, software: opened.software };
    return opened;
  };
  try {
    const value = await MEASURES[job.kind](job, { gpu, threads });
    return { job, adapter, [job.kind]: value };
  } catch (error) {
    if (!(error instanceof SoniclineError)) throw error;
    return { job, adapter, failure: error.message };
  }
}

/** The JSON document of a bench run. `host` describes the machine. */
export function benchDocument(host: string, measurements: readonly Measurement[]): string {
  return `${JSON.stringify({ generator: GENERATOR, date: new Date().toISOString(), host, measurements }, null, 2)}\n`;
}
