/** What the page and the solver's worker say to each other. */
import type { ShapeFile } from "../api/environment.ts";
import type { Options } from "../case/options.ts";
import type { Triple } from "../mesh/mesh.ts";
import type { HistoryEntry, Progress, Result } from "../results/result.ts";
import type { ViscousName } from "../results/surface.ts";
import type { TimeAverages } from "../results/time-averages.ts";
import type { Cut } from "../results/wing-cut.ts";
import type { OperatingPoint } from "../solver/conditions.ts";
import type { TimePlan } from "../solver/time/plan.ts";
import type { CaseSpec, ShapeChoice } from "./case-spec.ts";
import type { DownloadName, PolarDownloadName } from "./download-list.ts";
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
  /** As the case has it, and as it is shown. */
  readonly shape: string;
  readonly name: string;
  readonly cells: readonly number[];
  readonly skin: Skin;
  /** Every option as it was resolved. */
  readonly options: Options;
  /** Absent for a steady flow. */
  readonly time?: TimePlan;
  readonly backend: "gpu" | "cpu";
  readonly adapter: string;
  readonly software: boolean;
  readonly bytes: number;
}

/** Wall values round one section, from the trailing edge over the upper surface, against x/c. */
export type WallCut = Pick<Cut, "station" | "x" | "cp" | ViscousName>;

/** Of these, the wave drag, the base drag, the throughflow, the error estimate, transition and the profiles come only once the run has ended. */
type Findings =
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
  | "geometry"
  | "errorEstimate";

export interface Report extends Progress, Partial<Pick<Result, Findings>> {
  readonly history: readonly HistoryEntry[];
  readonly cyclesPerSecond?: number;
  /** In a time-accurate run, whose cycles are steps. */
  readonly time?: number;
  readonly averages?: TimeAverages;
  /** A section's one cut, or one through each strip of a wing. Absent when the run diverged. */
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
  readonly cell: Triple;
  readonly values: Record<QuantityName, number>;
}

/** A case to solve. Replies carry its `id`, so that those of an earlier case can be told apart. */
export interface Order {
  readonly id: number;
  readonly spec: CaseSpec;
  /** Start from the free stream, even where the present flow could be continued. */
  readonly restart: boolean;
  /** The case is this point of the sweep, which goes on meanwhile. */
  readonly point?: number;
}

/** What some dropped files held. */
export interface Opened {
  readonly shape?: ShapeChoice;
  /** A checkpoint's operating point and cell counts. */
  readonly point?: CaseSpec["options"];
}

export interface Requests {
  /** As the address has it, or empty. It comes before the first case. */
  tuning: string;
  solve: Order;
  sweep: Pick<Order, "id" | "spec">;
  pause: boolean;
  open: readonly ShapeFile[];
  view: View;
  probe: Point | undefined;
  download: DownloadName;
  downloadPolar: PolarDownloadName;
}

export interface Replies {
  scene: Scene;
  report: { id: number; report: Report };
  /** The points of a sweep, before any is solved. */
  planned: { id: number; points: readonly OperatingPoint[] };
  /** One of them, without its surface, cuts, profiles and history. */
  point: { id: number; index: number; result: Result };
  moment: Moment;
  frame: Frame;
  probe: Probe | undefined;
  opened: Opened;
  file: { name: string; bytes: Uint8Array };
  /** The case or sweep cannot be solved. */
  failed: { id: number; message: string };
  /** Something that leaves the case as it is. */
  notice: { kind: "error" | "warning"; message: string };
}
