import type { Switches } from "../../solver/schemes.ts";

/** The size of the limited average of two positive differences. */
export type Limiter = (a: number, b: number) => number;

export const CPU_LIMITERS: Record<Switches["limiter"], Limiter> = {
  minmod: (a, b) => Math.min(a, b),
  "van-leer": (a, b) => (2 * a * b) / (a + b),
  superbee: (a, b) => Math.min(Math.max(a, b), 2 * Math.min(a, b)),
};

/** Zero for differences of opposite sign, and their plain mean where both are below the threshold. */
export function limitedAverage(limiter: Limiter, a: number, b: number, threshold: number): number {
  const limited = a * b > 0 ? Math.sign(a) * limiter(Math.abs(a), Math.abs(b)) : 0;
  const size = (Math.abs(a) + Math.abs(b)) / threshold;
  return limited + (0.5 * (a + b) - limited) / (1 + size * size);
}
