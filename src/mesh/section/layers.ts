// Places the nodes of each outward line along the track that the marched fronts give it. Lengths are in chords.
import { norm, type Polyline } from "../../geometry/plane.ts";
import { clamp, findInterval } from "../../geometry/scalar.ts";

/** Within about this distance layers follow the wall; beyond it they follow the fronts, which are orthogonal. */
const WALL_ZONE = 0.06;

export interface LayerPlan {
  /** The distance of each layer along an average line from the wall. */
  readonly distances: Float64Array;
  /** For each line, its spacing at the wall over the average line's. */
  readonly wallScale: Float64Array;
  /** For each line, a length shared evenly among its cells, which opens out the wake. */
  readonly opening: Float64Array;
}

export interface Tracks {
  readonly fronts: readonly Polyline[];
  /** For each front, the length of each line up to it. */
  readonly lengths: readonly Float64Array[];
  /** For each front, the mean of those lengths over the lines that start on the wall. */
  readonly meanLengths: Float64Array;
}

export function measureTracks(fronts: readonly Polyline[], wakeCells: number): Tracks {
  const size = fronts[0].x.length;
  const [first, last] = [wakeCells, size - 1 - wakeCells];
  const lengths = fronts.map(() => new Float64Array(size));
  const meanLengths = new Float64Array(fronts.length);
  for (let level = 1; level < fronts.length; level++) {
    const [inner, outer, before, row] = [
      fronts[level - 1],
      fronts[level],
      lengths[level - 1],
      lengths[level],
    ];
    for (let i = 0; i < size; i++)
      row[i] = before[i] + norm(outer.x[i] - inner.x[i], outer.y[i] - inner.y[i]);
    let sum = 0;
    for (let i = first; i < last; i++) sum += row[i] + row[i + 1];
    meanLengths[level] = sum / (2 * (last - first));
  }
  return { fronts, lengths, meanLengths };
}

/** x, y and z of every node, with i fastest. */
export function placeNodes({ fronts, lengths, meanLengths }: Tracks, plan: LayerPlan): Float64Array {
  const { distances } = plan;
  const size = fronts[0].x.length;
  const cells = distances.length - 1;
  const wallShare = distances.map((d, j) =>
    j <= 1 ? 1 : Math.exp(-(((d + distances[j - 1]) / 2 / WALL_ZONE) ** 2)),
  );
  const nearWall = new Float64Array(cells + 1);
  for (let j = 1; j <= cells; j++)
    nearWall[j] = nearWall[j - 1] + wallShare[j] * (distances[j] - distances[j - 1]);

  const points = new Float64Array(3 * size * (cells + 1));
  const [length, x, y] = [0, 1, 2].map(() => new Float64Array(fronts.length));
  const outer = new Float64Array(cells + 1);
  const weights = new Float64Array(4);
  for (let i = 0; i < size; i++) {
    for (let level = 0; level < fronts.length; level++) {
      length[level] = lengths[level][i];
      x[level] = fronts[level].x[i];
      y[level] = fronts[level].y[i];
    }
    // Blending the two spacings cell by cell, rather than the two positions, keeps the nodes in order.
    let previous = 0;
    for (let j = 1; j <= cells; j++) {
      const alongFront = combine(length, cubicWeights(meanLengths, distances[j], weights), weights);
      outer[j] = outer[j - 1] + (1 - wallShare[j]) * (alongFront - previous);
      previous = alongFront;
    }
    const remainder = length[fronts.length - 1] - plan.wallScale[i] * nearWall[cells] - plan.opening[i];
    for (let j = 0; j <= cells; j++) {
      const s =
        plan.wallScale[i] * nearWall[j] +
        (plan.opening[i] * j) / cells +
        (remainder * outer[j]) / outer[cells];
      const start = cubicWeights(length, s, weights);
      points[3 * (i + size * j)] = combine(x, start, weights);
      points[3 * (i + size * j) + 1] = combine(y, start, weights);
    }
  }
  return points;
}

/** Fills in Lagrange's weights for the four knots around `t`, and returns the index of the first. */
function cubicWeights(knots: Float64Array, t: number, weights: Float64Array): number {
  const start = clamp(findInterval(knots, t) - 1, 0, knots.length - 4);
  const a = t - knots[start];
  const b = t - knots[start + 1];
  const c = t - knots[start + 2];
  const d = t - knots[start + 3];
  weights[1] = (a * c * d) / ((a - b) * (c - b) * (d - b));
  weights[2] = (a * b * d) / ((a - c) * (b - c) * (d - c));
  weights[3] = (a * b * c) / ((a - d) * (b - d) * (c - d));
  return start;
}

/** The weights sum to one, so differences from the first value serve, and lose no digits next to the wall. */
function combine(values: Float64Array, start: number, weights: Float64Array): number {
  const first = values[start];
  return (
    first +
    (weights[1] * (values[start + 1] - first) +
      weights[2] * (values[start + 2] - first) +
      weights[3] * (values[start + 3] - first))
  );
}
