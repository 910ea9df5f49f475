import type { FlowOptions } from "../case/defaults.ts";
import { isDualSetup, type AnySetup } from "../case/dual-setup.ts";
import type { Dimensions } from "../geometry/dimensions.ts";
import { isPlate } from "../mesh/import/boundaries.ts";
import { hasTip } from "../mesh/periodic.ts";
import { spanOf } from "../mesh/unstructured/slice.ts";
import { ordersOf, type CaseRecord, type Status } from "../solver/stopping/case-record.ts";
import type { TimePlan } from "../solver/time/plan.ts";
import type { Throughflow } from "./channel.ts";
import type { ElementForces } from "./elements.ts";
import type { ErrorEstimate } from "./error-estimate.ts";
import { oscillationOf, type Oscillation } from "./oscillation.ts";
import { slicedCuts, slicedLoading } from "./sliced-wing.ts";
import { viscousColumns, type ViscousValues, type WallFlow } from "./surface.ts";
import type { TimeAverages } from "./time-averages.ts";
import type { ViscousResult } from "./viscous-result.ts";
import { cutWing, DEFAULT_STATIONS, type Cut } from "./wing-cut.ts";
import { inducedDrag, spanLoading, wakeTrace, type SpanLoad } from "./wing-loads.ts";

/** One cycle on the finest mesh. */
export interface HistoryEntry {
  cycle: number;
  /** The RMS density residual. */
  residual: number;
  cl: number;
  cd: number;
  /** In a time-accurate run, where each entry is a time step and not a cycle. The time is in flow times. */
  time?: number;
  cm?: number;
  /** In a pitching run, in degrees. */
  alpha?: number;
}

/** Values at the centre of each wall face, round the section and then along the span. Lengths are in the shape's units. */
export interface Surface extends ViscousValues<number[]> {
  x: number[];
  y: number[];
  /** On a wing. */
  z?: number[];
  /** With several elements: each face's index among them. */
  element?: number[];
  cp: number[];
}

/** Force and moment coefficients. They are null when the run diverged. */
export interface Coefficients {
  cl: number | null;
  cd: number | null;
  /** Positive nose up. */
  cm: number | null;
  cdPressure: number | null;
  cdFriction: number | null;
}

/** Where a run has got to. */
export interface Progress extends Coefficients {
  status: Status | "running";
  mach: number;
  /** In degrees; with a target lift, the angle that was found. A pitching run gives its mean. */
  alpha: number;
  reynolds?: number;
  /** Cycles on the finest mesh. */
  cycles: number;
  /** The drop of the residual from the free stream's, or from the largest seen, in powers of ten. */
  orders: number;
  /** Where the run has ended without finding a steady state. */
  oscillation?: Oscillation;
}

/** What a wing adds to a result, unless its run diverged. */
export interface WingResult {
  spanLoading?: SpanLoad[];
  /** One for each of the `stations`. */
  cuts?: Cut[];
  /** From the span loading, on a wing with a free tip. The efficiency is null when there is no loading. */
  cdInduced?: number;
  spanEfficiency?: number | null;
}

export interface Result extends Progress, WingResult, Partial<ViscousResult> {
  status: Status;
  /** The part of `cdPressure` that acts on a blunt base, from the free stream's pressure. Null when the run diverged. */
  cdBase: number | null;
  /** The drag that shocks make, and all the rest of `cd`. They are null when the run diverged. */
  cdWave: number | null;
  cdRest: number | null;
  /** With the option of that name, if the flow converged on all three meshes. */
  errorEstimate?: ErrorEstimate;
  /** The whole call, with meshing and shader compilation. */
  seconds: number;
  backend: "gpu" | "cpu";
  adapter: string;
  /** The counts along each direction of a block, or the one count of an unstructured mesh. */
  cells: number[];
  /** On an unstructured mesh, unless the run diverged: the share of each body in `cl`, `cd` and `cm`. */
  elements?: ElementForces[];
  /** The multigrid levels that were used. */
  levels: number;
  /** The measures of a section. A wing or a mesh from a file has none. */
  geometry?: Dimensions;
  warnings: string[];
  history: HistoryEntry[];
  /** In a time-accurate run, whose other figures are those of the last instant. */
  averages?: TimeAverages;
  /** Absent when the run diverged. */
  surface?: Surface;
  /** In a channel, unless the run diverged. */
  throughflow?: Throughflow;
  /** Every option as it was resolved. */
  options: FlowOptions & { shape: string };
}

export function progressOf(record: CaseRecord): Progress {
  const { point, history, status = "running" } = record;
  const oscillation = oscillationOf(record);
  const last = status === "diverged" ? undefined : history.at(-1);
  return {
    status,
    mach: point.mach,
    alpha: point.cl !== undefined && last ? last.alpha : point.alpha,
    ...(point.reynolds && { reynolds: point.reynolds }),
    cl: last?.cl ?? null,
    cd: last?.cd ?? null,
    cm: last?.cm ?? null,
    cdPressure: last?.cdPressure ?? null,
    cdFriction: last?.cdFriction ?? null,
    cycles: history.length,
    orders: ordersOf(record),
    ...(oscillation && { oscillation }),
  };
}

export function historyOf({ history }: CaseRecord, time?: TimePlan): HistoryEntry[] {
  return history.map(({ residual, cl, cd, cm, alpha }, index) => ({
    cycle: index + 1,
    residual,
    cl,
    cd,
    ...(time && { time: (index + 1) * time.step, cm }),
    ...(time?.pitch && { alpha }),
  }));
}

export function surfaceOf(faces: readonly WallFlow[], dimension: 2 | 3): Surface {
  const axis = (index: number): number[] => faces.map(({ centre }) => centre[index]);
  return {
    x: axis(0),
    y: axis(1),
    ...(dimension === 3 && { z: axis(2) }),
    ...(faces.some(({ element }) => element) && { element: faces.map(({ element = 0 }) => element) }),
    cp: faces.map(({ cp }) => cp),
    ...viscousColumns(faces),
  };
}

/** `alpha` is in degrees. */
export function baseDrag({ mesh, settings }: AnySetup, faces: readonly WallFlow[], alpha: number): number {
  const [cos, sin] = [Math.cos((alpha * Math.PI) / 180), Math.sin((alpha * Math.PI) / 180)];
  const drag = ({ cp, area }: WallFlow): number => -cp * (area[0] * cos + area[mesh.dimension - 1] * sin);
  return faces.reduce((sum, face) => (face.base ? sum + drag(face) : sum), 0) / settings.area;
}

export function wingResultOf(setup: AnySetup, faces: readonly WallFlow[], alpha: number): WingResult {
  const { stations = DEFAULT_STATIONS } = setup.options;
  if (setup.mesh.dimension === 2) return {};
  if (isDualSetup(setup)) {
    const loading = spanOf(setup.mesh).half && { spanLoading: slicedLoading(setup.mesh, faces, alpha) };
    return { ...loading, cuts: slicedCuts(setup.mesh, faces, stations) };
  }
  const { mesh } = setup;
  if (isPlate(mesh.boundaries)) return {};
  const loading = spanLoading(mesh, faces, alpha);
  return {
    ...(hasTip(mesh) && inducedDrag(loading, wakeTrace(mesh, faces), mesh.reference.area)),
    spanLoading: loading,
    cuts: stations.map((station) => cutWing(mesh, faces, station)),
  };
}
