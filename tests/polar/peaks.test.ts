import { expect, test } from "vitest";
import { describePeaks } from "../../src/io/polar/summary.ts";
import { polarPeaks } from "../../src/results/polar-peaks.ts";

const curve = (lifts, mach = 0.2, reynolds = 1e6) =>
  lifts.map((cl, n) => {
    const flow = { mach, reynolds, alpha: 4 * n };
    return { ...flow, status: "converged", cl, cd: 0.01 + 0.02 * cl * cl, options: flow };
  });
const swinging = (point) => ({
  ...point,
  status: "not-converged",
  cl: 9,
  oscillation: { cl: { mean: point.cl }, cd: { mean: point.cd } },
});
const peak = (points) => polarPeaks(points).maximumLift.map(({ cl, alpha }) => [cl, alpha]);

test("each flow has its own peaks, and the lift that returns in deep stall does not count", () => {
  const points = [...curve([0, 0.4, 0.8, 1, 0.7, 1.1, 1]), ...curve([0, 0.5, 0.9, 0.8], 0.4)];
  expect(peak(points)).toEqual([
    [1, 12],
    [0.9, 8],
  ]);
  expect(polarPeaks(points).bestLiftToDrag[1]).toEqual({
    mach: 0.4,
    reynolds: 1e6,
    cl: null,
    alpha: null,
    liftToDrag: null,
  });
});

test("the best lift-to-drag ratio is that of the best point", () => {
  expect(describePeaks(curve([0, 0.4, 0.7, 1]))).toEqual([
    "Maximum lift at Mach 0.2, Reynolds 1e6: not reached inside the converged points",
    "Best L/D at Mach 0.2, Reynolds 1e6: 35.4, with CL 0.700 at alpha 8.00",
  ]);
});

test("a swinging point shows that the peak is past, but is never the peak", () => {
  const [a, b, c, d] = curve([0.5, 1, 0.8, 0.7]);
  expect(peak([a, b, swinging(c)])).toEqual([[1, 4]]);
  expect(peak([a, swinging(b), c, d])).toEqual([[null, null]]);
});

test("inviscid flow has no best ratio, and a sweep of Mach numbers no peaks", () => {
  expect(describePeaks(curve([0, 0.7, 1.4], 0.2, 0))[1]).toMatch(/needs a Reynolds number/);
  expect(peak([...curve([0.5]), ...curve([0.6], 0.3)])).toEqual([]);
});
