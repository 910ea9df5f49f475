// The C-mesh of one plane of constant y, made with the section mesher's march and layers.
import { arcLengths, norm, polyline, type Point, type Polyline } from "../../geometry/plane.ts";
import { findInterval } from "../../geometry/scalar.ts";
import { thinned } from "../../geometry/wing/loft.ts";
import { mix } from "../../geometry/wing/wing.ts";
import { planLayers } from "../section/layer-plan.ts";
import { measureTracks, placeNodes } from "../section/layers.ts";
import { marchFronts } from "../section/march.ts";
import type { Unwrapping } from "../section/unwrap.ts";
import { joinWake, wakeCellCount, wakeLine } from "../section/wake.ts";
import type { Core } from "./cores.ts";

/** What all planes share. Lengths are in the wing's own units. */
export interface PlaneSettings {
  readonly cells: readonly [around: number, outward: number];
  readonly meanChord: number;
  readonly farfield: number;
  readonly wallSpacing?: number;
  /** See `marchFronts`. */
  readonly blur: number;
  readonly cornered: boolean;
}

/** The layers scale with the local chord down to about this many mean chords, so that a pointed tip does not pinch them. */
const LEAST_SCALE = 0.3;

/** The point on the line midway between the surfaces at `depth` from the nose. It is inside however thin they are. */
function behindNose(wall: Polyline, depth: number): Point {
  const half = (wall.x.length - 1) / 2;
  const { x, y } = thinned(wall, 0);
  const lengths = arcLengths({ x: x.subarray(half), y: y.subarray(half) });
  const at = findInterval(lengths, depth);
  const share = (depth - lengths[at]) / (lengths[at + 1] - lengths[at]);
  return [mix(x[half + at], x[half + at + 1], share), mix(y[half + at], y[half + at + 1], share)];
}

/** The square root about `focus`. The two sides of a slit coincide, so each node's branch is chosen by its index. */
function unwrapAbout(line: Polyline, focus: Point, farfield: number): Unwrapping {
  const size = line.x.length;
  const base = polyline(size);
  for (let i = 0; i < size; i++) {
    const [x, y] = [line.x[i] - focus[0], line.y[i] - focus[1]];
    const principal = Math.atan2(y, x);
    const turned = principal < (2 * i < size - 1 ? Math.PI / 2 : -Math.PI / 2);
    const angle = principal / 2 + (turned ? Math.PI : 0);
    base.x[i] = Math.sqrt(norm(x, y)) * Math.cos(angle);
    base.y[i] = Math.sqrt(norm(x, y)) * Math.sin(angle);
  }
  function wrap({ x, y }: Polyline): Polyline {
    const result = polyline(size);
    for (let i = 0; i < size; i++) {
      result.x[i] = focus[0] + x[i] * x[i] - y[i] * y[i];
      result.y[i] = focus[1] + 2 * x[i] * y[i];
    }
    return result;
  }
  return { base, period: undefined, height: Math.sqrt(farfield), wrap };
}

/** x, z and a spare number for each node of the plane, clockwise from the lower side of the wake and then outward. */
export function meshPlane(core: Core, settings: PlaneSettings): Float64Array {
  const { cells, wallSpacing } = settings;
  const { outline, chord, release } = core;
  const scale = norm(chord, LEAST_SCALE * settings.meanChord);
  const farfield = settings.farfield / scale;
  const [tailX, tailY] = [outline.x, outline.y].map((values) => (values[0] + values[values.length - 1]) / 2);
  const wall = {
    x: outline.x.map((x) => (x - tailX) / scale),
    y: outline.y.map((y) => (y - tailY) / scale),
  };
  const wakeCells = wakeCellCount(cells[0]);
  const spacing = (wallSpacing ? core.spacing : core.heights).map((length) => length / chord);
  const base = joinWake(wall, wakeLine(wakeCells, core.tailDirection, core.spacing[0] / scale, farfield));
  const unwrapping = unwrapAbout(base, behindNose(wall, core.noseRadius / (2 * scale)), farfield);
  const tracks = measureTracks(
    [base, ...marchFronts(unwrapping, settings.blur, settings.cornered)],
    wakeCells,
  );

  const reach = tracks.meanLengths[tracks.meanLengths.length - 1];
  // Beyond the tip there is no boundary layer, so the first cell grows by even ratios until it is about square.
  const square = spacing.reduce((sum, length) => sum + length) / spacing.length;
  const first = wallSpacing && (wallSpacing / scale) ** (1 - release) * square ** release;
  const plan = planLayers(base, spacing, reach, { topology: "c", cells, farfield, wallSpacing: first });
  const points = placeNodes(tracks, plan);
  for (let at = 0; at < points.length; at += 3) {
    points[at] = tailX + scale * points[at];
    points[at + 1] = tailY + scale * points[at + 1];
  }
  return points;
}
