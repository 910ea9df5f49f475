import { pairs } from "d3-array";
import { addScaled } from "../solver/newton/gmres.ts";
import { SAMPLES, type ShapeVariables } from "./variables.ts";

/** Keeps the weight of a slope finite at the edges, where the nodes close up along x. */
const EDGE = 0.2;
/** The length, in radians of the cosine spacing, below which curvature counts for more than slope. */
const SMOOTHING = 0.07;

/**
 * The integral of the square of a change's slope, and a little of its curvature's, as a matrix of the variables. By
 * thin-airfoil theory the first is that of the change in Cp, so steps in this metric are of even effect on the flow.
 */
export function roughnessMetric(variables: ShapeVariables): number[][] {
  const { stations, modes } = variables;
  const metric = modes.map(() => new Float64Array(modes.length));
  const angle = Math.PI / (SAMPLES.length - 1);
  const add = (weight: number, values: Float64Array): void =>
    values.forEach((value, n) => value && addScaled(metric[n], weight * value, values));
  const differences = (rows: Float64Array[]): Float64Array[] =>
    pairs(rows, (a, b) => b.map((value, n) => value - a[n]));
  const between = pairs(stations, (a, b) => ({ y: (a.y + b.y) / 2, chord: (a.chord + b.chord) / 2 }));
  for (const { y, chord } of [...stations, ...between]) {
    const steps = differences(SAMPLES.map((place) => variables.risesAt(place, y)));
    const scale = 1 / (chord * stations[0].chord);
    steps.forEach((step, n) =>
      add(scale / (Math.abs(SAMPLES[n + 1] ** 2 - SAMPLES[n] ** 2) + EDGE * angle), step),
    );
    for (const bend of differences(steps)) add((scale * SMOOTHING ** 2) / angle ** 3, bend);
  }
  return metric.map((row) => [...row]);
}
