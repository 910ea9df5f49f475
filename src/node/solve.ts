import type { CheckpointOptions } from "../api/checkpoint-interval.ts";
import type { GradientOptions } from "../api/gradient.ts";
import { refuseMisspelt } from "../api/misspelt.ts";
import type { SolveOptions } from "../api/prepare.ts";
import { openJob, type Job, type SolveHooks } from "../api/solve.ts";
import { InputError } from "../errors.ts";
import type { Gradient } from "../results/gradient.ts";
import type { Result } from "../results/result.ts";
import { nodeEnvironment } from "./environment.ts";

export interface FolderOptions {
  /** A folder for the result files and checkpoints. */
  out?: string;
  /** Continues from the checkpoint in `out`. */
  resume?: boolean;
}

/** Checks the folder's options, and parts them from the rest. */
export function folderOptions<Request extends FolderOptions>(
  request: Request,
): FolderOptions & { options: Omit<Request, "out" | "resume"> } {
  const { out, resume = false, ...options } = { ...request };
  refuseMisspelt(options, ["out", "resume"]);
  if (out !== undefined && (typeof out !== "string" || out === "" || out.includes("\0")))
    throw new InputError("out must be the path of a folder.");
  if (typeof resume !== "boolean") throw new InputError("resume must be true or false.");
  if (resume && out === undefined)
    throw new InputError("resume needs out, the folder that holds the checkpoint.");
  return { out, resume, options };
}

async function runJob<Outcome extends Result>(
  job: Job<Outcome>,
  { out, resume = false }: FolderOptions,
  hooks: SolveHooks,
): Promise<Outcome> {
  if (out === undefined) return job.solve(hooks);
  return (await import("./solve-to-folder.ts")).solveToFolder(out, job, resume, hooks);
}

export async function solveInNode(
  request: SolveOptions & CheckpointOptions & FolderOptions,
  hooks: SolveHooks = {},
): Promise<Result> {
  const { options, ...folder } = folderOptions(request);
  return runJob(await openJob(nodeEnvironment, options), folder, hooks);
}

export async function gradientInNode(
  request: GradientOptions & FolderOptions,
  hooks: SolveHooks = {},
): Promise<Gradient> {
  const { options, ...folder } = folderOptions(request);
  const { openGradientJob } = await import("../api/gradient.ts");
  return runJob(await openGradientJob(nodeEnvironment, options), folder, hooks);
}
