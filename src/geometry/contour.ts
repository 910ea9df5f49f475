// Turns points in any of the usual orders into one clockwise loop, dropping those that are plainly mistyped.
import { InputError } from "../errors.ts";
import { turn } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";
import { gap, percent, position, samePoint, type Report, type TracePoint } from "./trace.ts";

/** Running back along x by more than this, away from the two edges, is not part of a single plain contour. */
const LEAST_REVERSAL = 0.04;
/** A point is a spike if the contour turns this much less without it, in radians... */
const SPIKE_TURNING = 0.6;
/** ...and it stands this far off, which rounding cannot explain. */
const SPIKE_HEIGHT = 1e-3;
/** A point at which the path retraces itself is out of order at a much smaller height. */
const RETRACE_HEIGHT = 2e-4;
const MOST_SPIKES = 6;
const BASE_STATION = 0.999;
const EDGE_ZONE = 0.02;
/** The least area of a section; a sheet 0.01% thick has about this. */
const LEAST_AREA = 1e-4;

/** The loop is closed from its last point to its first, which is the one segment that the user did not give. */
export function clockwiseLoop(given: readonly TracePoint[], report: Report): TracePoint[] {
  const ordered = joinSurfaces(given);
  let loop = ordered.filter((point, k) => k === 0 || !samePoint(point, ordered[k - 1]));
  loop = dropSpikes(dropOverrun(loop, report), report);
  checkSingleContour(loop, report);
  const area = signedArea(loop);
  if (Math.abs(area) < LEAST_AREA) {
    throw new InputError("The points enclose no area: the section has no thickness, or its surfaces cross.");
  }
  return area > 0 ? loop.reverse() : loop;
}

/** Lednicer order lists both surfaces in the same direction, so it jumps the length of the chord between them. */
function joinSurfaces(points: readonly TracePoint[]): readonly TracePoint[] {
  const last = points.length - 1;
  const split = indexOfMax(last, (k) => Math.abs(points[k + 1][0] - points[k][0]));
  const firstRun = points[split][0] - points[0][0];
  const secondRun = points[last][0] - points[split + 1][0];
  if (firstRun * secondRun < 0.25) return points;
  const [first, second] = [points.slice(0, split + 1), points.slice(split + 1)];
  return firstRun > 0 ? first.reverse().concat(second) : first.concat(second.reverse());
}

/** A contour that has come back to its first point is over. A point or two more is a slip; more is another body. */
function dropOverrun(loop: TracePoint[], report: Report): TracePoint[] {
  const closure = loop.findIndex((point, k) => k > 3 && samePoint(point, loop[0]));
  if (closure < 0 || closure === loop.length - 1) return loop;
  const next = report.where(loop[closure + 1]);
  if (loop.length - closure > 3) {
    throw new InputError(
      `A second contour starts at ${next}, after the first has closed. Give one section a file.`,
    );
  }
  report.warnings.push(`Ignored the points from ${next} on, which come after the contour has closed.`);
  return loop.slice(0, closure + 1);
}

function dropSpikes(points: readonly TracePoint[], report: Report): TracePoint[] {
  const loop = [...points];
  for (let dropped = 0; ; dropped++) {
    const worst = indexOfMax(loop.length, (k) => spikeTurning(loop, k));
    if (spikeTurning(loop, worst) < SPIKE_TURNING) return loop;
    const where = report.where(loop[worst]);
    if (dropped === MOST_SPIKES) {
      throw new InputError(
        `The points zigzag, at ${where} and elsewhere. List them in order around the section.`,
      );
    }
    const height = percent(offLine(loop[worst - 1], loop[worst], loop[worst + 1]));
    report.warnings.push(
      `Ignored ${where}, which looks mistyped: it is a spike ${height} of chord off the surface.`,
    );
    loop.splice(worst, 1);
  }
}

/** How much less the path turns in all without point k. That is zero where the path is convex, however sharp. */
function spikeTurning(loop: readonly TracePoint[], k: number): number {
  if (k === 0 || k >= loop.length - 1) return 0;
  const [previous, point, next] = [loop[k - 1], loop[k], loop[k + 1]];
  const height = offLine(previous, point, next);
  // The corners of a blunt base are sharp, and may well follow a hollow.
  if (height < RETRACE_HEIGHT || (point[0] > BASE_STATION && Math.max(previous[0], next[0]) > BASE_STATION))
    return 0;
  const [before, after] = [loop.slice(Math.max(k - 2, 0), k), loop.slice(k + 1, k + 3)];
  const turning = totalTurning([...before, point, ...after]) - totalTurning([...before, ...after]);
  if (turning > Math.PI) return turning;
  // A thin nose or tail next to a hollow looks like a spike, but there the path leaves the way it came.
  const reverses = (previous[0] - before[0][0]) * (after[after.length - 1][0] - next[0]) < 0;
  const atEdge =
    reverses && Math.min(point[0], 1 - point[0]) < EDGE_ZONE && Math.abs(point[0] - next[0]) < 10 * EDGE_ZONE;
  return atEdge || height < SPIKE_HEIGHT ? 0 : turning;
}

function totalTurning(path: readonly TracePoint[]): number {
  let sum = 0;
  for (let k = 2; k < path.length; k++) {
    sum += Math.abs(turn(position(path[k - 2]), position(path[k - 1]), position(path[k])));
  }
  return sum;
}

/** The distance of b from the segment that joins a and c. */
function offLine(a: TracePoint, b: TracePoint, c: TracePoint): number {
  const [ux, uy, vx, vy] = [c[0] - a[0], c[1] - a[1], b[0] - a[0], b[1] - a[1]];
  const along = ux * vx + uy * vy;
  if (along <= 0 || along >= ux * ux + uy * uy) return Math.min(gap(a, b), gap(b, c));
  return Math.abs(ux * vy - uy * vx) / gap(a, c);
}

/** Once around a section, x rises once and falls once. */
function checkSingleContour(loop: readonly TracePoint[], report: Report): void {
  const open = reversals(loop);
  if (open.length === 0) {
    throw new InputError(
      "The points trace only one surface, from one edge to the other. Give both upper and lower.",
    );
  }
  const rightmost = indexOfMax(loop.length, (k) => loop[k][0]);
  const around = reversals([...loop.slice(rightmost), ...loop.slice(0, rightmost + 1)]);
  if (around.length > 1) {
    throw new InputError(
      `The contour doubles back at ${report.where(open[1] ?? around[1])}: that is a second contour, a cove or points ` +
        `out of order. Give one plain section a file.`,
    );
  }
}

function reversals(path: readonly TracePoint[]): TracePoint[] {
  const found: TracePoint[] = [];
  let direction = 0;
  let extreme = path[0];
  for (const point of path) {
    const advance = point[0] - extreme[0];
    if (advance * direction > 0) extreme = point;
    else if (Math.abs(advance) > LEAST_REVERSAL) {
      if (direction !== 0) found.push(extreme);
      direction = Math.sign(advance);
      extreme = point;
    }
  }
  return found;
}

function signedArea(loop: readonly TracePoint[]): number {
  return loop.reduce((sum, a, k) => {
    const b = loop[(k + 1) % loop.length];
    return sum + (a[0] * b[1] - a[1] * b[0]) / 2;
  }, 0);
}
