import type { Point } from "./plane.ts";
import { findRoot, indexOfMax } from "./scalar.ts";
import type { Surface } from "./surface.ts";

export interface ChordLine {
  readonly chord: number;
  readonly leadingEdge: Point;
  readonly trailingEdge: Point;
}

/** A greatest value and its station, in chords. */
export interface Peak {
  readonly value: number;
  readonly station: number;
}

const SEARCH_INTERVALS = 100;
/** Enough to place a station within 1e-10 chord. */
const HALVINGS = 34;

/** A section as thickness and camber along its chord line, in chords. Both are measured square to that line. */
export class Profile {
  private readonly along: Point;
  /** The length along the surface to its foremost point. */
  private readonly front: number;

  constructor(
    private readonly surface: Surface,
    private readonly line: ChordLine,
  ) {
    const { chord, leadingEdge, trailingEdge } = line;
    const [cos, sin] = [0, 1].map((axis) => (trailingEdge[axis] - leadingEdge[axis]) / chord);
    this.along = [cos, sin];
    const advance = (s: number): number => surface.tangent(s)[0] * cos + surface.tangent(s)[1] * sin;
    this.front = findRoot(advance, surface.nose - surface.noseRadius, surface.nose + surface.noseRadius);
  }

  /** A point's station and height. */
  locate([x, y]: Point): Point {
    const { chord, leadingEdge } = this.line;
    const [[cos, sin], dx, dy] = [this.along, x - leadingEdge[0], y - leadingEdge[1]];
    return [(dx * cos + dy * sin) / chord, (dy * cos - dx * sin) / chord];
  }

  /** The inverse of `locate`. */
  place([station, height]: Point): Point {
    const { chord, leadingEdge } = this.line;
    const [cos, sin] = this.along;
    return [
      leadingEdge[0] + chord * (station * cos - height * sin),
      leadingEdge[1] + chord * (station * sin + height * cos),
    ];
  }

  at(station: number): { thickness: number; camber: number } {
    const { surface, front } = this;
    const [lower, upper] = [0, surface.length].map((end) => {
      const on = (share: number): Point => this.locate(surface.point(front + share * (end - front)));
      return on(findRoot((share) => on(share)[0] - station, 0, 1, HALVINGS))[1];
    });
    return { thickness: upper - lower, camber: (upper + lower) / 2 };
  }

  /** Where thickness or camber is greatest in size. Camber keeps its sign. */
  peak(of: "thickness" | "camber"): Peak {
    const size = (station: number): number => Math.abs(this.at(station)[of]);
    const step = 1 / SEARCH_INTERVALS;
    // Rounding picks the first station of a flat top.
    const near = step * indexOfMax(SEARCH_INTERVALS + 1, (n) => Math.round(1e8 * size(n * step)));
    const fall = (station: number): number => size(station - 1e-5) - size(station + 1e-5) + 1e-9;
    const station = findRoot(fall, Math.max(near - step, 0), Math.min(near + step, 1), 20);
    return { value: this.at(station)[of], station };
  }
}
