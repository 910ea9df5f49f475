import { arcLengths, between, distance, norm, turn, type Point, type Polyline } from "./plane.ts";
import { findInterval, findRoot, indexOfMax } from "./scalar.ts";
import { Spline } from "./spline.ts";

/** How far along the surface, as a share of its length, the sides of the trailing edge are sighted. */
const TAIL_SIGHT = 0.002;
/** A tail whose sides meet at more than this angle is round, like a cylinder's. */
const ROUND_TAIL_ANGLE = (150 * Math.PI) / 180;
/** A face between two corners is a flat nose if it leans by less than this many radians. */
const FLAT_NOSE = 0.1;

/** A place where two smooth pieces of a surface meet. */
export interface Corner {
  /** Its index in the outline, and the length up to it. */
  readonly index: number;
  readonly at: number;
  /** In radians, positive in a hollow. */
  readonly turn: number;
}

/**
 * A curve that is smooth between its corners, as a function of length along it. It runs clockwise: from the trailing
 * edge, along the lower surface to the nose, and back along the upper. Its ends are the corners of a blunt base.
 */
export class Surface {
  readonly length: number;
  readonly corners: readonly Corner[];
  /** The point midway between the ends. */
  readonly tail: Point;
  /** The length up to the point farthest from the tail, or to the middle of a flat nose. */
  readonly nose: number;
  /** The radius of the largest circle inside the section that touches the nose. */
  readonly noseRadius: number;
  /** The same at a round tail; zero at a sharp or blunt one. */
  readonly tailRadius: number;
  /** The angle between the two surfaces at the trailing edge, in radians. */
  readonly tailAngle: number;
  /** The direction in which the trailing edge points, in radians from the x axis. */
  readonly tailDirection: number;
  /** The length at which each smooth piece starts, and then the whole length. */
  private readonly joints: readonly number[];
  private readonly pieces: readonly { x: Spline; y: Spline }[];

  /** `outline` is dense enough for its chords to measure length. `corners` are indices in it, in order. */
  constructor(
    readonly outline: Polyline,
    corners: readonly number[] = [],
  ) {
    const lengths = arcLengths(outline);
    const last = lengths.length - 1;
    const given = (k: number): Point => [outline.x[k], outline.y[k]];
    this.length = lengths[last];
    this.corners = corners.map((index) => ({
      index,
      at: lengths[index],
      turn: turn(given(index - 1), given(index), given(index + 1)),
    }));
    const ends = [0, ...corners, last];
    this.joints = ends.map((k) => lengths[k]);
    this.pieces = ends.slice(1).map((end, n) => {
      const part = (values: Float64Array): Float64Array => values.subarray(ends[n], end + 1);
      return { x: new Spline(part(lengths), part(outline.x)), y: new Spline(part(lengths), part(outline.y)) };
    });

    const tail = (this.tail = between(given(0), given(last), 0.5));
    this.nose = this.findNose(lengths);
    const nose = this.point(this.nose);
    this.noseRadius = inscribedRadius(outline, nose, tail);

    const sight = TAIL_SIGHT * this.length;
    const sighted = [
      Math.min(sight, this.joints[1]),
      Math.max(this.length - sight, lengths[ends.at(-2) ?? 0]),
    ];
    const [lower, upper] = [given(0), given(last)].map((end, side) => {
      const [x, y] = this.point(sighted[side]);
      return Math.atan2(end[1] - y, end[0] - x);
    });
    this.tailAngle = Math.max(lower - upper, 0);
    this.tailDirection = (lower + upper) / 2;
    this.tailRadius = this.tailAngle > ROUND_TAIL_ANGLE ? inscribedRadius(outline, tail, nose) : 0;
  }

  point(s: number): Point {
    const { x, y } = this.pieces[findInterval(this.joints, s)];
    return [x.value(s), y.value(s)];
  }

  /** The unit tangent; at a corner, the one that leaves it. */
  tangent(s: number): Point {
    const { x, y } = this.pieces[findInterval(this.joints, s)];
    return [x.slope(s), y.slope(s)];
  }

  private findNose(lengths: Float64Array): number {
    const { outline, tail, corners } = this;
    const far = indexOfMax(lengths.length - 1, (k) => norm(outline.x[k] - tail[0], outline.y[k] - tail[1]));
    const approach = (s: number): number => {
      const [[x, y], [dx, dy]] = [this.point(s), this.tangent(s)];
      return (tail[0] - x) * dx + (tail[1] - y) * dy;
    };
    const corner = corners.findIndex(({ index }) => index === far);
    if (corner < 0) return findRoot(approach, lengths[far - 1], lengths[far + 1]);
    const faces = [corners[corner - 1], corners[corner + 1]].flatMap((other) =>
      other?.turn < 0 ? (other.at + lengths[far]) / 2 : [],
    );
    const isFlat = (s: number): boolean => Math.abs(approach(s)) < FLAT_NOSE * distance(this.point(s), tail);
    return faces.find(isFlat) ?? lengths[far];
  }
}

/** The largest circle through `end`, centred towards `opposite`, that holds no point of the outline. */
function inscribedRadius({ x, y }: Polyline, end: Point, opposite: Point): number {
  const chord = distance(end, opposite);
  let radius = chord / 2;
  for (let k = 0; k < x.length; k++) {
    const dx = x[k] - end[0];
    const dy = y[k] - end[1];
    const depth = (dx * (opposite[0] - end[0]) + dy * (opposite[1] - end[1])) / chord;
    // Points at the very end would give round-off over round-off.
    if (depth > 1e-4 * chord) radius = Math.min(radius, (dx * dx + dy * dy) / (2 * depth));
  }
  return radius;
}
