import type { CheckpointOptions } from "../api/checkpoint-interval.ts";
import { refuseMisspelt } from "../api/misspelt.ts";
import type { SolveOptions } from "../api/prepare.ts";
import { openJob, type SolveHooks } from "../api/solve.ts";
import { InputError } from "../errors.ts";
import type { Result } from "../results/result.ts";
import { nodeEnvironment } from "./environment.ts";

export interface FolderOptions {
  /** A folder for the result files and checkpoints. */
  out?: string;
  /** Continues from the checkpoint in `out`. */
  resume?: boolean;
}

export async function solveInNode(
  request: SolveOptions & CheckpointOptions & FolderOptions,
  hooks: SolveHooks = {},
): Promise<Result> {
  const { out, resume = false, ...options } = { ...request };
  refuseMisspelt(options, ["out", "resume"]);
  if (out !== undefined && (typeof out !== "string" || out === "" || out.includes("\0")))
    throw new InputError("out must be the path of a folder.");
  if (typeof resume !== "boolean") throw new InputError("resume must be true or false.");
  if (resume && out === undefined)
    throw new InputError("resume needs out, the folder that holds the checkpoint.");
  const job = await openJob(nodeEnvironment, options);
  if (out === undefined) return job.solve(hooks);
  return (await import("./solve-to-folder.ts")).solveToFolder(out, job, resume, hooks);
}
