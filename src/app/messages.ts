/** What the page and the solver's worker say to each other. */
import type { ShapeFile } from "../api/environment.ts";
import type { Options } from "../solver/options.ts";
import type { HistoryEntry, Progress, Result } from "../solver/result.ts";
import type { CaseSpec, ShapeChoice } from "./case-spec.ts";
import type { DownloadName } from "./download-list.ts";
import type { Point, Viewport } from "./render/camera.ts";
import type { QuantityName } from "./render/quantities.ts";
import type { Scale } from "./render/scale.ts";

/** How the flow is to be drawn. */
export interface View extends Viewport {
  readonly quantity: QuantityName;
  readonly contours: boolean;
  readonly sonic: boolean;
  readonly mesh: boolean;
  /** The ends of the colour scale, where the user has fixed them. */
  readonly low?: number;
  readonly high?: number;
}

/** What stays the same while the operating point changes. */
export interface Scene {
  readonly name: string;
  readonly cells: readonly number[];
  /** The wall of the section, or of a wing's root, in the shape's units. */
  readonly outline: readonly Point[];
  /** Every option as it was resolved. */
  readonly options: Options;
  readonly backend: "gpu" | "cpu";
  readonly adapter: string;
  readonly software: boolean;
  readonly bytes: number;
}

/** Wall values along one side of a section, against x/c. */
export interface Side {
  readonly x: number[];
  readonly cp: number[];
  readonly cf?: number[];
}

export interface Report extends Progress, Pick<Result, "yPlus" | "separation"> {
  readonly history: readonly HistoryEntry[];
  readonly cyclesPerSecond?: number;
  /** Absent when the run diverged. */
  readonly wall?: { readonly upper: Side; readonly lower: Side };
  readonly warnings: readonly string[];
}

export interface Frame {
  readonly bitmap: ImageBitmap;
  readonly view: View;
  readonly scale: Scale;
}

export interface Probe {
  readonly at: Point;
  readonly cell: readonly [i: number, j: number];
  readonly values: Record<QuantityName, number>;
}

/** A case to solve. Replies carry its `id`, so that those of an earlier case can be told apart. */
export interface Order {
  readonly id: number;
  readonly spec: CaseSpec;
  /** Start from the free stream, even where the present flow could be continued. */
  readonly restart: boolean;
}

/** What some dropped files held. */
export interface Opened {
  readonly shape?: ShapeChoice;
  /** A checkpoint's operating point and cell counts. */
  readonly point?: CaseSpec["options"];
}

export interface Requests {
  solve: Order;
  pause: boolean;
  open: readonly ShapeFile[];
  view: View;
  probe: Point | undefined;
  download: DownloadName;
}

export interface Replies {
  scene: Scene;
  report: { id: number; report: Report };
  frame: Frame;
  probe: Probe | undefined;
  opened: Opened;
  file: { name: string; bytes: Uint8Array };
  /** The case cannot be solved. */
  failed: { id: number; message: string };
  /** Something that leaves the case as it is. */
  notice: { kind: "error" | "warning"; message: string };
}
