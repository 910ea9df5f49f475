import type { SweepPoint } from "../case/sweep.ts";
import type { Project } from "../io/project/project.ts";
import type { Result } from "../results/result.ts";
import { atPoint, type CaseSpec } from "./case-spec.ts";
import type { Moment, Report, Scene } from "./messages.ts";
import type { Preview } from "./shapes/preview.ts";

export interface Notice {
  readonly kind: "error" | "warning" | "news";
  readonly message: string;
  readonly action?: { readonly label: string; run(): void };
}

export interface PolarState {
  readonly spec: CaseSpec;
  readonly points: readonly SweepPoint[];
  readonly keys: readonly string[];
  /** Of the finished points, by their places. */
  readonly results: ReadonlyMap<number, Result>;
  /** Of its item in the project, once it has a point. */
  readonly id?: string;
  /** The point on show. */
  readonly chosen?: number;
  /** It ended early. Its finished points can still be chosen. */
  readonly failed?: boolean;
}

export interface State {
  /** The page on show, by its name in the address. */
  readonly page: string;
  readonly spec: CaseSpec;
  /** The shape as it is asked for, which is known before any mesh. */
  readonly preview?: Preview;
  readonly scene?: Scene;
  /** The latest report. It belongs to an earlier case unless the phase is `reported`. */
  readonly report?: Report;
  readonly phase: "starting" | "reported" | "failed";
  /** Why the case cannot be solved, for as long as it cannot. */
  readonly failure?: string;
  readonly paused: boolean;
  /** Present while the case is a sweep, and through a mistake that follows one. The scene and report are those of the point on show. */
  readonly polar?: PolarState;
  /** Where a wing is sliced and its section plotted, as a share of the half span. */
  readonly station: number;
  /** What has been kept of a time-accurate run, and which is on show if the present flow is not. */
  readonly moments: readonly Moment[];
  readonly moment?: number;
  /** What came of the user's last action. The next action, case or page ends them. */
  readonly notices: readonly Notice[];
  readonly project: Project;
  /** Why the project is not being saved. */
  readonly unsaved?: string;
}

/** Holds the state. Each part of the page watches the keys that it shows. */
export class Watched {
  private readonly watchers: { keys: readonly (keyof State)[]; show: (state: State) => void }[] = [];

  constructor(public state: State) {}

  /** Calls `show` now, and whenever one of `keys` changes. */
  watch(keys: readonly (keyof State)[], show: (state: State) => void): void {
    this.watchers.push({ keys, show });
    show(this.state);
  }

  /** The same, but only while that page is on show. */
  watchOn(page: string, keys: readonly (keyof State)[], show: (state: State) => void): void {
    this.watch([...keys, "page"], (state) => state.page === page && show(state));
  }

  protected set(change: Partial<State>): void {
    const before = this.state;
    const after = (this.state = { ...before, ...change });
    for (const { keys, show } of this.watchers)
      if (keys.some((key) => before[key] !== after[key])) show(this.state);
  }
}

/** The case on show: the whole case, or one point of a sweep. */
export function shownCase({ spec, polar }: Pick<State, "spec" | "polar">): CaseSpec {
  return atPoint(spec, polar?.spec === spec ? polar.points[polar.chosen ?? 0] : undefined);
}

/** A result's status, or what stands in its way. A sweep is running until its last point is in. */
export function statusOf({ phase, report, paused, polar }: State): string {
  if (phase === "failed" || polar?.failed) return "error";
  const own = phase === "reported" && report ? report.status : "starting";
  const status = polar && polar.results.size < polar.points.length ? "running" : own;
  return paused && (status === "running" || status === "starting") ? "paused" : status;
}
