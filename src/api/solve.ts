import { pointWarnings } from "../case/range-warnings.ts";
import { DeviceLostError, InputError } from "../errors.ts";
import { progressOf, type Progress, type Result } from "../results/result.ts";
import type { Run } from "../solver/run.ts";
import { batches, MOST_LOSSES } from "./batches.ts";
import { openCase, type Case } from "./case-file.ts";
import { checkpointSeconds, type CheckpointOptions } from "./checkpoint-interval.ts";
import type { Environment } from "./environment.ts";
import { refuseMisspelt } from "./misspelt.ts";
import type { SolveOptions } from "./prepare.ts";
import { Session } from "./session.ts";

export interface SolveControl {
  /** Stops the run after the batch of cycles in hand. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each batch of cycles. */
  readonly onProgress?: (progress: Progress) => void;
  /** Given a checkpoint at each interval, when the signal stops the run, and at its end. The run waits for it. */
  readonly onCheckpoint?: (checkpoint: Uint8Array) => void | Promise<void>;
  /** A checkpoint of the same mesh and flow, to continue from. */
  readonly resumeFrom?: Uint8Array;
}

/** What our own front ends may add. */
export interface SolveHooks extends SolveControl {
  /** Called with each warning as soon as it is known. */
  readonly onWarning?: (warning: string) => void;
  /** The last chance to read from the device. It is called again if the device is lost meanwhile. */
  readonly onSolved?: (session: Session, run: Run) => Promise<void>;
}

/** Advances a started run until every case has a status. `betweenBatches` is skipped after the last. */
export async function finish(
  run: Run,
  { signal, onProgress }: SolveControl = {},
  betweenBatches?: () => Promise<void>,
): Promise<void> {
  for await (const cases of batches(run, signal)) {
    for (const index of cases) onProgress?.(progressOf(run.records[index]));
    if (run.running.length > 0) await betweenBatches?.();
  }
}

/** One case, solved through the loss of its device. Between devices all that remains of it is a checkpoint. */
class Solution {
  private checkpoint: Uint8Array | undefined;
  private savedAt = performance.now();
  private losses = 0;
  private readonly told = new Set<string>();
  private readonly recoveries: string[] = [];

  constructor(
    private readonly source: Case,
    private readonly intervalMs: number,
    private readonly hooks: SolveHooks,
  ) {
    this.checkpoint = hooks.resumeFrom;
  }

  async solve(): Promise<Result> {
    const { shape, options, environment } = this.source;
    const stored = this.checkpoint && (await import("./checkpoint.ts")).checkpointDefaults(this.checkpoint);
    for (;;) {
      const session = await Session.open({ ...stored, ...options, shape }, environment);
      let run: Run | undefined;
      try {
        const flow = session.setup.options;
        this.tell([...session.warnings, ...pointWarnings(flow, flow)]);
        run = await session.createRun();
        return await this.solveOn(session, run);
      } catch (error) {
        if (!(error instanceof DeviceLostError) || ++this.losses > MOST_LOSSES) throw error;
        const from = this.checkpoint ? "its last checkpoint" : "the start";
        this.recoveries.push(
          `The GPU device was lost after cycle ${run?.records[0].history.length ?? 0}, and the run went on from ${from}.`,
        );
        this.tell(this.recoveries);
      } finally {
        run?.dispose();
        session.close();
      }
    }
  }

  private async solveOn(session: Session, run: Run): Promise<Result> {
    const { signal, onCheckpoint, onSolved } = this.hooks;
    if (this.checkpoint)
      (await import("./checkpoint.ts")).restoreCheckpoint(session.setup, run, this.checkpoint);
    else run.start();
    await finish(run, this.hooks, async () => {
      this.tell(run.records[0].events);
      const wanted = onCheckpoint !== undefined || run.backend.kind === "gpu";
      if (wanted && performance.now() - this.savedAt >= this.intervalMs) await this.save(session, run);
      else if (onCheckpoint && signal?.aborted) await this.save(session, run);
    });
    if (onCheckpoint) await this.save(session, run);
    const result = await session.result(run, 0, signal);
    await onSolved?.(session, run);
    this.tell(result.warnings);
    return { ...result, warnings: [...result.warnings, ...this.recoveries] };
  }

  private async save(session: Session, run: Run): Promise<void> {
    const bytes = await (await import("./checkpoint.ts")).saveCheckpoint(session.setup, run);
    if (!bytes) return;
    this.checkpoint = bytes;
    if (run.running.length > 0) this.losses = 0;
    await this.hooks.onCheckpoint?.(bytes);
    this.savedAt = performance.now();
  }

  private tell(warnings: readonly string[]): void {
    for (const warning of warnings) {
      if (!this.told.has(warning)) this.hooks.onWarning?.(warning);
      this.told.add(warning);
    }
  }
}

/** A request that has passed its first checks, and has not yet touched a device. */
export interface Job<Outcome extends Result = Result> {
  readonly source: Case;
  solve(hooks: SolveHooks): Promise<Outcome>;
}

export async function openJob(
  environment: Environment,
  request: SolveOptions & CheckpointOptions,
): Promise<Job> {
  const opened = performance.now();
  const { checkpointInterval, ...options } = { ...request };
  refuseMisspelt(options, ["checkpointInterval"]);
  const seconds = checkpointSeconds(checkpointInterval);
  const source = await openCase(options, environment);
  return {
    source,
    async solve(hooks) {
      if (hooks.resumeFrom !== undefined && !(hooks.resumeFrom instanceof Uint8Array))
        throw new InputError("resumeFrom must be a checkpoint's bytes, in a Uint8Array.");
      hooks.signal?.throwIfAborted();
      const result = await new Solution(source, 1000 * seconds, hooks).solve();
      return { ...result, seconds: (performance.now() - opened) / 1000 };
    },
  };
}

export async function solveIn(
  environment: Environment,
  options: SolveOptions & CheckpointOptions,
  control: SolveHooks = {},
): Promise<Result> {
  return (await openJob(environment, options)).solve(control);
}
