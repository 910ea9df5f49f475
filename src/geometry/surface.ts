import { arcLengths, distance, norm, type Point, type Polyline } from "./plane.ts";
import { findRoot, indexOfMax } from "./scalar.ts";
import { Spline } from "./spline.ts";

/** How far along the surface, as a share of its length, the sides of the trailing edge are sighted. */
const TAIL_SIGHT = 0.002;
/** A tail whose sides meet at more than this angle is round, like a cylinder's. */
const ROUND_TAIL_ANGLE = (150 * Math.PI) / 180;

/**
 * A smooth closed curve, as a function of length along it. It runs clockwise: from the trailing edge,
 * along the lower surface to the nose, and back along the upper surface.
 */
export class Surface {
  readonly length: number;
  /** The length up to the point farthest from the trailing edge. */
  readonly nose: number;
  /** The radius of the largest circle inside the section that touches the nose. */
  readonly noseRadius: number;
  /** The same at a round tail; zero at a sharp one. */
  readonly tailRadius: number;
  /** The angle between the two surfaces at the trailing edge, in radians. */
  readonly tailAngle: number;
  /** The direction in which the trailing edge points, in radians from the x axis. */
  readonly tailDirection: number;
  private readonly x: Spline;
  private readonly y: Spline;

  /** `outline` is dense enough for its chords to measure length, and ends where it starts. */
  constructor(outline: Polyline) {
    const lengths = arcLengths(outline);
    this.length = lengths[lengths.length - 1];
    this.x = new Spline(lengths, outline.x);
    this.y = new Spline(lengths, outline.y);

    const tail = this.point(0);
    const far = indexOfMax(lengths.length - 1, (k) => norm(outline.x[k] - tail[0], outline.y[k] - tail[1]));
    const approach = (s: number): number =>
      (tail[0] - this.x.value(s)) * this.x.slope(s) + (tail[1] - this.y.value(s)) * this.y.slope(s);
    this.nose = findRoot(approach, lengths[far - 1], lengths[far + 1]);
    const nose = this.point(this.nose);
    this.noseRadius = inscribedRadius(outline, nose, tail);

    const [lower, upper] = [TAIL_SIGHT, 1 - TAIL_SIGHT].map((share) => {
      const [x, y] = this.point(share * this.length);
      return Math.atan2(tail[1] - y, tail[0] - x);
    });
    this.tailAngle = Math.max(lower - upper, 0);
    this.tailDirection = (lower + upper) / 2;
    this.tailRadius = this.tailAngle > ROUND_TAIL_ANGLE ? inscribedRadius(outline, tail, nose) : 0;
  }

  point(s: number): Point {
    return [this.x.value(s), this.y.value(s)];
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
