import { InputError } from "../errors.ts";
import { turn } from "./plane.ts";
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

/** A segment at the tail belongs to a blunt base if it runs less than this far along the chord for each unit across. */
const BASE_SLANT = 0.5;
/** The gap between the first and last points given is a base at a much greater slant. */
const GAP_SLANT = 2;
/** A rounded tail thinner than this acts as a blunt one: the flow does not follow it round. */
const THIN_BASE = 0.02;
/** A thicker tail is a base if it has a corner of this many radians, or bulges by less than `FLAT_BASE` of its height. */
const BASE_CORNER = 0.5;
export const FLAT_BASE = 0.06;
/** A steep stretch that ends in a turn this sharp is a cusp that hooks down or up, not a base. */
const HOOK_CORNER = 2.7;
/** It is the back of a thin tab, though, if it starts with a corner of this many radians. */
const TAB_CORNER = 1.1;
/** A rounded or pointed base goes on while it runs at most this far along the chord for each unit across... */
const SHOULDER_SLANT = 2.5;
/** ...and turns by this many radians over a length of its own height. */
const SHOULDER_TURN = 0.5;
/** The longest stretch of surface that may be missing between the last point and the first. */
const LONGEST_MISSING = 0.11;
/** Ends this near are the same point, rounded two ways. */
const ROUNDING = 2e-5;

export interface CutLoop {
  /** From the end of the lower surface to the end of the upper; on a sharp tail those are one point. */
  readonly outline: TracePoint[];
  /** From the end of the upper surface down to the end of the lower. */
  readonly base: TracePoint[];
}

/** Opens a clockwise loop at its trailing edge. A base that is wanted `asGiven` takes in its shoulders. */
export function cutAtTail(given: readonly TracePoint[], report: Report, asGiven: boolean): CutLoop {
  const closed = samePoint(given[0], given[given.length - 1]);
  const loop = closed ? given.slice(0, -1) : given;
  const size = loop.length;
  const at = (k: number): TracePoint => loop[((k % size) + size) % size];
  const tail = indexOfMax(size, (k) => loop[k][0]);
  const nose = loop[indexOfMax(size, (k) => -loop[k][0])];
  const [chordX, chordY] = [loop[tail][0] - nose[0], loop[tail][1] - nose[1]];
  const isGap = (k: number): boolean => !closed && at(k + 1) === loop[0];
  const acrossChord = (k: number, slant = BASE_SLANT): boolean => {
    const [dx, dy] = [at(k + 1)[0] - at(k)[0], at(k + 1)[1] - at(k)[1]];
    const along = Math.abs(dx * chordX + dy * chordY);
    const down = dx * chordY - dy * chordX;
    return isGap(k) ? along < GAP_SLANT * Math.abs(down) : along < slant * down;
  };

  let [upper, lower] = [tail, tail];
  while (tail - upper < size / 3 && acrossChord(upper - 1)) upper--;
  while (lower - tail < size / 3 && acrossChord(lower)) lower++;
  const height = gap(at(upper), at(lower));
  const corner = (k: number): number =>
    Math.abs(turn(position(at(k - 1)), position(at(k)), position(at(k + 1))));
  const bulge = at(tail)[0] - Math.max(at(upper)[0], at(lower)[0]);
  const cornered = Math.min(corner(upper), corner(lower)) > BASE_CORNER;
  const tab = asGiven && Math.min(corner(upper), corner(lower)) > TAB_CORNER;
  const hooked = !tab && (closed || !isGap(upper)) && Math.max(corner(upper), corner(lower)) > HOOK_CORNER;
  if (hooked || !(height < THIN_BASE || cornered || bulge < FLAT_BASE * height)) upper = lower = tail;

  /** Whether a base from `top` to `bottom` rightly ends at `end`, one of the two, by way of `segment`. */
  const isShoulder = (top: number, bottom: number, end: number, segment: number): boolean => {
    const across = gap(at(top), at(bottom));
    const convex = -turn(position(at(end - 1)), position(at(end)), position(at(end + 1)));
    return (
      across < THIN_BASE &&
      at(tail)[0] - at(end)[0] < across &&
      acrossChord(segment, SHOULDER_SLANT) &&
      convex * across > SHOULDER_TURN * gap(at(segment), at(segment + 1))
    );
  };
  if (asGiven) {
    const [top, bottom] = [upper - 1, lower + 1];
    if (isShoulder(top, bottom, top, top) && isShoulder(top, bottom, bottom, lower))
      [upper, lower] = [top, bottom];
    while (upper < lower && isShoulder(upper - 1, lower, upper - 1, upper - 1)) upper--;
    while (upper < lower && isShoulder(upper, lower + 1, lower + 1, lower)) lower++;
  }

  const outline = Array.from({ length: size - (lower - upper) + 1 }, (_, k) => at(lower + k));
  // A polygon need not repeat its first point.
  if (!closed && size >= LEAST_CURVE_POINTS && outline.indexOf(loop[0], 1) > 0)
    checkMissingStretch(loop, report);
  return { outline, base: Array.from({ length: lower - upper + 1 }, (_, k) => at(upper + k)) };
}

/** The loop's own closing segment lies on a surface. That is natural unless it is long or ends at the tail. */
function checkMissingStretch(loop: readonly TracePoint[], report: Report): void {
  const [first, last] = [loop[0], loop[loop.length - 1]];
  const missing = gap(first, last);
  if (missing < ROUNDING) return;
  const ends = `${report.where(last)} and ${report.where(first)}`;
  if (missing > LONGEST_MISSING) {
    throw new InputError(
      `The contour is incomplete: its ends, ${ends}, are ${percent(missing)} of chord apart. Is the file cut short?`,
    );
  }
  const usual = Math.max(gap(first, loop[1]), gap(last, loop[loop.length - 2]));
  if (missing > 2 * usual || Math.max(first[0], last[0]) > 1 - LONGEST_MISSING) {
    report.warnings.push(
      `Joined the ends of the contour, ${ends}, which were ${percent(missing)} of chord apart.`,
    );
  }
}
