// Checks the trailing edge of a dense outline, and closes or uncrosses it.
import { InputError } from "../errors.ts";
import { noseIndex } from "./fit.ts";
import { between, crossesItself, distance, type Point } from "./plane.ts";
import { clamp, findInterval } from "./scalar.ts";
import { percent } from "./trace.ts";

/** A gap is closed over this many times its height, within `CLOSING_LENGTH`: that adds 3 degrees to the wedge. */
const CLOSING_GAPS = 50;
const CLOSING_LENGTH = [0.05, 0.4] as const;
const WIDEST_GAP = 0.3;
/** A gap that exceeds twice the thickness at `FLARE_STATION` by this many chords comes from a mistyped end point. */
const WIDEST_FLARE = 0.01;
const FLARE_STATION = 0.95;
/** Surfaces touch if they lie within a wedge of this many radians; a true cusp is wider at any scale a mesh sees. */
const TOUCHING_WEDGE = 0.001;
/** They are then opened to this wedge, up to this thickness. */
const LEAST_WEDGE = 0.04;
const LEAST_THICKNESS = 2e-4;
/** Surfaces may cross by this many chords, behind `CROSSING_START`; anything more is a fault in the points. */
const DEEPEST_CROSSING = 0.005;
const CROSSING_START = 0.7;
/** Thickness is not measured ahead of this station, where a drooped nose may overhang. */
const NOSE_ZONE = 0.02;
const ROUND_OFF = 1e-12;

/** Refuses a gap that is no base. One that is no wider than `tab` has been drawn on purpose, however it flares. */
export function checkGap(outline: readonly Point[], tab = 0): void {
  const { chord, station, thickness } = measure(outline);
  const gap = distance(outline[0], outline[outline.length - 1]) / chord;
  if (gap > WIDEST_GAP) {
    throw new InputError(
      `The trailing edge is open by ${percent(gap)} of chord; at most ${percent(WIDEST_GAP)} can be taken for a base.`,
    );
  }
  const ahead = Math.abs(thickness[station.findIndex((x) => x < FLARE_STATION)]);
  if (gap > WIDEST_FLARE + Math.max(2 * ahead, tab)) {
    throw new InputError(
      `The trailing edge flares open to ${percent(gap)} of chord. Check the last point of each surface.`,
    );
  }
}

/** Thins both surfaces equally towards the middle of the gap, which keeps the chord and the camber line. */
export function closeTail(outline: readonly Point[], warnings: string[]): Point[] {
  const ends = [outline[0], outline[outline.length - 1]];
  const tail = between(ends[0], ends[1], 0.5);
  const { nose, chord, station, thickness } = measure(outline);
  const gap = distance(ends[0], ends[1]) / chord;
  if (gap === 0) return [...outline];
  checkGap(outline);
  const length = clamp(CLOSING_GAPS * gap, ...CLOSING_LENGTH);
  const crossed = ends[1][1] < ends[0][1];
  warnings.push(
    `Closed a ${crossed ? "crossed" : "blunt"} trailing edge of ${percent(gap)} of chord by moving both surfaces over ` +
      `the last ${percent(length)}. The chord and camber line are kept; base drag is not included.`,
  );
  const closed = outline.map((point, k): Point => {
    const end = k < nose ? 0 : outline.length - 1;
    const ramp = clamp(1 - (station[end] - station[k]) / length, 0, 1) ** 3;
    // Ahead of a flared tail the section is thinner than the gap, and must give up less.
    const share = crossed ? ramp : ramp * clamp(thickness[k] / thickness[end], 0, 1);
    const move = share > 0 ? share : 0;
    return [point[0] + move * (tail[0] - outline[end][0]), point[1] + move * (tail[1] - outline[end][1])];
  });
  closed[0] = closed[closed.length - 1] = tail;
  return closed;
}

/** Moves the surfaces apart where they touch or cross near the tail. Corners may overhang, which only looks like that. */
export function uncrossTail(outline: readonly Point[], warnings: string[], cornered: boolean): Point[] {
  if (cornered && !crossesItself(outline)) return [...outline];
  const { nose, chord, up, station, thickness } = measure(outline);
  const fault = station.find(
    (x, k) => x > NOSE_ZONE && thickness[k] < (x < CROSSING_START ? 0 : -DEEPEST_CROSSING),
  );
  if (fault !== undefined) {
    throw new InputError(
      `The upper and lower surfaces cross near ${percent(fault)} of chord. Check the points there.`,
    );
  }
  const lackAt = (k: number, wedge: number): number => {
    const least = Math.min(wedge * Math.min(1 - station[k], station[k] - CROSSING_START), LEAST_THICKNESS);
    return least > ROUND_OFF ? least - thickness[k] : 0;
  };
  if (station.every((_, k) => lackAt(k, TOUCHING_WEDGE) <= 0)) return [...outline];

  let [deepest, from] = [0, 1];
  const opened = outline.map((point, k): Point => {
    const lack = lackAt(k, LEAST_WEDGE);
    if (lack <= 0) return point;
    [deepest, from] = [Math.max(deepest, lack), Math.min(from, station[k])];
    const move = ((k < nose ? -lack : lack) * chord) / 2;
    return [point[0] + move * up[0], point[1] + move * up[1]];
  });
  warnings.push(
    `The surfaces touch or cross over the last ${percent(1 - from)} of chord; moved them apart by up to ${percent(deepest)}.`,
  );
  return opened;
}

export interface Measures {
  readonly nose: number;
  readonly chord: number;
  /** The unit normal to the chord line. */
  readonly up: Point;
  /** For each point, its place along the chord line and the thickness there, in chords. */
  readonly station: number[];
  readonly thickness: number[];
}

export function measure(outline: readonly Point[]): Measures {
  const nose = noseIndex(outline);
  const [noseX, noseY] = outline[nose];
  const tail = between(outline[0], outline[outline.length - 1], 0.5);
  const chord = distance(outline[nose], tail);
  const [cos, sin] = [(tail[0] - noseX) / chord, (tail[1] - noseY) / chord];
  const station = outline.map(([x, y]) => ((x - noseX) * cos + (y - noseY) * sin) / chord);
  const height = outline.map(([x, y]) => ((y - noseY) * cos - (x - noseX) * sin) / chord);
  const lower = interpolator(station.slice(0, nose + 1).reverse(), height.slice(0, nose + 1).reverse());
  const upper = interpolator(station.slice(nose), height.slice(nose));
  const thickness = station.map((x, k) => (k < nose ? upper(x) - height[k] : height[k] - lower(x)));
  return { nose, chord, up: [-sin, cos], station, thickness };
}

function interpolator(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  return (x) => {
    const k = findInterval(xs, x);
    const width = xs[k + 1] - xs[k];
    return ys[k] + (width > 0 ? clamp((x - xs[k]) / width, 0, 1) : 0) * (ys[k + 1] - ys[k]);
  };
}
