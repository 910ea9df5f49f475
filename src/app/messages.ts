/** What the page and the solver's worker say to each other. */
import type { Options } from "../case/options.ts";
import type { SweepTexts } from "../io/case/case.ts";
import type { Project, ShapeItem, WallCut } from "../io/project/project.ts";
import type { Triple } from "../mesh/mesh.ts";
import type { HistoryEntry, Progress, Result } from "../results/result.ts";
import type { TimeAverages } from "../results/time-averages.ts";
import type { TimePlan } from "../solver/time/plan.ts";
import type { CaseSpec } from "./case-spec.ts";
import type { DownloadName } from "./download-list.ts";
import type { Point, Viewport } from "./render/camera.ts";
import type { Orbit, Tilt } from "./render/orbit.ts";
import type { QuantityName } from "./render/quantities.ts";
import type { Scale } from "./render/scale.ts";
import type { Skin } from "./render/skin.ts";

/** How the flow is to be drawn. */
export interface View extends Viewport {
  readonly quantity: QuantityName;
  readonly contours: boolean;
  readonly sonic: boolean;
  readonly mesh: boolean;
  readonly streamlines: boolean;
  /** The ends of the colour scale, where the user has fixed them. */
  readonly low?: number;
  readonly high?: number;
  /** On a wing, where the field is sliced, as a share of the half span. */
  readonly station?: number;
  /** Shows a wing's wall from here. Without it, the slice is seen square on. */
  readonly orbit?: Orbit;
  /** Which recorded moment of a time-accurate run is shown, if not the present flow. */
  readonly moment?: number;
  /** The worker adds this to the pictures of a pitching run. */
  readonly tilt?: Tilt;
}

/** What stays the same while the operating point changes. */
export interface Scene {
  /** The case that it was made for, and its shape's name. */
  readonly spec: CaseSpec;
  readonly name: string;
  readonly cells: readonly number[];
  readonly dimension: 2 | 3;
  /** One for each body. */
  readonly skins: readonly Skin[];
  /** Every option as it was resolved. */
  readonly options: Options;
  /** Absent for a steady flow. */
  readonly time?: TimePlan;
  readonly backend: "gpu" | "cpu";
  readonly adapter: string;
  readonly software: boolean;
  readonly bytes: number;
}

export type { WallCut };

/** Of these, the wave drag, the base drag, the throughflow, the error estimate, transition and the profiles come only once the run has ended. */
type Findings =
  | "elements"
  | "yPlus"
  | "separation"
  | "transition"
  | "profiles"
  | "spanLoading"
  | "cdInduced"
  | "spanEfficiency"
  | "cdWave"
  | "cdBase"
  | "throughflow"
  | "errorEstimate";

export interface Report extends Progress, Partial<Pick<Result, Findings>> {
  readonly history: readonly HistoryEntry[];
  readonly cyclesPerSecond?: number;
  /** Where it was solved, if that was earlier and it has only been taken from the project. */
  readonly recalled?: Pick<Result, "backend" | "adapter">;
  /** In a time-accurate run, whose cycles are steps. */
  readonly time?: number;
  readonly averages?: TimeAverages;
  /** A section's one cut, one for each of several elements, or one through each strip of a wing. Absent when the run diverged. */
  readonly wall?: readonly WallCut[];
  readonly warnings: readonly string[];
}

/** A step of a time-accurate run whose flow has been kept. */
export interface Moment {
  readonly time: number;
  readonly cl: number;
  readonly cd: number;
  readonly cm: number;
  readonly alpha: number;
  readonly wall: readonly WallCut[];
}

export interface Frame {
  readonly bitmap: ImageBitmap;
  readonly view: View;
  readonly scale: Scale;
  /** In the view's CSS pixels, each running downstream. */
  readonly streamlines: readonly (readonly Point[])[];
}

export interface Probe {
  /** In the camera's plane. */
  readonly at: Point;
  /** x, span and height. */
  readonly place: Triple;
  /** Its indices in a block, or the one of a vertex. */
  readonly cell: readonly number[];
  readonly values: Record<QuantityName, number>;
}

/** A point's flow and result, which the worker can show without solving it again. */
export interface Solved {
  readonly checkpoint: Uint8Array;
  readonly result: Result;
}

/** A case to solve, with the flow to take up if there is one. Replies carry its `id`, so that those of an earlier case can be told apart. */
export interface Order extends Partial<Solved> {
  readonly id: number;
  readonly spec: CaseSpec;
  /** Start from the free stream, even where the present flow could be continued. */
  readonly restart: boolean;
  /** The case is a point of the sweep, which goes on meanwhile. */
  readonly ofSweep?: boolean;
}

export interface SweepOrder extends Pick<Order, "id" | "spec"> {
  /** The places of the points that are not known yet. */
  readonly left: readonly number[];
}

export interface Download {
  readonly name: DownloadName;
  readonly title: string;
  readonly sweep?: SweepTexts;
  /** The part of the project that is on the plots. */
  readonly overlaid: Project;
}

export interface Requests {
  /** As the address has it, or empty. It comes before the first case. */
  tuning: string;
  /** It comes before the first case that names it. */
  mesh: ShapeItem;
  solve: Order;
  sweep: SweepOrder;
  pause: boolean;
  view: View;
  probe: Point | undefined;
  download: Download;
}

export interface Replies {
  /** The worker has dropped what it was doing, for the order of this id. */
  taken: number;
  scene: Scene;
  report: { id: number; report: Report };
  /** A case, or a point of a sweep, has ended. */
  solved: Pick<Order, "spec" | "ofSweep" | "checkpoint"> & { result: Result; wall?: readonly WallCut[] };
  moment: Moment;
  frame: Frame;
  probe: Probe | undefined;
  file: { name: string; bytes: Uint8Array };
  /** The case or sweep cannot be solved. */
  failed: { id: number; message: string };
  /** Something that leaves the case as it is. */
  notice: { kind: "error" | "warning"; message: string };
}
