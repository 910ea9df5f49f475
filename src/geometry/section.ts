import { InputError } from "../errors.ts";
import { baseAlong, LEAST_BASE, middleOf, type Base } from "./base.ts";
import { checkGap, closeTail, uncrossTail } from "./close-tail.ts";
import { clockwiseLoop } from "./contour.ts";
import { findCorners, findKinks, isPolygon } from "./corners.ts";
import { cutAtTail } from "./cut-at-tail.ts";
import { FLYING_BACKWARDS, hasNoseAtHighX } from "./facing.ts";
import { fitOutline, noseIndex } from "./fit.ts";
import { placementRemarks } from "./placement.ts";
import { distance, toPolyline, turn, type Point } from "./plane.ts";
import { remarkOnFlare } from "./spikes.ts";
import { Surface } from "./surface.ts";
import { gap, LEAST_CURVE_POINTS, position, short, type Report, type TracePoint } from "./trace.ts";

/** An airfoil section, in the units and position in which it was given. */
export interface Section {
  readonly name: string;
  readonly surface: Surface;
  /** The face between the ends of the surface, if the trailing edge is blunt. */
  readonly base?: Base;
  /** The chord line, which ends in the middle of a base. Deflecting a flap leaves it where it was. */
  readonly chord: number;
  readonly leadingEdge: Point;
  readonly trailingEdge: Point;
  /** The points as they were given, from which `sectionFromPoints` makes this very section. A built-in has none. */
  readonly points?: readonly Point[];
  /** Each repair that was made, and anything unusual about the shape's scale or position. */
  readonly warnings: string[];
  /** What another reading of the same points needs, and the warnings that came of this one. */
  readonly source?: {
    readonly points: readonly Point[];
    readonly lines?: readonly number[];
    readonly warnings: readonly string[];
  };
}

/** How much of the given shape is kept. The first edition kept neither. */
export interface Fidelity {
  /** A blunt trailing edge, and whatever spikes are not clearly slips. */
  readonly base: boolean;
  readonly corners: boolean;
  /** A contour that doubles back, and every spike in it. */
  readonly coves?: boolean;
}

export const MOST_SECTION_POINTS = 100_000;
const LEAST_POINTS = { polygon: 3, curve: LEAST_CURVE_POINTS } as const;
const LEAST_LENGTH = 1e-9;
const LARGEST_COORDINATE = 1e12;
const MOST_STRAYS = 2;

/**
 * The section through `points`, which may run either way round from any start, or along one surface and then
 * the other. It is never rotated, scaled or moved. `lines` gives each point's line in a file, for messages.
 */
export function sectionFromPoints(
  name: string,
  points: readonly Point[],
  lines?: readonly number[],
  keep: Fidelity = { base: true, corners: true },
): Section {
  const warnings: string[] = [];
  const report: Report = {
    warnings,
    where: ([, , index]) => (lines ? `line ${lines[index]}` : `point ${index + 1}`),
  };
  const fewest = keep.corners ? LEAST_POINTS.polygon : LEAST_POINTS.curve;
  const given = dropStrays(checkedPoints(points, fewest, report), report);

  const [left, right] = range(given, 0, 0);
  const [bottom, top] = range(given, 1, 0);
  const [length, middle] = [right - left, (top + bottom) / 2];
  if (length < LEAST_LENGTH || top - bottom > 1.5 * length) {
    throw new InputError(
      `The points span ${short(length)} in x and ${short(top - bottom)} in y. The first coordinate must run along the chord.`,
    );
  }
  const unit = given.map(([x, y, index]): TracePoint => [(x - left) / length, (y - middle) / length, index]);
  const loop = cutAtTail(clockwiseLoop(unit, report, keep.base, keep.coves), report, keep.base);
  const cut = loop.outline.map(position);
  checkBothSurfaces(cut, fewest);
  const corners = keep.corners ? findCorners(cut) : new Set<Point>();
  if (keep.corners && isPolygon(cut))
    warnings.push(`Joined the ${given.length} points with straight lines, as they are too few for a curve.`);
  const fitted = fitOutline(cut, warnings, corners);
  const kinks = keep.corners ? findKinks(fitted, corners) : [];
  const blunt = keep.base && isBlunt(cut);
  if (blunt) {
    checkGap(fitted, distance(cut[1], cut[cut.length - 2]));
    remarkOnFlare(loop.outline, report);
  }
  const outline = uncrossTail(
    blunt ? fitted : closeTail(fitted, warnings),
    warnings,
    keep.coves ?? (keep.base && kinks.length > 0),
  );

  const place = ([x, y]: Point): Point => [left + length * x, middle + length * y];
  const surface = new Surface(toPolyline(outline.map(place)), kinks);
  const base = blunt ? baseAlong(loop.base.map(position).map(place)) : undefined;
  if (hasNoseAtHighX(outline)) warnings.push(FLYING_BACKWARDS);
  const [leadingEdge, trailingEdge] = [surface.point(surface.nose), base ? middleOf(base) : surface.tail];
  const line = { chord: distance(leadingEdge, trailingEdge), leadingEdge, trailingEdge };
  warnings.push(...placementRemarks(surface, line));
  return {
    name,
    surface,
    base,
    ...line,
    points,
    warnings,
    source: { points, lines, warnings: [...warnings] },
  };
}

