import type { Result } from "../results/result.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import { atPoint, sweptIn, withPoint, withShape, type CaseSpec } from "./case-spec.ts";
import type { Channel } from "./channel.ts";
import type { Moment, Replies, Report, Requests, Scene } from "./messages.ts";

export type SolverChannel = Channel<Requests, Replies>;

export interface Notice {
  readonly kind: "error" | "warning";
  readonly message: string;
}

export interface PolarState {
  /** Empty until the sweep has been checked. */
  readonly points: readonly OperatingPoint[];
  /** Of the finished points, by their places. */
  readonly results: ReadonlyMap<number, Result>;
  /** The point on show. */
  readonly chosen?: number;
  /** It ended early. Its finished points can still be chosen. */
  readonly failed?: boolean;
}

const FIRST_STATION = 0.65;

export interface State {
  readonly spec: CaseSpec;
  readonly scene?: Scene;
  /** The latest report. It belongs to an earlier case unless the phase is `reported`. */
  readonly report?: Report;
  readonly phase: "starting" | "reported" | "failed";
  readonly paused: boolean;
  /** Present while the case is a sweep. The scene and report are then those of the point on show. */
  readonly polar?: PolarState;
  /** Where a wing is sliced and its section plotted, as a share of the half span. */
  readonly station: number;
  /** What has been kept of a time-accurate run, and which is on show if the present flow is not. */
  readonly moments: readonly Moment[];
  readonly moment?: number;
  /** They last until they are dismissed or the case changes. */
  readonly notices: readonly Notice[];
}

/** The page's state, and the commands that change it. Each part of the page watches the keys that it shows. */
export class Store {
  state: State;
  private readonly watchers: { keys: readonly (keyof State)[]; show: (state: State) => void }[] = [];
  private id = 0;
  private sweepId?: number;

  constructor(
    readonly solver: SolverChannel,
    spec: CaseSpec,
  ) {
    this.state = { spec, phase: "starting", paused: false, station: FIRST_STATION, moments: [], notices: [] };
    solver.on("scene", (scene) => this.set({ scene, report: undefined, moments: [], moment: undefined }));
    solver.on("moment", (moment) => this.set({ moments: [...this.state.moments, moment] }));
    solver.on("report", ({ id, report }) =>
      this.set({ report, ...(id === this.id && { phase: "reported" }) }),
    );
    solver.on("notice", (notice) => this.notify(notice));
    solver.on("failed", ({ id, message }) => {
      const { polar } = this.state;
      if (polar && id === this.sweepId) this.set({ polar: { ...polar, failed: true } });
      if (id === this.id || id === this.sweepId) this.fail(message);
    });
    solver.on(
      "planned",
      ({ id, points }) => id === this.sweepId && this.set({ polar: { points, results: new Map() } }),
    );
    solver.on("point", ({ id, index, result }) => {
      const { polar } = this.state;
      if (id !== this.sweepId || !polar) return;
      this.set({ polar: { ...polar, results: new Map(polar.results).set(index, result) } });
      if (polar.chosen === undefined) this.choose(index);
    });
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
    const id = ++this.id;
    const polar = sweptIn(spec).length > 0 ? { points: [], results: new Map() } : undefined;
    this.sweepId = polar && id;
    if (polar) this.solver.send("sweep", { id, spec });
    else this.solver.send("solve", { id, spec, restart });
    this.set({ spec, polar, phase: "starting", notices: [] });
  }

  /** Shows the flow at a finished point of the sweep. */
  choose(point: number): void {
    const { spec, polar } = this.state;
    if (!polar) return;
    this.solver.send("solve", {
      id: ++this.id,
      spec: atPoint(spec, polar.points[point]),
      restart: false,
      point,
    });
    this.set({ polar: { ...polar, chosen: point }, phase: "starting" });
  }

  setMoment(moment: number | undefined): void {
    this.set({ moment });
  }

  setStation(station: number): void {
    this.set({ station });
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

/** The case on show: the whole case, or one point of a sweep. */
export function shownCase({ spec, polar }: State): CaseSpec {
  return atPoint(spec, polar?.points[polar.chosen ?? 0]);
}

/** A result's status, or what stands in its way. A sweep is running until its last point is in. */
export function statusOf({ phase, report, paused, polar }: State): string {
  if (phase === "failed" || polar?.failed) return "error";
  const own = phase === "reported" && report ? report.status : "starting";
  const status = polar && polar.results.size < polar.points.length ? "running" : own;
  return paused && (status === "running" || status === "starting") ? "paused" : status;
}
