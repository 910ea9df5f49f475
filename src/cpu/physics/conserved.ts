import { GAMMA } from "../../solver/constants.ts";
import { WIDTH } from "../context.ts";
import { toConserved } from "./flow.ts";

const origin = new Float64Array(WIDTH);

/** Writes the change of one cell's conserved variables from one field of states to another. */
export function conservedChange(
  before: Float64Array,
  after: Float64Array,
  at: number,
  change: Float64Array,
): void {
  toConserved(before, at, origin);
  toConserved(after, at, change);
  for (let n = 0; n < WIDTH; n++) change[n] -= origin[n];
}

/** Writes to `after` the state whose conserved variables differ from those of `before` by `share` times `change`. */
export function changeBy(
  before: Float64Array,
  after: Float64Array,
  at: number,
  change: Float64Array,
  share: number,
): void {
  toConserved(before, at, origin);
  for (let n = 0; n < WIDTH; n++) origin[n] += share * change[n];
  const density = 1 + origin[0];
  after[at] = origin[0];
  for (let n = 1; n < 4; n++) after[at + n] = origin[n] / density;
  after[at + 4] =
    (GAMMA - 1) * (origin[4] - (0.5 * (origin[1] ** 2 + origin[2] ** 2 + origin[3] ** 2)) / density);
}
