// The smooth changes of shape that a gradient or a design is made of.
import { max, range } from "d3-array";
import { clamp, indexOfMax } from "../geometry/scalar.ts";
import type { Variable } from "../results/gradient.ts";

/** A place along the span where a shape may change. A section has one. */
export interface Station {
  readonly y: number;
  readonly chord: number;
}

/** A section's variables may change only its thickness, or may also raise its nose where no angle of attack can stand for that. */
export type Freedom = "free" | "symmetric" | "tilting";

interface Mode extends Variable {
  readonly station: number;
  /** In chords, upward, at a place round the section. */
  rise(place: number): number;
}

/** By dimension. */
export const DEFAULT_VARIABLES = { 2: 24, 3: 96 };
/** A wing has about this many times more variables round each station than it has stations. */
const ROUND_PER_ALONG = 4;
/** The places at which a mode is looked at, evenly spaced in angle and so clustered at both edges. */
export const SAMPLES = range(401).map((n) => Math.sin(Math.PI * (n / 400 - 0.5)));

function cubicBSpline(distance: number): number {
  return (Math.max(0, 2 - Math.abs(distance)) ** 3 - 4 * Math.max(0, 1 - Math.abs(distance)) ** 3) / 6;
}

/**
 * One of `count` cubic B-splines on cosine spacing, which run on round the nose and are mirrored at the trailing edge.
 * The factor sqrt(x) (1 - x) of Kulfan 2008 holds both edges in place, and keeps the nose round.
 */
function bump(index: number, count: number): (place: number) => number {
  return (place) => {
    const at = count * (0.5 + Math.asin(place) / Math.PI);
    const images = [at, -at, 2 * count - at].reduce(
      (sum, image) => sum + cubicBSpline(image - index - 0.5),
      0,
    );
    return place * (1 - place * place) * images;
  };
}

function bumps(station: number, count: number, symmetric: boolean): Mode[] {
  return range(count).map((index) => {
    const [own, mirrored] = symmetric
      ? [index + count, count - 1 - index].map((n) => bump(n, 2 * count))
      : [bump(index, count)];
    const shape = (place: number): number => own(place) + (mirrored?.(place) ?? 0);
    const peak = SAMPLES[indexOfMax(SAMPLES.length, (n) => Math.abs(shape(SAMPLES[n])))];
    const height = Math.abs(shape(peak));
    const moves = symmetric ? "thickness" : peak > 0 ? "upper" : "lower";
    return { moves, x: peak * peak, station, rise: (place) => shape(place) / height };
  });
}

/** How many stations a wing with so many variables has. */
export function stationCount(variables: number): number {
  return Math.max(2, Math.round(Math.sqrt(variables / ROUND_PER_ALONG)));
}

/**
 * Each variable moves the surface square to the x axis, outward by its value in chords at the most. Places round a
 * section run from -1 at the trailing edge, along the lower surface, to 1: they are the root of x in chords.
 */
export class ShapeVariables {
  readonly modes: readonly Mode[];

  /** The root of a wing keeps its twist, which the angle of attack stands for. */
  constructor(
    readonly stations: readonly Station[],
    count: number,
    freedom: Freedom = "free",
  ) {
    const twists = freedom === "tilting" ? 1 : stations.length - 1;
    this.modes = stations.flatMap((_, station) => {
      const own = bumps(
        station,
        Math.ceil((count - twists - station) / stations.length),
        freedom === "symmetric",
      );
      const twist: Mode = { moves: "twist", x: 1, station, rise: (place) => -place * place };
      const nose: Mode = { moves: "nose", x: 0, station, rise: (place) => 1 - place * place };
      return [...own, ...(station > 0 ? [twist] : freedom === "tilting" ? [nose] : [])];
    });
  }

  get described(): Variable[] {
    const { stations } = this;
    return this.modes.map(({ moves, x, station }) => ({
      moves,
      x,
      ...(stations.length > 1 && { y: stations[station].y }),
    }));
  }

  /** How far each variable raises a place, in the shape's units. Straight lines join the stations, as they join a wing's sections. */
  risesAt(place: number, y: number): Float64Array {
    const shares = this.stations.map(({ y: own, chord }, n, all) => {
      const other = all[y < own ? n - 1 : n + 1];
      return chord * (other ? Math.max(0, (other.y - y) / (other.y - own)) : 1);
    });
    return Float64Array.from(
      this.modes,
      ({ station, rise }) => shares[station] && shares[station] * rise(place),
    );
  }
}

/**
 * The places of the nodes of an outline that starts on the lower surface, and its length along x. The nose lies on the
 * parabola through the three foremost nodes, so that every mesh of one section agrees on it.
 */
export function placesAlong(x: ArrayLike<number>, baseNodes = 0): { places: number[]; chord: number } {
  const last = x.length - 1;
  const first = clamp(
    indexOfMax(x.length, (n) => -x[n]),
    1,
    last - 1,
  );
  const [slope, bend] = [(x[first + 1] - x[first - 1]) / 2, x[first + 1] - 2 * x[first] + x[first - 1]];
  const offset = bend > 0 ? -slope / bend : 0;
  const front = x[first] + 0.5 * slope * offset;
  const lengths = [x[baseNodes] - front, x[last - baseNodes] - front];
  const places = range(x.length).map((n) => {
    const upper = n > first + offset;
    const behind =
      Math.min(n, last - n) <= baseNodes ? 1 : clamp((x[n] - front) / lengths[Number(upper)], 0, 1);
    return (upper ? 1 : -1) * Math.sqrt(behind);
  });
  return { places, chord: max(lengths) ?? 0 };
}
