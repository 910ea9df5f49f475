import { restoreCheckpoint } from "../../api/checkpoint.ts";
import { DeviceLostError, InputError } from "../../errors.ts";
import { messageOf } from "../channel.ts";
import type { Order } from "../messages.ts";
import type { Display } from "./display.ts";
import { LiveCase } from "./live-case.ts";
import type { PageChannel } from "./page-channel.ts";
import { reportOf } from "./report.ts";
import type { Workspace } from "./workspace.ts";

/** Reports are at least this far apart, and take at most about this share of the time. */
const REPORTS = { leastGapMs: 30, share: 0.25 };
/** A case that loses this many devices is taken to be the cause. */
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

  constructor(
    private readonly page: PageChannel,
    private readonly workspace: Workspace,
    private readonly display: Display,
  ) {}

  order(order: Order): void {
    this.waiting = { ...order, restart: order.restart || this.waiting?.restart === true };
    this.losses = 0;
    void this.work();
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

  /** Solves the case again on a new device. */
  recover(): void {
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
    } else if (this.paused) {
      return false;
    } else if (this.waiting) {
      await this.begin(this.waiting);
    } else if (this.live?.running && !this.failed) {
      await this.live.advance();
      if (!this.live.running || this.paused || performance.now() > this.nextReport)
        await this.report(this.live);
    } else {
      return false;
    }
    return true;
  }

  private async begin(order: Order): Promise<void> {
    [this.current, this.waiting, this.failed] = [order, undefined, false];
    if (this.live && !order.restart && (await this.live.continueTo(order.spec, this.workspace))) {
      await this.live.advance();
    } else {
      const checkpoint = this.workspace.takeCheckpoint();
      const live = await LiveCase.open(order.spec, this.workspace, () => this.close());
      this.live = live;
      this.page.send("scene", live.scene);
      await live.advance((run) =>
        checkpoint ? restoreCheckpoint(live.session.setup, run, checkpoint) : run.start(),
      );
    }
    await this.report(this.live);
  }

  private async report(live: LiveCase): Promise<void> {
    const begun = performance.now();
    const report = await reportOf(live);
    // The picture goes first, so that a final status always comes with its own flow.
    if (report.status === "diverged") this.display.clear();
    else await this.display.show(live.painter, report.mach);
    this.page.send("report", { id: this.current?.id ?? 0, report });
    const ended = performance.now();
    this.nextReport = ended + Math.max(REPORTS.leastGapMs, (ended - begun) * (1 / REPORTS.share - 1));
  }

  private fail(error: unknown): true {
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
    this.workspace.dropDevice();
    if (this.live?.run.backend.kind !== "gpu") return;
    this.close();
    if (++this.losses < MOST_LOSSES) {
      this.waiting ??= this.current;
      const message =
        "The GPU device was lost, as when a driver resets. The case was started again with your settings.";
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
