// Tells a mistyped point from a corner that is meant.
import { InputError } from "../errors.ts";
import { crossesItself, turn } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";
import {
  gap,
  LEAST_CURVE_POINTS,
  percent,
  position,
  samePoint,
  type Report,
  type TracePoint,
} from "./trace.ts";

/** A point is a spike if the contour turns this much less without it, in radians... */
const SPIKE_TURNING = 0.6;
/** ...and it stands this far off, which rounding cannot explain. */
const SPIKE_HEIGHT = 1e-3;
/** A point at which the path retraces itself is out of order at a much smaller height. */
const RETRACE_HEIGHT = 2e-4;
const MOST_SPIKES = 6;
const BASE_STATION = 0.999;
const EDGE_ZONE = 0.02;
/** Turns of this many radians are corners, whatever their size. */
const SHARP_TURN = 0.5;
/** Even in a sparse table, only the nose turns by this many radians. */
const ABRUPT_TURN = 1;
/** Without a slip, the path round it wavers by less than this share of its height. */
const CLEAN_SHARE = 0.2;
/** A flare turns this many times as much as the surface before it. */
const FLARE_CONTRAST = 5;
/** More spikes than this are noise or disorder, not ice. */
const MOST_KEPT = 200;
/** Fewer points than this show no surface for one of them to be off. */
const LEAST_TO_JUDGE = 10;

/** Drops each spike that `isSlip`, the worst first. */
export function dropSpikes(
  points: readonly TracePoint[],
  report: Report,
  isSlip: (loop: readonly TracePoint[], k: number) => boolean = () => true,
): TracePoint[] {
  const loop = [...points];
  if (loop.length < LEAST_CURVE_POINTS) return loop;
  const fault = (k: number): number => {
    const turning = spikeTurning(loop, k);
    return turning >= SPIKE_TURNING && isSlip(loop, k) ? turning : 0;
  };
  for (let dropped = 0; ; dropped++) {
    const worst = indexOfMax(loop.length, fault);
    if (fault(worst) === 0) return loop;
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

/** Drops only a lone point off a surface that is smooth without it. Tabs, steps and ice stay, if they can be a body. */
export function dropSlips(points: readonly TracePoint[], report: Report): TracePoint[] {
  if (points.length < LEAST_TO_JUDGE) return [...points];
  const spikesOf = (loop: readonly TracePoint[]): TracePoint[] =>
    loop.filter((_, k) => spikeTurning(loop, k) >= SPIKE_TURNING && !isBaseCorner(loop, k));
  const isSlip = (loop: readonly TracePoint[], k: number): boolean =>
    isSmoothWithout(loop, k) && !isBaseCorner(loop, k);
  const rough = spikesOf(points);
  if (rough.length > MOST_KEPT || (rough.length > 0 && crossesItself(points.map(position))))
    return dropSpikes(points, report);

  const warnings: string[] = [];
  // Where slips would be many, the surface is simply rough.
  const slips = rough.filter((point) => isSlip(points, points.indexOf(point)));
  const few = slips.length <= MOST_SPIKES && rough.length <= 3 * MOST_SPIKES;
  const loop = dropSpikes(points, { ...report, warnings }, (...at) => few && isSlip(...at));
  const kept = spikesOf(loop);
  if (kept.length > 0) {
    const [first, last] = [kept[0], kept[kept.length - 1]].map((point) => report.where(point));
    warnings.push(
      `Kept the sharp turns ${kept.length > 1 ? `from ${first} to ${last}` : `at ${first}`} as corners of the shape.`,
    );
  }
  report.warnings.push(...warnings);
  return loop;
}

/** An end point that is mistyped makes no spike, only a base that flares. It cannot be told from a tab, so it is named. */
export function remarkOnFlare(outline: readonly TracePoint[], report: Report): void {
  for (const [side, sign] of [
    [outline, 1],
    [outline.toReversed(), -1],
  ] as const) {
    if (side.length < LEAST_TO_JUDGE) return;
    const [hollow, before] = [1, 2].map((k) => sign * turnAt(side[k - 1], side[k], side[k + 1]));
    const height = Math.sin(hollow) * gap(side[0], side[1]);
    if (hollow > FLARE_CONTRAST * Math.abs(before) && height > SPIKE_HEIGHT) {
      report.warnings.push(
        `The surface turns outward to end at ${report.where(side[0])}, ${percent(height)} of chord off its course. It is kept; check that it is meant.`,
      );
    }
  }
}

/** Whether the path round point k, without it, turns to one side only, and at most once as abruptly as a nose. */
function isSmoothWithout(loop: readonly TracePoint[], k: number): boolean {
  const path = [...loop.slice(Math.max(k - 3, 0), k), ...loop.slice(k + 1, k + 4)];
  const least = CLEAN_SHARE * offLine(loop[k - 1], loop[k], loop[k + 1]);
  const sides = path.slice(2).map((next, n) => {
    const angle = turnAt(path[n], path[n + 1], next);
    return Math.abs(angle) > SHARP_TURN || offLine(path[n], path[n + 1], next) > least ? Math.sign(angle) : 0;
  });
  const abrupt = path
    .slice(2)
    .filter(
      (next, n) =>
        path[n + 1][0] < BASE_STATION && Math.abs(turnAt(path[n], path[n + 1], next)) > ABRUPT_TURN,
    );
  return abrupt.length < 2 && !(sides.includes(1) && sides.includes(-1));
}

/** Whether point k and another like corner stand on either side of the rearmost point, close to it. */
function isBaseCorner(given: readonly TracePoint[], k: number): boolean {
  const size = given.length - Number(samePoint(given[0], given[given.length - 1]));
  const at = (n: number): TracePoint => given[(n + 2 * size) % size];
  const turning = (n: number): number => turnAt(at(n - 1), at(n), at(n + 1));
  return [-1, 1].some(
    (way) =>
      at(k + way)[0] > BASE_STATION &&
      [k, k + 2 * way].every((n) => at(n)[0] > 1 - EDGE_ZONE) &&
      turning(k + 2 * way) * Math.sign(turning(k)) > SHARP_TURN &&
      turning(k + way) * turning(k) >= 0,
  );
}

function turnAt(a: TracePoint, b: TracePoint, c: TracePoint): number {
  return turn(position(a), position(b), position(c));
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
    sum += Math.abs(turnAt(path[k - 2], path[k - 1], path[k]));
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
