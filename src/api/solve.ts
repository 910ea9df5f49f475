import { progressOf, type Progress, type Result } from "../solver/result.ts";
import type { Run } from "../solver/run.ts";
import type { Environment } from "./environment.ts";
import type { SolveOptions } from "./prepare.ts";
import { Session } from "./session.ts";

export interface SolveControl {
  /** Stops the run after the batch of cycles in hand. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each batch of cycles. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Advances a started run until every case has a status. */
export async function finish(run: Run, { signal, onProgress }: SolveControl = {}): Promise<void> {
  while (run.running.length > 0) {
    signal?.throwIfAborted();
    const { running } = run;
    await run.advance();
    for (const index of running) onProgress?.(progressOf(run.records[index]));
  }
}

export async function solveIn(
  environment: Environment,
  options: SolveOptions,
  control: SolveControl = {},
): Promise<Result> {
  control.signal?.throwIfAborted();
  const session = await Session.open(options, environment);
  let run: Run | undefined;
  try {
    run = await session.createRun();
    run.start();
    await finish(run, control);
    return await session.result(run);
  } finally {
    run?.dispose();
    session.close();
  }
}