/** Whether the ends of a clockwise outline stand apart, the upper above the lower. */
function isBlunt(outline: readonly Point[]): boolean {
  const [lower, upper] = [outline[0], outline[outline.length - 1]];
  return distance(lower, upper) >= LEAST_BASE && turn(outline[noseIndex(outline)], upper, lower) < 0;
}

function checkedPoints(points: readonly Point[], fewest: number, report: Report): TracePoint[] {
  if (points.length < fewest || points.length > MOST_SECTION_POINTS) {
    throw new InputError(
      `A section needs from ${fewest} to ${MOST_SECTION_POINTS} points, not ${points.length}.`,
    );
  }
  return points.map(([x, y], index) => {
    const point: TracePoint = [x, y, index];
    if (Math.abs(x) <= LARGEST_COORDINATE && Math.abs(y) <= LARGEST_COORDINATE) return point;
    throw new InputError(
      `The coordinates at ${report.where(point)}, (${x}, ${y}), are not finite numbers below 1e12.`,
    );
  });
}

/** The least and greatest of one coordinate, leaving out the `trim` most extreme values at each end. */
function range(points: readonly TracePoint[], axis: 0 | 1, trim: number): [number, number] {
  const sorted = Float64Array.from(points, (point) => point[axis]).sort();
  return [sorted[trim], sorted[sorted.length - 1 - trim]];
}

/** Drops a point that lies far outside all the rest, as a lost decimal point puts it. */
function dropStrays(points: readonly TracePoint[], report: Report): TracePoint[] {
  if (points.length < 8 * MOST_STRAYS) return [...points];
  const box = [range(points, 0, MOST_STRAYS), range(points, 1, MOST_STRAYS)];
  const margin = Math.max(box[0][1] - box[0][0], box[1][1] - box[1][0]);
  const outside = points.filter((point) =>
    box.some(([low, high], axis) => point[axis] < low - margin || point[axis] > high + margin),
  );
  // Two far points together are the tail of a section with long straight sides.
  const strays = outside.filter(
    (point) => !outside.some((other) => other !== point && gap(point, other) < margin / 4),
  );
  return points.filter((point) => {
    if (!strays.includes(point)) return true;
    report.warnings.push(
      `Ignored ${report.where(point)}, which looks mistyped: (${point[0]}, ${point[1]}) is far from the other points.`,
    );
    return false;
  });
}

function checkBothSurfaces(outline: readonly Point[], fewest: number): void {
  const nose = noseIndex(outline);
  if (outline.length < fewest || nose === 0 || nose === outline.length - 1) {
    throw new InputError(
      `The points do not trace two surfaces from a nose to a tail with ${fewest} or more distinct points.`,
    );
  }
}
