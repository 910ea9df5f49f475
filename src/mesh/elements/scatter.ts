// Places the points of the triangles by an advancing front, which makes them near equilateral. It joins none of them.
import { distance, type Point } from "../../geometry/plane.ts";
import { clamp } from "../../geometry/scalar.ts";
import { SegmentTree } from "../../geometry/segment-tree.ts";

/** The length that the sides of a triangle should have at a place. */
export type SizeField = (x: number, y: number) => number;

/** A new point gives way to one that is within this share of the size, and to a boundary within `FROM_BOUNDARY`. */
const FROM_POINT = 0.68;
const FROM_BOUNDARY = 0.4;
/** The two new sides of a triangle are within these multiples of its first. */
const SIDES = [0.65, 1.5] as const;
/** More than there can be points, so that two numbers of points make one key. */
const MOST_POINTS = 2 ** 26;

/** Finds the points near a place. Each octave of size has its own grid, and a point is in the two that suit it best. */
class Neighbours {
  private readonly bins = new Map<number, number[]>();

  constructor(private readonly points: readonly Point[]) {}

  add(vertex: number, size: number): void {
    const [x, y] = this.points[vertex];
    const finer = Math.floor(Math.log2(size) - 0.5);
    for (let octave = finer; octave < finer + 2; octave++) {
      const key = keyOf(octave, Math.floor(x / binWidth(octave)), Math.floor(y / binWidth(octave)));
      const bin = this.bins.get(key);
      if (bin) bin.push(vertex);
      else this.bins.set(key, [vertex]);
    }
  }

  /** The nearest point within `reach`, which is less than three quarters of the size there; or -1. */
  nearest(place: Point, size: number, reach: number): number {
    const octave = Math.floor(Math.log2(size));
    const column = Math.floor(place[0] / binWidth(octave) - 0.5);
    const row = Math.floor(place[1] / binWidth(octave) - 0.5);
    let found = -1;
    for (let bin = 0; bin < 4; bin++) {
      for (const vertex of this.bins.get(keyOf(octave, column + (bin & 1), row + (bin >> 1))) ?? []) {
        const away = distance(place, this.points[vertex]);
        if (away >= reach) continue;
        reach = away;
        found = vertex;
      }
    }
    return found;
  }
}

const binWidth = (octave: number): number => 3 * 2 ** octave;

/** Bins that share a key only lengthen each other's search. */
function keyOf(octave: number, column: number, row: number): number {
  return (Math.imul(column, 73856093) ^ Math.imul(row, 19349663) ^ Math.imul(octave, 83492791)) >> 1;
}

/** Adds points to the left of the `edges` of a region. The first `starts` of them set out, and the others only stop them. */
export function scatter(
  points: Point[],
  edges: readonly (readonly number[])[],
  starts: number,
  sizeAt: SizeField,
): void {
  const neighbours = new Neighbours(points);
  points.forEach((point, vertex) => neighbours.add(vertex, sizeAt(...point)));
  const boundary = new SegmentTree(edges.map(([a, b]) => [points[a], points[b]]));
  const front = edges.slice(0, starts).flat();
  const done = new Set(edges.map(([a, b]) => b * MOST_POINTS + a));
  for (let next = 0; next < front.length; next += 2) {
    const [a, b] = [front[next], front[next + 1]];
    if (done.has(a * MOST_POINTS + b)) continue;
    const [[ax, ay], [bx, by]] = [points[a], points[b]];
    const length = distance(points[a], points[b]);
    const above = (height: number): Point => [
      (ax + bx) / 2 + (height * (ay - by)) / length,
      (ay + by) / 2 + (height * (bx - ax)) / length,
    ];
    const size = sizeAt(...above(0.45 * length));
    const side = clamp(size, SIDES[0] * length, SIDES[1] * length);
    const height = Math.sqrt(side * side - (length * length) / 4);
    const place = above(height);
    let apex = neighbours.nearest(place, size, FROM_POINT * size);
    const reached = apex < 0 ? place : points[apex];
    const isLeft = (bx - ax) * (reached[1] - ay) > (by - ay) * (reached[0] - ax);
    if (!isLeft || apex === a || apex === b) continue;
    if (boundary.near(place, side).length > 0) {
      if (boundary.crossed(above(0.01 * height), reached).length > 0) continue;
      if (apex < 0 && boundary.least(...place) < FROM_BOUNDARY * size) continue;
    }
    if (apex < 0) neighbours.add((apex = points.push(place) - 1), size);
    done
      .add(a * MOST_POINTS + b)
      .add(b * MOST_POINTS + apex)
      .add(apex * MOST_POINTS + a);
    front.push(a, apex, apex, b);
  }
}
