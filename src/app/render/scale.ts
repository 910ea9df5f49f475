/** The ends of a colour scale, and the step between its contours. */
export interface Scale {
  readonly low: number;
  readonly high: number;
  readonly step: number;
}

export type Extent = readonly [least: number, most: number];

const MOST_CONTOURS = 32;
/** A narrower scale would only show f32 round-off. */
const LEAST_WIDTH = 1e-4;

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= size) ?? 10);
}

/** Round values between two ends, `count` of them at most. */
export function ticks(low: number, high: number, count: number): number[] {
  const step = roundStep((high - low) / count);
  const [first, last] = [Math.ceil(low / step - 1e-6), Math.floor(high / step + 1e-6)];
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** A scale with round ends that covers the values in a field, apart from the ends that are fixed. */
export function scaleFor(extent: Extent, fixed: { low?: number; high?: number }, floor = -Infinity): Scale {
  const [least, most] = extent.every(Number.isFinite) ? extent : [0, 1];
  const from = fixed.low ?? Math.max(least, floor);
  const to = Math.max(fixed.high ?? most, from + LEAST_WIDTH);
  const step = roundStep((to - from) / MOST_CONTOURS);
  return {
    low: fixed.low ?? step * Math.floor(from / step),
    high: fixed.high === undefined ? step * Math.ceil(to / step) : to,
    step,
  };
}

/** A held extent is given up when the flow fills less than this share of it, as after an impulsive start. */
const LEAST_FILL = 0.6;

/** An extent that changes seldom, so that colours keep their meaning through an animation. */
export function steadied(held: Extent | undefined, now: Extent): Extent {
  const both: Extent = held ? [Math.min(held[0], now[0]), Math.max(held[1], now[1])] : now;
  return now[1] - now[0] >= LEAST_FILL * (both[1] - both[0]) ? both : now;
}
