// Where wakes and the shear layers of coves will lie. The mesh serves every incidence, so their paths are guessed from the walls.
import { sum } from "d3-array";
import { between, distance, norm, turn, type Point } from "../../geometry/plane.ts";
import { SegmentTree, sidesOf, type Segment } from "../../geometry/segment-tree.ts";
import type { Style } from "./style.ts";
import type { Ring } from "./wall-points.ts";

/** In chords: the spacing at which a wake starts and its length, and the length of a cove's shear layer. */
const WAKE = { spacing: 1e-3, length: 2, inCove: 0.2 } as const;
/** Spacing grows by this share of the distance along a wake. */
const GROWTH = 0.015;
/** A wake turns to the x axis over about this many chords. */
const TURNING = 0.4;
/** A shear layer turns towards its goal over one in this many parts of its length. */
const REATTACHING = 5;
/** Flow leaves a ridge that turns by this many radians. */
const SHARP = 1;
/** A wall's own layers reach this many times its spacing, and serve a wake that passes within them. */
const LAYERED = 6;

function unit(x: number, y: number): Point {
  return [x / norm(x, y), y / norm(x, y)];
}

const towards = (from: Point, to: Point): Point => unit(to[0] - from[0], to[1] - from[1]);

/** Where flow leaves a ring and which way. A cove's shear layer has a `goal`, the trailing edge, near which it reattaches. */
interface Source {
  readonly start: Point;
  readonly heading: Point;
  readonly goal?: Point;
}

function sourcesOf({ points, baseFrom }: Ring): Source[] {
  const at = (n: number): Point => points[n % points.length];
  const [lower, upper] = [towards(at(1), at(0)), towards(at(baseFrom - 1), at(baseFrom))];
  const round = baseFrom === points.length && turn(at(baseFrom - 1), at(0), at(1)) > -SHARP;
  const tail = between(at(0), at(baseFrom), 0.5);
  const lips = points.slice(1, baseFrom).flatMap((start, n): Source[] => {
    const [a, b] = [towards(at(n), start), towards(at(n + 2), start)];
    const heading = a[0] > b[0] ? a : b;
    return turn(at(n), start, at(n + 2)) < -SHARP && heading[0] > 0 ? [{ start, heading, goal: tail }] : [];
  });
  return [{ start: tail, heading: round ? [1, 0] : unit(lower[0] + upper[0], lower[1] + upper[1]) }, ...lips];
}

/** How a wall turns a wake that runs `way`, for each unit of its length: along itself, and the more the nearer it is. */
function pullOf(wall: SegmentTree, [x, y]: Point, way: Point, step: number): Point {
  const away = wall.least(x, y);
  const along: Point = [(wall.least(x, y + step) - away) / step, (away - wall.least(x + step, y)) / step];
  const share = (along[0] * way[0] + along[1] * way[1]) / Math.max(away, step);
  return [share * along[0], share * along[1]];
}

function isInLayers(wall: SegmentTree, point: Point): boolean {
  const away = wall.least(...point);
  return wall.near(point, away).some((n) => away < LAYERED * distance(...wall.segments[n]));
}

/** The pieces of all wakes, each with the spacing that it asks for. */
export function wakeSizes(rings: readonly Ring[], { chord, along }: Style): [Segment, number][] {
  const walls = rings.map(({ points }) => new SegmentTree(sidesOf(points)));
  const sizes: [Segment, number][] = [];
  rings.forEach((ring, own) => {
    const others = walls.toSpliced(own, 1);
    for (const { start, heading, goal } of sourcesOf(ring)) {
      const length = goal ? Math.min(distance(start, goal), WAKE.inCove * chord) : WAKE.length * chord;
      let [point, way] = [start, heading];
      for (let run = 0; run < length;) {
        const step = WAKE.spacing * chord + GROWTH * run;
        const pulls = goal
          ? [towards(point, goal).map((part) => (REATTACHING * part) / length)]
          : [[1 / (TURNING * chord), 0], ...others.map((wall) => pullOf(wall, point, way, step))];
        way = unit(way[0] + step * sum(pulls, ([x]) => x), way[1] + step * sum(pulls, ([, y]) => y));
        const next: Point = [point[0] + step * way[0], point[1] + step * way[1]];
        if (run > 0 && walls.some((wall) => wall.crossed(point, next).length > 0)) break;
        if (!(goal ? walls : others).some((wall) => isInLayers(wall, point)))
          sizes.push([[point, next], along * step]);
        [point, run] = [next, run + step];
      }
    }
  });
  return sizes;
}
