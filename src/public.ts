/** What the Node and browser entry points both export. Whatever is here stays in every later release. */

export { DeviceError, InputError, SoniclineError } from "./errors.ts";
export type { Polar, PolarControl } from "./api/polar.ts";
export type { SolveOptions } from "./api/prepare.ts";
export type { SolveControl } from "./api/solve.ts";
export type { ErrorEstimate, ValueEstimate } from "./solver/error-estimate.ts";
export type { DragDivergence } from "./solver/sweep-curves.ts";
export type { HistoryEntry, Progress, Result, Surface } from "./solver/result.ts";
export type { InlineSection, InlineWing } from "./io/wing.ts";
export type { TimeAverages } from "./solver/time-averages.ts";
export type { Cut } from "./solver/wing-cut.ts";
export type { SpanLoad } from "./solver/wing-loads.ts";
