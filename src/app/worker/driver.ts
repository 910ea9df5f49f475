import { restoreCheckpoint } from "../../api/checkpoint.ts";
import { DeviceLostError, InputError } from "../../errors.ts";
import type { Gpu } from "../../gpu/device.ts";
import { messageOf } from "../channel.ts";
import type { Order } from "../messages.ts";
import type { Display } from "./display.ts";
import { recordMoment } from "./film.ts";
import { LiveCase } from "./live-case.ts";
import type { PageChannel } from "./page-channel.ts";
import { reportOf } from "./report.ts";
import type { Workspace } from "./workspace.ts";

/** Reports are at least this far apart, and take at most about this share of the time. */
const REPORTS = { leastGapMs: 30, share: 0.25 };
/** A case that loses this many devices without getting further is taken to be the cause. */
const MOST_LOSSES = 2;

type Task = (live: LiveCase | undefined) => Promise<void>;

/** Runs the case that the page last asked for, a batch at a time. Only one thing touches the run at once. */
export class Driver {
  private live?: LiveCase;
  /** The order being solved, and a later one. A slider sends many, and only the last matters. */
  private current?: Order;
  private waiting?: Order;
  private readonly tasks: Task[] = [];
  private paused = false;
  private failed = false;
  private lost = false;
  private losses = 0;
  private busy = false;
  private nextReport = 0;
  /** Ends the work on the current order's error estimate. */
  private outdated = new AbortController();

  constructor(
    private readonly page: PageChannel,
    private readonly workspace: Workspace,
    private readonly display: Display,
  ) {}

  order(order: Order): void {
    this.outdated.abort();
    this.waiting = { ...order, restart: order.restart || this.waiting?.restart === true };
    this.losses = 0;
    void this.work();
  }

  /** Leaves the present case as it is, until the next order. */
  rest(): void {
    this.outdated.abort();
    this.waiting = undefined;
  }

  pause(paused: boolean): void {
    this.paused = paused;
    void this.work();
  }

  /** Does something between two batches. If it fails, the user is told and the run goes on. */
  between(task: Task): void {
    this.tasks.push(task);
    void this.work();
  }

  /** Takes the case to a new device, if it was on this one. */
  recover(gpu: Gpu): void {
    if (this.live?.session.compute.gpu !== gpu) return;
    this.lost = true;
    void this.work();
  }

  private async work(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    // The timer lets messages in, which the CPU backend would otherwise never wait for.
    do await new Promise((resolve) => setTimeout(resolve));
    while (await this.step().catch((error: unknown) => this.fail(error)));
    this.busy = false;
  }

  /** Does the most urgent thing; false if there was nothing to do. */
  private async step(): Promise<boolean> {
    if (this.lost) this.replaceDevice();
    const task = this.tasks.shift();
    if (task) {
      await task(this.live).catch((error: unknown) =>
        this.page.send("notice", { kind: "error", message: messageOf(error) }),
      );
    } else if (this.paused && !this.waiting?.result) {
      // A point that has been solved only needs showing, which a pause does not hold up.
      return false;
    } else if (this.waiting) {
      await this.begin(this.waiting);
    } else if (this.live?.running && !this.failed && !this.outdated.signal.aborted) {
      await this.live.advance();
      await this.record(this.live);
      if (!this.live.running || this.paused || performance.now() > this.nextReport)
        await this.report(this.live);
      if (await this.live.keep()) this.losses = 0;
    } else {
      return false;
    }
    return true;
  }

  private async begin(job: Order): Promise<void> {
    [this.current, this.waiting, this.failed, this.outdated] = [job, undefined, false, new AbortController()];
    const live = await this.liveFor(job);
    const { session, started } = live;
    live.final = job.result;
    await live.advance((run) => {
      try {
        if (job.checkpoint) return restoreCheckpoint(session.setup, run, job.checkpoint);
      } catch (error) {
        // A kept flow that no longer fits its mesh is solved for again. A user's own checkpoint is refused.
        if (!job.result || !(error instanceof InputError)) throw error;
        live.final = undefined;
      }
      if (!started) run.start();
    });
    if (live.running) live.final = undefined;
    await this.record(live);
    await this.report(live);
    await live.keep();
  }

  private async liveFor({ spec, restart }: Order): Promise<LiveCase> {
    if (!restart && this.live?.continueTo(spec, this.workspace)) return this.live;
    this.live = await LiveCase.open(spec, this.workspace, () => this.close());
    this.page.send("scene", this.live.scene);
    return this.live;
  }

  private async record(live: LiveCase): Promise<void> {
    const moment = await recordMoment(live);
    if (moment) this.page.send("moment", moment);
  }

  private async report(live: LiveCase): Promise<void> {
    const begun = performance.now();
    const report = await reportOf(live, this.outdated.signal);
    // The picture goes first, so that a final status always comes with its own flow.
    if (report.status === "diverged") this.display.clear();
    else await this.display.show(live, report.mach);
    const { id = 0, spec, ofSweep, result } = this.current ?? {};
    const recalled =
      result && result === live.final ? { backend: result.backend, adapter: result.adapter } : undefined;
    if (spec && live.final && !recalled) {
      await live.keep();
      const checkpoint = report.status === "diverged" ? undefined : live.kept?.checkpoint;
      this.page.send("solved", { spec, ofSweep, result: live.final, wall: report.wall, checkpoint });
    }
    this.page.send("report", { id, report: { ...report, recalled } });
    const ended = performance.now();
    this.nextReport = ended + Math.max(REPORTS.leastGapMs, (ended - begun) * (1 / REPORTS.share - 1));
  }

  private fail(error: unknown): true {
    if (error === this.outdated.signal.reason) return true;
    if (error instanceof DeviceLostError) {
      this.lost = true;
      return true;
    }
    // A case that was refused leaves the last flow whole, to be continued from. Other failures may not.
    if (!(error instanceof InputError) || !this.live?.started) this.close();
    this.failed = true;
    this.page.send("failed", { id: this.current?.id ?? 0, message: messageOf(error) });
    return true;
  }

  private replaceDevice(): void {
    this.lost = false;
    const { live, current } = this;
    if (!live?.session.compute.gpu || !current) return;
    this.workspace.dropDevice(live.session.compute.gpu);
    this.close();
    if (this.failed || (this.outdated.signal.aborted && !this.waiting)) return;
    if (++this.losses < MOST_LOSSES) {
      const kept = this.waiting ? undefined : live.kept;
      this.waiting ??= { ...current, checkpoint: kept?.checkpoint ?? current.checkpoint };
      const outcome = kept ? `The run went on from cycle ${kept.cycles}` : "The case was started again";
      const message = `The GPU device was lost, as when a driver resets. ${outcome}, with your settings.`;
      this.page.send("notice", { kind: "warning", message });
    } else {
      const message =
        "The GPU device was lost again. Press Run to retry, use fewer cells, or set Backend to cpu under Method.";
      this.page.send("failed", { id: this.current?.id ?? 0, message });
    }
  }

  private close(): void {
    this.display.clear();
    this.live?.dispose();
    this.live = undefined;
  }
}
