import { withPoint, withShape, type CaseSpec } from "./case-spec.ts";
import type { Channel } from "./channel.ts";
import type { Replies, Report, Requests, Scene } from "./messages.ts";

export type SolverChannel = Channel<Requests, Replies>;

export interface Notice {
  readonly kind: "error" | "warning";
  readonly message: string;
}

export interface State {
  readonly spec: CaseSpec;
  readonly scene?: Scene;
  /** The latest report. It belongs to an earlier case unless the phase is `reported`. */
  readonly report?: Report;
  readonly phase: "starting" | "reported" | "failed";
  readonly paused: boolean;
  /** They last until they are dismissed or the case changes. */
  readonly notices: readonly Notice[];
}

/** The page's state, and the commands that change it. Each part of the page watches the keys that it shows. */
export class Store {
  state: State;
  private readonly watchers: { keys: readonly (keyof State)[]; show: (state: State) => void }[] = [];
  private id = 0;

  constructor(
    readonly solver: SolverChannel,
    spec: CaseSpec,
  ) {
    this.state = { spec, phase: "starting", paused: false, notices: [] };
    solver.on("scene", (scene) => this.set({ scene, report: undefined }));
    solver.on("report", ({ id, report }) =>
      this.set({ report, ...(id === this.id && { phase: "reported" }) }),
    );
    solver.on("notice", (notice) => this.notify(notice));
    solver.on("failed", ({ id, message }) => id === this.id && this.fail(message));
    solver.on("opened", ({ shape, point }) => {
      const spec = shape ? withShape(this.state.spec, shape) : this.state.spec;
      this.solve(point ? withPoint(spec, point) : spec);
    });
  }

  /** Calls `show` now, and whenever one of `keys` changes. */
  watch(keys: readonly (keyof State)[], show: (state: State) => void): void {
    this.watchers.push({ keys, show });
    show(this.state);
  }

  /** While the solver is paused, the case waits for `pause(false)`. */
  solve(spec = this.state.spec, restart = false): void {
    this.solver.send("solve", { id: ++this.id, spec, restart });
    this.set({ spec, phase: "starting", notices: [] });
  }

  pause(paused: boolean): void {
    this.solver.send("pause", paused);
    this.set({ paused });
  }

  fail(message: string): void {
    this.set({ phase: "failed" });
    this.notify({ kind: "error", message });
  }

  notify(notice: Notice): void {
    this.set({
      notices: [...this.state.notices.filter(({ message }) => message !== notice.message), notice],
    });
  }

  dismiss(notice: Notice): void {
    this.set({ notices: this.state.notices.filter((other) => other !== notice) });
  }

  private set(change: Partial<State>): void {
    const before = this.state;
    this.state = { ...before, ...change };
    for (const { keys, show } of this.watchers)
      if (keys.some((key) => before[key] !== this.state[key])) show(this.state);
  }
}

/** A result's status, or what stands in its way. */
export function statusOf({ phase, report, paused }: State): string {
  if (phase === "failed") return "error";
  const status = phase === "reported" && report ? report.status : "starting";
  return paused && (status === "running" || status === "starting") ? "paused" : status;
}
