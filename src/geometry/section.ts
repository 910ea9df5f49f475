import { InputError } from "../errors.ts";
import { closeTail, measure, uncrossTail } from "./close-tail.ts";
import { clockwiseLoop } from "./contour.ts";
import { cutAtTail } from "./cut-at-tail.ts";
import { fitOutline, noseIndex } from "./fit.ts";
import { distance, toPolyline, type Point } from "./plane.ts";
import { indexOfMax } from "./scalar.ts";
import { Surface } from "./surface.ts";
import { gap, position, type Report, type TracePoint } from "./trace.ts";

/** An airfoil section, in the units and position in which it was given. */
export interface Section {
  readonly name: string;
  readonly surface: Surface;
  readonly chord: number;
  readonly leadingEdge: Point;
  readonly trailingEdge: Point;
  /** The points as they were given, from which `sectionFromPoints` makes this very section. A built-in has none. */
  readonly points?: readonly Point[];
  /** Each repair that was made, and anything unusual about the shape's scale or position. */
  readonly warnings: string[];
}

export const MOST_SECTION_POINTS = 100_000;
const LEAST_POINTS = 7;
const LEAST_LENGTH = 1e-9;
const LARGEST_COORDINATE = 1e12;
const MOST_STRAYS = 2;
/** A chord or leading edge this near to 1 or to the origin is not worth a remark. */
const USUAL = { chord: 0.01, origin: 0.05, tilt: (2 * Math.PI) / 180 } as const;

/**
 * The section through `points`, which may run either way round from any start, or along one surface and then
 * the other. It is never rotated, scaled or moved. `lines` gives each point's line in a file, for messages.
 */
export function sectionFromPoints(
  name: string,
  points: readonly Point[],
  lines?: readonly number[],
): Section {
  const warnings: string[] = [];
  const report: Report = {
    warnings,
    where: ([, , index]) => (lines ? `line ${lines[index]}` : `point ${index + 1}`),
  };
  const given = dropStrays(checkedPoints(points, report), report);

  const [left, right] = range(given, 0, 0);
  const [bottom, top] = range(given, 1, 0);
  const [length, middle] = [right - left, (top + bottom) / 2];
  if (length < LEAST_LENGTH || top - bottom > 1.5 * length) {
    throw new InputError(
      `The points span ${short(length)} in x and ${short(top - bottom)} in y. The first coordinate must run along the chord.`,
    );
  }
  const unit = given.map(([x, y, index]): TracePoint => [(x - left) / length, (y - middle) / length, index]);
  const cut = cutAtTail(clockwiseLoop(unit, report), report).map(position);
  checkBothSurfaces(cut);
  const outline = uncrossTail(closeTail(fitOutline(cut, warnings), warnings), warnings);
  if (facesBackwards(outline)) {
    warnings.push(
      "The section is sharp at low x and round at high x. The flow runs towards +x, so it is flying backwards.",
    );
  }

  const surface = new Surface(
    toPolyline(outline.map(([x, y]): Point => [left + length * x, middle + length * y])),
  );
  const [leadingEdge, trailingEdge] = [surface.point(surface.nose), surface.point(0)];
  const section = {
    name,
    surface,
    chord: distance(leadingEdge, trailingEdge),
    leadingEdge,
    trailingEdge,
    points,
    warnings,
  };
  warnings.push(...placementRemarks(section));
  return section;
}

function checkedPoints(points: readonly Point[], report: Report): TracePoint[] {
  if (points.length < LEAST_POINTS || points.length > MOST_SECTION_POINTS) {
    throw new InputError(
      `A section needs from ${LEAST_POINTS} to ${MOST_SECTION_POINTS} points, not ${points.length}.`,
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

function checkBothSurfaces(outline: readonly Point[]): void {
  const nose = noseIndex(outline);
  if (outline.length < LEAST_POINTS || nose === 0 || nose === outline.length - 1) {
    throw new InputError(
      `The points do not trace two surfaces from a nose to a tail with ${LEAST_POINTS} or more distinct points.`,
    );
  }
}

function facesBackwards(outline: readonly Point[]): boolean {
  const { station, thickness } = measure(outline);
  const near = (x: number): number => thickness[indexOfMax(station.length, (k) => -Math.abs(station[k] - x))];
  return near(0.97) > 2 * near(0.03);
}

function placementRemarks({ chord, leadingEdge, trailingEdge }: Section): string[] {
  const remarks: string[] = [];
  if (Math.abs(chord - 1) > USUAL.chord) {
    remarks.push(
      `The chord is ${short(chord)}, not 1. Coefficients are scaled by it; lengths stay in the shape's own units.`,
    );
  }
  if (distance(leadingEdge, [0, 0]) > USUAL.origin * chord) {
    remarks.push(
      `The leading edge is at (${leadingEdge.map(short).join(", ")}), not at the origin. The default moment centre moves with it.`,
    );
  }
  const tilt = Math.atan2(leadingEdge[1] - trailingEdge[1], trailingEdge[0] - leadingEdge[0]);
  if (Math.abs(tilt) > USUAL.tilt) {
    const degrees = ((Math.abs(tilt) * 180) / Math.PI).toFixed(1);
    remarks.push(
      `The chord line is ${degrees} degrees nose ${tilt > 0 ? "up" : "down"}. Alpha is measured from the x axis.`,
    );
  }
  return remarks;
}

function short(value: number): number {
  return Number(value.toPrecision(4));
}
