// Spaces points round each element: closely at edges, in tight curves and in slots, and changing slowly in between.
import { isFlat } from "../../geometry/base.ts";
import { LEAST_CORNER } from "../../geometry/corners.ts";
import { loopOf } from "../../geometry/elements.ts";
import {
  alongPath,
  between,
  crossing,
  distance,
  pathLength,
  turn,
  type Point,
} from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import { SegmentTree, sidesOf, type Segment } from "../../geometry/segment-tree.ts";
import { valueAt } from "../wall-strips.ts";
import type { Style } from "./style.ts";

/** Spacings, in chords of the main element. A smaller element's are less by the root of its share of that chord. */
const LONGEST = 0.007;
const AT_EDGE = 5e-4;
const IN_HOLLOW = 1.5e-3;
/** No curve or slot asks for less than this. */
const SHORTEST = 5e-5;
/** The wall turns by at most this many radians from face to face. */
const MOST_TURN = 0.04;
/** Spacing grows by this share of the distance. */
const GROWTH = 0.07;
/** Faces are this share of a slot's width. Layers end at five times a face's length, so those of its sides stay apart. */
const IN_SLOT = 1 / 14;
const BASE_FACES = 4;
/** Lengths along the wall are summed in steps of this share of the spacing. */
const STEP = 0.5;

/** A smooth stretch of wall. */
interface Piece {
  readonly length: number;
  readonly base: boolean;
  at(length: number): Point;
}

/** The points round an element, clockwise from its trailing edge. Face `n` runs from point `n` to the next. */
export interface Ring {
  readonly points: readonly Point[];
  /** The faces from this one on lie on the base. */
  readonly baseFrom: number;
}

function piecesOf({ surface, base }: Section): Piece[] {
  const corners = surface.corners.filter((corner) => Math.abs(corner.turn) > LEAST_CORNER);
  const joints = [0, ...corners.map(({ at }) => at), surface.length];
  const sides = joints.slice(1).map((end, n): Piece => ({
    length: end - joints[n],
    base: false,
    at: (length) => surface.point(joints[n] + length),
  }));
  const paths = !base
    ? []
    : isFlat(base)
      ? [[base.upper[0], base.lower[0]]]
      : [base.upper, base.lower.toReversed()];
  return [
    ...sides,
    ...paths.map((path): Piece => ({
      length: pathLength(path),
      base: true,
      at: (length) => alongPath(path, length),
    })),
  ];
}

/** The distance from a wall to whatever wall faces it, if that is within `reach`. */
function roomAbove(point: Point, before: Point, after: Point, reach: number, own: SegmentTree): number {
  const scale = reach / distance(before, after);
  const end: Point = [point[0] + scale * (before[1] - after[1]), point[1] + scale * (after[0] - before[0])];
  // The polygon lies a little off the curve.
  const start = between(point, end, 0.01);
  const reaches = own
    .crossed(start, end)
    .map((n) => distance(point, crossing(start, end, ...own.segments[n]) ?? end));
  return Math.min(Infinity, ...reaches);
}

/** The spacing that each place asks for itself. */
function wishesOf(
  section: Section,
  own: SegmentTree,
  others: readonly SegmentTree[],
  { chord, along }: Style,
): [Point, number][] {
  const unit = Math.sqrt(section.chord * chord);
  const pieces = piecesOf(section);
  return pieces.flatMap((piece, n) => {
    const last = pieces.at(n - 1) ?? piece;
    const sight = Math.min(SHORTEST * chord, last.length, piece.length);
    const bend = turn(last.at(last.length - sight), piece.at(0), piece.at(sight));
    // A right angle is spaced as an edge is, and a gentler corner less closely.
    const atCorner =
      (bend < 0 ? AT_EDGE : IN_HOLLOW) * unit * Math.max(1, (Math.PI / 2 / Math.abs(bend)) ** 0.75);
    const longest = Math.min(LONGEST * unit, piece.length / (piece.base ? BASE_FACES : 1));
    const wishes: [Point, number][] = [[piece.at(0), along * Math.min(atCorner, longest)]];
    for (let [at, step] = [sight, sight]; at < piece.length; at += step) {
      const reach = Math.min(step, at, piece.length - at);
      const [before, point, after] = [at - reach, at, at + reach].map(piece.at);
      const curve = turn(before, point, after) / reach;
      const room = Math.min(
        roomAbove(point, before, after, (LONGEST * unit) / IN_SLOT, own),
        ...others.map((other) => other.least(...point)),
      );
      const inCurve = curve > 0 ? Math.max(MOST_TURN / curve, IN_HOLLOW * unit) : MOST_TURN / Math.abs(curve);
      const wish = Math.min(longest, Math.max(SHORTEST * chord, Math.min(inCurve, IN_SLOT * room)));
      wishes.push([point, along * wish]);
      step = Math.min(wish, 2 * step);
    }
    return wishes;
  });
}

/** The points of a piece, without its end. */
function spaced(piece: Piece, spacingAt: (point: Point) => number): Point[] {
  const [lengths, counts] = [[0], [0]];
  for (let at = 0; at < piece.length;) {
    const end = Math.min(piece.length, at + STEP * spacingAt(piece.at(at)));
    counts.push(counts[counts.length - 1] + (end - at) / spacingAt(piece.at((at + end) / 2)));
    lengths.push((at = end));
  }
  const total = counts[counts.length - 1];
  const faces = Math.max(1, Math.round(total));
  return Array.from({ length: faces }, (_, n) => piece.at(valueAt(counts, lengths, (total * n) / faces)));
}

export function wallRings(elements: readonly Section[], style: Style): Ring[] {
  const trees = elements.map((element) => new SegmentTree(sidesOf(loopOf(element))));
  const wishes = elements.flatMap((element, n) => wishesOf(element, trees[n], trees.toSpliced(n, 1), style));
  const field = new SegmentTree(
    wishes.map(([point]): Segment => [point, point]),
    wishes.map(([, size]) => size),
  );
  const spacingAt = (point: Point): number => field.least(...point, GROWTH * style.along);
  return elements.map((element) => {
    const parts = piecesOf(element).map((piece) => ({ ...piece, points: spaced(piece, spacingAt) }));
    return {
      points: parts.flatMap(({ points }) => points),
      baseFrom: parts.reduce((sum, { base, points }) => sum + (base ? 0 : points.length), 0),
    };
  });
}
