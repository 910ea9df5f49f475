import { OUTPUT_NAMES, outputFiles, readFlow, type OutputName } from "../api/outputs.ts";
import type { Job, SolveHooks } from "../api/solve.ts";
import { InputError } from "../errors.ts";
import type { FlowField } from "../results/flow-field.ts";
import type { Result } from "../results/result.ts";
import { OutFolder } from "./out-folder.ts";

/** The run is done but its files could not be written. The figures need not be lost with them. */
export class UnsavedError extends InputError {
  constructor(
    readonly result: Result,
    cause: InputError,
  ) {
    super(cause.message, { cause });
  }
}

async function solveInto<Outcome extends Result>(
  folder: OutFolder<OutputName>,
  job: Job<Outcome>,
  resume: boolean,
  hooks: SolveHooks,
): Promise<Outcome> {
  const warnings = new Set<string>();
  const warn = (warning: string): void => {
    if (!warnings.has(warning)) hooks.onWarning?.(warning);
    warnings.add(warning);
  };
  const resumeFrom = hooks.resumeFrom ?? (resume ? await folder.readCheckpoint() : undefined);
  if (resume && !resumeFrom)
    warn(`There is no ${folder.checkpointPath} to resume from, so the run starts afresh.`);
  const usersCase = await folder.holdsUsersCase();
  if (usersCase)
    warn(
      "The folder's case.json was not written by Sonicline, so it is kept. result.json reproduces this run.",
    );

  let flow: FlowField | undefined;
  const solved = await job.solve({
    ...hooks,
    resumeFrom,
    async onCheckpoint(bytes) {
      // The disk may have room again by the end, so the run goes on.
      await folder.writeCheckpoint(bytes).catch((error: Error) => warn(error.message));
      await hooks.onCheckpoint?.(bytes);
    },
    async onSolved(session, run) {
      flow = await readFlow(session, run);
    },
  });
  const result = { ...solved, warnings: [...solved.warnings, ...warnings] };
  try {
    await folder.writeResults(
      outputFiles({ source: job.source, result, flow }),
      usersCase ? ["case.json"] : [],
    );
  } catch (error) {
    throw error instanceof InputError ? new UnsavedError(result, error) : error;
  }
  return result;
}

export async function solveToFolder<Outcome extends Result>(
  path: string,
  job: Job<Outcome>,
  resume: boolean,
  hooks: SolveHooks,
): Promise<Outcome> {
  const folder = await OutFolder.open(path, OUTPUT_NAMES, "checkpoint.bin");
  try {
    return await solveInto(folder, job, resume, hooks);
  } catch (error) {
    await folder.abandon();
    throw error;
  }
}
