import { saveCheckpoint } from "../../api/checkpoint.ts";
import { planPolar, type PolarOptions, type PolarPlan } from "../../api/polar-plan.ts";
import { solvePoints, type PolarHooks } from "../../api/polar.ts";
import { prepare } from "../../api/prepare.ts";
import { cellCount } from "../../mesh/mesh.ts";
import { atPoint } from "../case-spec.ts";
import { messageOf } from "../channel.ts";
import type { Replies, SweepOrder } from "../messages.ts";
import type { PageChannel } from "./page-channel.ts";
import { finalCuts } from "./report.ts";
import type { Workspace } from "./workspace.ts";

/** A software adapter gains nothing from solving more cells at once, and would freeze the screen for longer. */
const SOFTWARE_CELLS = 2 ** 14;

interface Progress extends SweepOrder {
  plan?: PolarPlan;
  readonly finished: Set<number>;
}

/** Solves the sweep that the page last asked for, beside whichever of its points is on show. */
export class Sweep {
  private progress?: Progress;
  private paused = false;
  private running = new AbortController();
  private ended = Promise.resolve();

  constructor(
    private readonly page: PageChannel,
    private readonly workspace: Workspace,
  ) {}

  /** It waits for `ready`, so that the last case has ended its batch first. */
  start(order: SweepOrder, ready: Promise<void>): void {
    this.progress = { ...order, finished: new Set() };
    this.ended = this.ended.then(() => ready);
    this.restart();
  }

  /** Resolves when the batch in hand has ended. */
  stop(): Promise<void> {
    this.progress = undefined;
    this.restart();
    return this.ended;
  }

  /** Points that were unfinished start afresh after a pause. */
  pause(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    this.restart();
  }

  private restart(): void {
    const { progress } = this;
    this.running.abort();
    const { signal } = (this.running = new AbortController());
    if (!progress || this.paused) return;
    // The last sweep frees its buffers first.
    this.ended = this.ended
      .then(() => this.solve(progress, signal))
      .catch((error: unknown) => {
        if (!signal.aborted) this.page.send("failed", { id: progress.id, message: messageOf(error) });
      });
  }

  private async solve(progress: Progress, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const left = progress.left.filter((index) => !progress.finished.has(index));
    if (left.length === 0) return;
    const { shape, environment } = this.workspace.shapeOf(progress.spec.shape);
    const plan = (progress.plan ??= await planPolar(
      { ...progress.spec.options, shape } as PolarOptions,
      environment,
    ));
    const together = await this.pointsAtOnce(plan);
    while (left.length > 0)
      await solvePoints(plan, this.hooksFor(progress, plan, signal), left.splice(0, together));
  }

  private async pointsAtOnce({ source: { shape, options, environment } }: PolarPlan): Promise<number> {
    if (options.backend === "cpu" || !(await this.workspace.isSoftware())) return Infinity;
    const { plan } = await prepare({ ...options, shape }, environment);
    return Math.ceil(SOFTWARE_CELLS / cellCount(plan.cells));
  }

  private hooksFor({ spec, finished }: Progress, { points }: PolarPlan, signal: AbortSignal): PolarHooks {
    let flow: Pick<Replies["solved"], "checkpoint" | "wall"> = {};
    return {
      signal,
      onSolved: async ({ session, run, slot }) => {
        flow = {
          checkpoint: await saveCheckpoint(session.setup, run, slot),
          wall: await finalCuts(session, run, slot),
        };
      },
      onPoint: (result, index) => {
        finished.add(index);
        this.page.send("solved", { spec: atPoint(spec, points[index]), ofSweep: true, result, ...flow });
      },
    };
  }
}
