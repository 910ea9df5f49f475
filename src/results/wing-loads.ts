// The spread of lift along a wing's span, and the induced drag that follows from it.
import type { Mesh } from "../mesh/mesh.ts";
import { stripsOf } from "../mesh/wall.ts";
import type { WallFlow } from "./surface.ts";

/** One strip of wall faces. Summed over the strips, `load` times `width` is CL. */
export interface SpanLoad {
  /** The middle of the strip and its width, as shares of the half span. */
  station: number;
  width: number;
  /** In the shape's units. */
  chord: number;
  /** The strip's lift over the dynamic pressure and its own planform area. */
  cl: number;
  /** `cl` times `chord`, over the reference area divided by the half span. */
  load: number;
}

/** A point of the trailing edge, as seen from downstream, with y measured from the symmetry plane. */
export type TracePoint = readonly [y: number, z: number];

interface Strip {
  readonly faces: WallFlow[];
  readonly inner: TracePoint;
  readonly outer: TracePoint;
}

/** A strip narrower than this many reference chords, as on a flat tip, counts as part of the one before it. */
const LEAST_WIDTH = 1e-6;

/** The tip vortex acts over about this many tip chords and at least this many strips, but `most` of the half span. */
const TIP_ZONE = { chords: 0.25, strips: 3, most: 0.25 } as const;

/** Below this induced drag, a millionth of a count, the loading is round-off and has no efficiency. */
const NO_LOADING = 1e-10;

/** Four-point Gauss-Legendre quadrature on [0, 1], as position and weight. */
const GAUSS = [
  [0.0694318442029737, 0.1739274225687269],
  [0.3300094782075719, 0.3260725774312731],
  [0.6699905217924281, 0.3260725774312731],
  [0.9305681557970263, 0.1739274225687269],
] as const;

function spanStrips({ points, reference }: Mesh, faces: readonly WallFlow[]): Strip[] {
  const root = points[1];
  const edge = (row: readonly WallFlow[], side: number): TracePoint => {
    const nodes = row.flatMap((face) => face.nodes.slice(2 * side, 2 * side + 2).map((node) => 3 * node));
    const tail = nodes.reduce((last, at) => (points[at] > points[last] ? at : last));
    return [nodes.reduce((most, at) => Math.max(most, points[at + 1] - root), 0), points[tail + 2]];
  };
  const strips: Strip[] = [];
  for (const row of stripsOf(faces)) {
    const before = strips.at(-1);
    const [inner, outer] = [before?.outer ?? edge(row, 0), edge(row, 1)];
    if (before && outer[0] - inner[0] < LEAST_WIDTH * reference.chord) before.faces.push(...row);
    else strips.push({ faces: row, inner, outer });
  }
  return strips;
}

/** The edges of the strips of `spanLoading`, from the root to the tip. */
export function wakeTrace(mesh: Mesh, faces: readonly WallFlow[]): TracePoint[] {
  const strips = spanStrips(mesh, faces);
  return [strips[0].inner, ...strips.map(({ outer }) => outer)];
}

/** The lift of each strip of a wing's wall, from pressure and friction, at `alpha` degrees. */
export function spanLoading(mesh: Mesh, faces: readonly WallFlow[], alpha: number): SpanLoad[] {
  const { reference } = mesh;
  const [cos, sin] = [Math.cos((alpha * Math.PI) / 180), Math.sin((alpha * Math.PI) / 180)];
  const strips = spanStrips(mesh, faces);
  const halfSpan = strips[strips.length - 1].outer[0];
  return strips.map(({ faces: row, inner, outer }) => {
    let [lift, planform] = [0, 0];
    for (const { area, cp, shear } of row) {
      const force = (axis: number): number => shear[axis] * Math.hypot(...area) - cp * area[axis];
      lift += (force(2) * cos - force(0) * sin) * reference.chord ** 2;
      planform += (Math.abs(area[2]) / 2) * reference.chord ** 2;
    }
    const width = outer[0] - inner[0];
    return {
      station: (inner[0] + outer[0]) / (2 * halfSpan),
      width: width / halfSpan,
      chord: planform / width,
      cl: lift / planform,
      load: (lift * halfSpan) / (width * reference.area),
    };
  });
}

/**
 * Near a tip, pressure lift is not bound circulation: the tip vortex has already left the sheet, and adds its own
 * suction. Taken as circulation it would shed an impossibly thin vortex, of far too much energy. So within
 * `TIP_ZONE` the loading is made to fall as attached flow's does, and the lift that this leaves over is spread elliptically.
 */
