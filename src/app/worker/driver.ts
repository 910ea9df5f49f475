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
import type { Solved } from "./sweep.ts";
import type { Workspace } from "./workspace.ts";

/** Reports are at least this far apart, and take at most about this share of the time. */
const REPORTS = { leastGapMs: 30, share: 0.25 };
/** A case that loses this many devices without getting further is taken to be the cause. */
const MOST_LOSSES = 2;

/** An order, with the flow to take up if that is known. */
type Job = Order & Partial<Solved>;
type Task = (live: LiveCase | undefined) => Promise<void>;

/** Runs the case that the page last asked for, a batch at a time. Only one thing touches the run at once. */
export class Driver {
  private live?: LiveCase;
  /** The order being solved, and a later one. A slider sends many, and only the last matters. */
  private current?: Job;
  private waiting?: Job;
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

  order(order: Job): void {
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
      // A point that a sweep has solved only needs showing, which a pause does not hold up.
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

  private async begin(job: Job): Promise<void> {
    [this.current, this.waiting, this.failed, this.outdated] = [job, undefined, false, new AbortController()];
    const checkpoint = job.checkpoint ?? this.workspace.takeCheckpoint();
    let { live } = this;
    if (!live || job.restart || !live.continueTo(job.spec, this.workspace)) {
      this.live = live = await LiveCase.open(job.spec, this.workspace, () => this.close());
      this.page.send("scene", live.scene);
    }
    const { session, started } = live;
    await live.advance((run) => {
      if (checkpoint) restoreCheckpoint(session.setup, run, checkpoint);
      else if (!started) run.start();
    });
    live.final = job.result;
    await this.record(live);
    await this.report(live);
    await live.keep();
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
    this.page.send("report", { id: this.current?.id ?? 0, report });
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
