/** What the Node and browser entry points both export. Whatever is here stays in every later release. */

export { DeviceError, InputError, SoniclineError } from "./errors.ts";
export type { Polar, PolarControl } from "./api/polar.ts";
export type { SolveOptions } from "./api/prepare.ts";
export type { SolveControl } from "./api/solve.ts";
export type { DesignControl } from "./api/design.ts";
export type { Design, DesignProgress } from "./design/outcome.ts";
export type { Gradient } from "./results/gradient.ts";
export type { Dimensions } from "./geometry/dimensions.ts";
export type { Throughflow } from "./results/channel.ts";
export type { ElementForces } from "./results/elements.ts";
export type { ErrorEstimate, ValueEstimate } from "./results/error-estimate.ts";
export type { DragDivergence } from "./results/sweep-curves.ts";
export type { HistoryEntry, Progress, Result, Surface } from "./results/result.ts";
export type { InlineElements } from "./io/elements/json.ts";
export type { InlineSection, InlineWing } from "./io/wing/json.ts";
export type { Oscillation } from "./results/oscillation.ts";
export type { BestLiftToDrag, MaximumLift } from "./results/polar-peaks.ts";
export type { Harmonic, TimeAverages } from "./results/time-averages.ts";
export type { Cut } from "./results/wing-cut.ts";
export type { SpanLoad } from "./results/wing-loads.ts";
