import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateValue } from "../../src/results/error-estimate.ts";
import { COARSE, polar, solve } from "./support.ts";

const HALVING = { ratio: 2, expectedOrder: 2, noise: 0 };
const FINER = { ...COARSE, cells: "128x32", backend: "gpu" };
const SMALL = { ...FINER, cells: "64x16" };

test("a pure power of the spacing gives its order and its limit, inside the band", () => {
  const property = fc.property(
    fc.integer({ min: 5, max: 35 }),
    fc.constantFrom(-0.3, 0.01),
    (tenths, size) => {
      const values = [1, 2, 4].map((spacing) => 7 + size * spacing ** (tenths / 10));
      const { order, extrapolated, band, trend } = estimateValue(values, HALVING);
      expect(order).toBeCloseTo(tenths / 10, 8);
      expect(extrapolated).toBeCloseTo(7, 8);
      expect(band).toBeGreaterThan(Math.abs(size));
      if (Math.abs(tenths - 20) !== 2)
        expect(trend).toBe(Math.abs(tenths - 20) < 2 ? "asymptotic" : "monotone");
    },
  );
  fc.assert(property, { seed: 6 });
});

test("a band for the middle mesh holds the limit of any power from the first, within three times the error", () => {
  for (const order of [1, 1.5, 2, 3]) {
    const [finer, ...values] = [1, 2, 4].map((spacing) => 7 + spacing ** order);
    const { band } = estimateValue(values, { ...HALVING, finer });
    expect(band / 2 ** order).toBeGreaterThan(1);
    expect(band / 2 ** order).toBeLessThan(3);
  }
  // Errors of second and third order that cancel in the last step.
  const [finer, ...mixed] = [1, 2, 4].map((spacing) => 7 * spacing ** 2 - 3 * spacing ** 3);
  expect(estimateValue(mixed, { ...HALVING, finer }).band).toBeGreaterThan(mixed[0]);
  // The lift of Göttingen 457 at Mach 0.14, which a mesh three times as fine moves to 0.31970.
  const { band } = estimateValue([0.31926, 0.31946], { ...HALVING, finer: 0.31934, scatter: 3.2e-4 });
  expect(band).toBeGreaterThan(0.3197 - 0.31926);
});

test.each([
  [[1, 1.1, 1], "oscillating", 0.3],
  [[1, 1, 1.4], "oscillating", 0.3],
  [[1, 1.2, 1.3], "diverging", 1.4],
  [[1, 1 + 1e-9, 1], "flat", 1e-6],
])("%j is %s, and is not extrapolated", (values, trend, least) => {
  const estimate = estimateValue(values, { ...HALVING, noise: 1e-6 });
  expect(estimate).toMatchObject({ trend, order: null, extrapolated: null });
  expect(estimate.band).toBeGreaterThan(least);
});

test("subcritical flow has no wave drag, and zero drag lies in its band", async () => {
  const result = await solve({ ...SMALL, mach: 0.5, alpha: 2, errorEstimate: true });
  const { cd, cells, finerCells, expectedOrder } = result.errorEstimate;
  expect(result).toMatchObject({ status: "converged", cdWave: 0, cdRest: result.cd });
  expect({ cells: cells.join(" "), expectedOrder }).toEqual({ cells: "64,16 32,8 16,4", expectedOrder: 2 });
  expect(cd.values).toHaveLength(3);
  expect(cd.values[0]).toBe(result.cd);
  expect(finerCells).toEqual([128, 32]);
  const { cl } = result.errorEstimate;
  expect(cl.band).toBeGreaterThan(2 * Math.abs(cl.finer - result.cl) + 1e-3 * result.cl);
  expect(Math.abs(cd.finer)).toBeLessThan(Math.abs(result.cd));
  expect(cd.band).toBeGreaterThan(Math.abs(result.cd));
  expect(cd.band).toBeLessThan(4 * Math.abs(result.cd));

  const { points } = await polar({ ...SMALL, mach: 0.5, alpha: [2], errorEstimate: true });
  expect(points[0].errorEstimate).toEqual(result.errorEstimate);
});

test("transonic inviscid drag is wave drag, and its error from coarser meshes alone is not asymptotic", async () => {
  const { cd, cdWave, errorEstimate, warnings } = await solve({
    ...FINER,
    mach: 0.8,
    cl: 0.36,
    edition: 1,
    errorEstimate: true,
  });
  expect(Math.abs(cdWave / cd - 1)).toBeLessThan(0.03);
  expect(errorEstimate).toMatchObject({ expectedOrder: 1, asymptotic: false });
  expect(errorEstimate.finerCells).toBeUndefined();
  expect(errorEstimate.alpha.values).toHaveLength(3);
  expect(warnings.join()).toMatch(/not in the asymptotic range for .*CD/);
});

test.each([
  [{ ...COARSE, cells: "24x16" }, /cannot be halved/],
  [{ ...FINER, maxCycles: 2 }, /did not converge on 128x32/],
])("%j says why it has no estimate", async (options, message) => {
  const { errorEstimate, warnings } = await solve({ ...options, alpha: 2, errorEstimate: true });
  expect(errorEstimate).toBeUndefined();
  expect(warnings.join()).toMatch(message);
});
