import { norm, polyline, turn, type Point, type Polyline } from "./plane.ts";

/** Smoothing may move a point by this many chords: about what rounding to four decimals does. */
const LARGEST_MOVE = 1e-4;
/** Half-widths of the window to try, as shares of the parameter range of the whole outline. */
const WINDOWS = [0.04, 0.028, 0.02, 0.014, 0.01, 0.007];
/** A real section changes the sign of its curvature a few times; rounded ordinates do so all along. */
const MOST_INFLECTIONS = 12;
/** Turns of less than this many radians are a straight line. */
const STRAIGHT = 1e-6;

export function isNoisy(points: readonly Point[]): boolean {
  let inflections = 0;
  let previous = 0;
  for (let k = 2; k < points.length; k++) {
    const angle = turn(points[k - 2], points[k - 1], points[k]);
    if (Math.abs(angle) < STRAIGHT) continue;
    if (angle * previous < 0) inflections++;
    previous = angle;
  }
  return inflections > MOST_INFLECTIONS;
}

/** The smoothest version of the line that stays within rounding error of it, with the same ends. */
export function smoothWithinRounding(
  line: Polyline,
  knots: Float64Array,
  range: number,
): { line: Polyline; moved: number } {
  for (const window of WINDOWS) {
    const smooth = localParabolas(line, knots, window * range);
    const moved = knots.reduce(
      (most, _, k) => Math.max(most, norm(smooth.x[k] - line.x[k], smooth.y[k] - line.y[k])),
      0,
    );
    if (moved <= LARGEST_MOVE) return { line: smooth, moved };
  }
  return { line, moved: 0 };
}

/** Local regression (Cleveland's LOESS): each point moves to a weighted least-squares parabola through its window. */
function localParabolas(line: Polyline, knots: Float64Array, halfWidth: number): Polyline {
  const last = knots.length - 1;
  const move = polyline(last + 1);
  const weight = (u: number): number => Math.max(1 - u * u, 0) ** 2;
  let [from, to] = [0, 0];
  for (let k = 0; k <= last; k++) {
    while (knots[from] <= knots[k] - halfWidth) from++;
    while (to < last && knots[to + 1] < knots[k] + halfWidth) to++;
    if (to - from < 4) continue;
    const moments = new Float64Array(5);
    for (let n = from; n <= to; n++) {
      const u = (knots[n] - knots[k]) / halfWidth;
      for (let power = 0, term = weight(u); power < 5; power++, term *= u) moments[power] += term;
    }
    // The first row of the inverse of the normal equations, by cofactors.
    const [m0, m1, m2, m3, m4] = moments;
    const [c0, c1, c2] = [m2 * m4 - m3 * m3, m2 * m3 - m1 * m4, m1 * m3 - m2 * m2];
    for (let n = from; n <= to; n++) {
      const u = (knots[n] - knots[k]) / halfWidth;
      const share = (weight(u) * (c0 + u * (c1 + u * c2))) / (c0 * m0 + c1 * m1 + c2 * m2);
      move.x[k] += share * (line.x[n] - line.x[k]);
      move.y[k] += share * (line.y[n] - line.y[k]);
    }
  }
  // The ends' own moves are faded out over a window, since simply holding them would leave a kink.
  const fade = Math.min(halfWidth, knots[last] - knots[0]);
  const apply = (values: Float64Array, by: Float64Array): Float64Array =>
    values.map(
      (value, k) =>
        value +
        (by[k] -
          by[0] * weight((knots[k] - knots[0]) / fade) -
          by[last] * weight((knots[last] - knots[k]) / fade)),
    );
  return { x: apply(line.x, move.x), y: apply(line.y, move.y) };
}
