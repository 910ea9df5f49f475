// Sections that fly together, such as a slat, a main element and a flap.
import { greatest } from "d3-array";
import { InputError } from "../errors.ts";
import { baseAlong, pathOf } from "./base.ts";
import { closeTail } from "./close-tail.ts";
import { placementRemarks } from "./placement.ts";
import { crossing, distance, toPoints, toPolyline, type Point } from "./plane.ts";
import { sectionFromPoints, type Section } from "./section.ts";
import { SegmentTree, sidesOf, type Segment } from "./segment-tree.ts";
import { Surface } from "./surface.ts";
import { placeText } from "./trace.ts";

export const MOST_ELEMENTS = 12;
/** A narrower slot than this, in the longest element's chords, cannot be meshed. */
const LEAST_GAP = 1e-4;
/** An element is no smaller than this share of the longest, and no more than `FARTHEST` of those chords from it. */
const SMALLEST = 0.005;
const FARTHEST = 100;
/** Points whose chord is tilted by less than this many radians are read as they lie. */
const LEAST_TILT = 0.1;

const COVE = "The contour doubles back or has spikes. It is kept as given, as a cove would be.";

/** What is left out stays as the section has it. */
export interface Placement {
  readonly chord?: number;
  readonly leadingEdge?: readonly number[];
  /** In degrees, trailing edge down, about the leading edge. */
  readonly deflection?: number;
}

/** Scales about `from`, turns anticlockwise about it, and then moves it to `to`. */
export function similarity(
  from: Point,
  to: readonly number[],
  angle: number,
  scale = 1,
): (point: Point) => Point {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return ([x, y]) => [
    to[0] + cos * (x - from[0]) - sin * (y - from[1]),
    to[1] + sin * (x - from[0]) + cos * (y - from[1]),
  ];
}

function withOutline(section: Section, outline: readonly Point[]): Section {
  const corners = section.surface.corners.map(({ index }) => index);
  return { ...section, source: undefined, surface: new Surface(toPolyline(outline), corners) };
}

function moved(section: Section, move: (point: Point) => Point): Section {
  const [leadingEdge, trailingEdge] = [section.leadingEdge, section.trailingEdge].map(move);
  return {
    ...withOutline(section, toPoints(section.surface.outline).map(move)),
    base: section.base && baseAlong(pathOf(section.base).map(move)),
    chord: distance(leadingEdge, trailingEdge),
    leadingEdge,
    trailingEdge,
  };
}

/** Where an element lies is no cause for a remark. */
export function asElement(section: Section): Section {
  const remarks = placementRemarks(section.surface, section);
  return { ...section, warnings: section.warnings.filter((warning) => !remarks.includes(warning)) };
}

/** As `sectionFromPoints`, but the points may be steeply tilted and may have a cove. */
export function elementFromPoints(
  name: string,
  points: readonly Point[],
  lines?: readonly number[],
): Section {
  const farthest = (from: Point): Point => greatest(points, (point) => distance(point, from)) ?? from;
  const end = farthest(points[0] ?? [0, 0]);
  const other = farthest(end);
  const slope = Math.atan((other[1] - end[1]) / (other[0] - end[0]));
  const tilt = Math.abs(slope) > LEAST_TILT ? slope : 0;
  const level = tilt === 0 ? points : points.map(similarity(end, end, -tilt));
  let section: Section;
  try {
    section = sectionFromPoints(name, level, lines);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    section = sectionFromPoints(name, level, lines, { base: true, corners: true, coves: true });
    section.warnings.push(COVE);
  }
  const element = asElement(section);
  return { ...(tilt === 0 ? element : moved(element, similarity(end, end, tilt))), points };
}

export function placeElement(section: Section, { chord, leadingEdge, deflection }: Placement): Section {
  if ((chord ?? leadingEdge ?? deflection) === undefined) return section;
  const [angle, scale] = [(-(deflection ?? 0) * Math.PI) / 180, (chord ?? section.chord) / section.chord];
  return moved(section, similarity(section.leadingEdge, leadingEdge ?? section.leadingEdge, angle, scale));
}

export function withClosedTail(section: Section): Section {
  if (!section.base) return section;
  const warnings = [...section.warnings];
  const outline = closeTail(toPoints(section.surface.outline), warnings);
  return { ...withOutline(section, outline), base: undefined, warnings };
}

/** A dense clockwise polygon, with the base if there is one. */
export function loopOf({ surface, base }: Section): Point[] {
  const outline = toPoints(surface.outline);
  return base ? [...outline, ...pathOf(base).slice(1, -1)] : outline.slice(0, -1);
}

export function mainOf(elements: readonly Section[]): Section {
  return greatest(elements, ({ chord }) => chord) ?? elements[0];
}

export function isInside([x, y]: Point, segments: readonly Segment[]): boolean {
  const isAhead = ([[ax, ay], [bx, by]]: readonly Point[]): boolean =>
    ay < y !== by < y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  return segments.filter(isAhead).length % 2 === 1;
}

/** Refuses elements that overlap or touch, with the place. */
export function checkApart(elements: readonly Section[]): void {
  const main = mainOf(elements);
  const label = (n: number): string => `${n + 1} (${elements[n].name})`;
  elements.forEach(({ chord, leadingEdge }, n) => {
    if (chord >= SMALLEST * main.chord && distance(leadingEdge, main.leadingEdge) <= FARTHEST * main.chord)
      return;
    throw new InputError(
      `Element ${label(n)} is ${chord < SMALLEST * main.chord ? `under ${SMALLEST} of the main element's chord` : `over ${FARTHEST} chords from the main element`}. Give all in one unit.`,
    );
  });
  const trees = elements.map((element) => new SegmentTree(sidesOf(loopOf(element))));
  const eachPair = (fault: (own: SegmentTree, other: SegmentTree) => [string, Point] | undefined): void =>
    trees.forEach((own, a) =>
      trees.forEach((other, b) => {
        const [verb, place] = (a !== b && fault(own, other)) || [];
        if (!place) return;
        throw new InputError(
          `Elements ${label(Math.min(a, b))} and ${label(Math.max(a, b))} ${verb} at ${placeText(place)}. Move them at least ${LEAST_GAP} chords apart.`,
        );
      }),
    );
  eachPair((own, other) => {
    for (const [a, b] of own.segments) {
      const [side] = other.crossed(a, b);
      if (side !== undefined) return ["overlap", crossing(a, b, ...other.segments[side]) ?? a];
    }
    const [point] = own.segments[0];
    return isInside(point, other.segments) ? ["overlap", point] : undefined;
  });
  eachPair((own, other) => {
    const side = own.segments.find(([point]) => other.least(...point) < LEAST_GAP * main.chord);
    return side && ["touch", side[0]];
  });
}