function boundLoads(loading: readonly SpanLoad[], halfSpan: number): number[] {
  const integral = (share: number): number => {
    const angle = Math.asin(Math.min(share, 1));
    return (2 * angle + Math.sin(2 * angle)) / Math.PI;
  };
  const ellipse = loading.map(
    ({ station, width }) => (integral(station + width / 2) - integral(station - width / 2)) / width,
  );
  const count = loading.length;
  const reach = Math.min(TIP_ZONE.most, (TIP_ZONE.chords * loading[count - 1].chord) / halfSpan);
  const inboard = loading.filter(({ station }) => station < 1 - reach).length;
  const first = Math.max(2, Math.min(inboard, count - TIP_ZONE.strips));
  if (first >= count) return loading.map(({ load }) => load);
  const height =
    (loading[first - 1].load + loading[first - 2].load) / (ellipse[first - 1] + ellipse[first - 2]);
  const bound = loading.map(({ load }, strip) => (strip < first ? load : height * ellipse[strip]));
  const leftOver = loading.reduce((sum, { load, width }, strip) => sum + (load - bound[strip]) * width, 0);
  return bound.map((load, strip) => load + leftOver * ellipse[strip]);
}

/** A straight piece of the trailing vortex sheet, and the circulation that it sheds. */
interface Panel {
  readonly from: TracePoint;
  readonly to: TracePoint;
  readonly shed: number;
}

/** Two panels a strip. The circulation is continuous, zero at the tip, and keeps each strip's mean. */
function sheetPanels(loading: readonly SpanLoad[], trace: readonly TracePoint[]): Panel[] {
  const loads = boundLoads(loading, trace[trace.length - 1][0]);
  const atEdge = (edge: number): number => {
    if (edge === loading.length) return 0;
    const inner = Math.max(edge - 1, 0);
    const share = loading[inner].width / (loading[inner].width + loading[edge].width);
    return loads[inner] + share * (loads[edge] - loads[inner]);
  };
  return loads.flatMap((load, strip) => {
    const [from, to] = [trace[strip], trace[strip + 1]];
    const middle: TracePoint = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [inner, outer] = [atEdge(strip), atEdge(strip + 1)];
    const centre = 2 * load - (inner + outer) / 2;
    return [
      { from, to: middle, shed: inner - centre },
      { from: middle, to, shed: centre - outer },
    ];
  });
}

/** The mean over a panel of the logarithm of the distance to (y, z), in closed form. */
function meanLogDistance({ from, to }: Panel, y: number, z: number): number {
  const [dy, dz] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dy, dz);
  const along = ((y - from[0]) * dy + (z - from[1]) * dz) / length;
  const off = Math.abs((y - from[0]) * dz - (z - from[1]) * dy) / length;
  const integral = (s: number): number =>
    s === 0 ? 0 : s * (Math.log(s * s + off * off) / 2 - 1) + off * Math.atan2(s, off);
  return (integral(length - along) - integral(-along)) / length;
}

/**
 * Induced drag as the kinetic energy of the trailing vortex sheet and its mirror image in the Trefftz plane,
 * D = -rho / (4 pi) times the double integral of dGamma dGamma' ln r. Since lift is rho V Gamma for each unit of y
 * whatever the dihedral, Gamma follows from the span loading. `area` is the reference area of the half wing.
 */
export function inducedDrag(
  loading: readonly SpanLoad[],
  trace: readonly TracePoint[],
  area: number,
): { cdInduced: number; spanEfficiency: number | null } {
  const panels = sheetPanels(loading, trace);
  let energy = 0;
  for (const { from, to, shed } of panels) {
    for (const [share, weight] of GAUSS) {
      const [y, z] = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
      for (const other of panels)
        energy += weight * shed * other.shed * (meanLogDistance(other, -y, z) - meanLogDistance(other, y, z));
    }
  }
  const aspectRatio = (2 * trace[trace.length - 1][0] ** 2) / area;
  const cdInduced = energy / (4 * Math.PI * aspectRatio);
  const cl = loading.reduce((sum, { load, width }) => sum + load * width, 0);
  return {
    cdInduced,
    spanEfficiency: cdInduced > NO_LOADING ? (cl * cl) / (Math.PI * aspectRatio * cdInduced) : null,
  };
}
