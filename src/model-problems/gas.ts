/** What the exact solutions of a perfect gas share. Any consistent units serve. */

export const GAMMA = 1.4;

export interface Gas {
  readonly density: number;
  readonly velocity: number;
  readonly pressure: number;
}

/** The root of a function that changes sign once between two bounds, to round-off. */
export function bisect(f: (x: number) => number, low: number, high: number): number {
  const rising = f(high) > f(low);
  for (let middle = 0.5 * (low + high); middle > low && middle < high; middle = 0.5 * (low + high)) {
    if (f(middle) > 0 === rising) high = middle;
    else low = middle;
  }
  return low;
}

/** Total over static temperature. */
export function heating(mach: number): number {
  return 1 + 0.5 * (GAMMA - 1) * mach * mach;
}

/** Rayleigh's formula: the total pressure behind a normal shock, over the static pressure ahead of it. */
export function pitotRatio(mach: number): number {
  const jump = (2 * GAMMA * mach * mach - (GAMMA - 1)) / (GAMMA + 1);
  return (0.5 * (GAMMA + 1) * mach * mach) ** (GAMMA / (GAMMA - 1)) / jump ** (1 / (GAMMA - 1));
}
