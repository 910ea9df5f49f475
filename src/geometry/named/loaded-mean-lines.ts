// The mean lines of the NACA 1 and 6 series, from thin-airfoil theory (Abbott and von Doenhoff, Theory of Wing Sections).
import type { MeanLine } from "../mean-line.ts";

/** The slope is infinite at the edges, so it is taken no nearer to them than about this. A base then stays flat. */
const EDGE = { nose: 1e-3, tail: 5e-3 };
/** The 6A line is this multiple of the line with a = 0.8, until it meets its tangent from the tail, of this slope. */
const MODIFIED = { a: 0.8, scale: 0.97948, straightFrom: 0.87437, slope: -0.24521 };

const xLogX = (x: number): number => (x === 0 ? 0 : x * Math.log(Math.abs(x)));
/** The integral of `xLogX`. */
const area = (x: number): number => (x * xLogX(x)) / 2 - (x * x) / 4;

/** The line whose load is uniform up to x = a, and then falls linearly to nothing at the tail. */
export function uniformLoadLine(designLift: number, a: number): MeanLine {
  const scale = designLift / (2 * Math.PI * (a + 1));
  const aft = (x: number): number =>
    a === 1 ? (x - 1) * Math.log(Math.hypot(1 - x, EDGE.tail)) : (area(a - x) - area(1 - x)) / (1 - a);
  const aftSlope = (x: number): number =>
    a === 1 ? 1 + Math.log(1 - x) : (xLogX(1 - x) - xLogX(a - x)) / (1 - a);
  const tilt = aft(1) - aft(0);
  return (x) => {
    const inside = x < 0.5 ? Math.hypot(x, EDGE.nose) : 1 - Math.hypot(1 - x, EDGE.tail);
    return [
      scale * (aft(x) - aft(0) - xLogX(x) - tilt * x),
      scale * (aftSlope(inside) - 1 - Math.log(inside) - tilt),
    ];
  };
}

/** The "a = 0.8 (modified)" line of the 6A series, which is straight at the tail as their thickness forms are. */
export function modifiedLine(designLift: number): MeanLine {
  const curved = uniformLoadLine(MODIFIED.scale * designLift, MODIFIED.a);
  const slope = MODIFIED.slope * designLift;
  return (x) => (x < MODIFIED.straightFrom ? curved(x) : [slope * (x - 1), slope]);
}
