import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_POINTS, parseSweep, pointsOf } from "../../src/case/sweep.ts";
import { divergenceMach } from "../../src/results/sweep-curves.ts";

test.each([
  ["0,4,60,8", [0, 4, 60, 8]],
  ["-0.3:0.3:0.1", [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
  [" 4 : 0 : 2 ", [4, 2, 0]],
  ["4:0:-2", [4, 2, 0]],
  ["0:1:0.4", [0, 0.4, 0.8]],
  ["2:2:1", [2]],
  ["-1, 0:4:2", [-1, 0, 2, 4]],
  [
    [1, "2:3:1"],
    [1, 2, 3],
  ],
  [5, [5]],
])("alpha %j", (alpha, values) => expect(parseSweep({ alpha })).toEqual({ alpha: values }));

test("a decimal range holds both its ends", () => {
  const ranges = fc.tuple(
    fc.integer({ min: -2000, max: 2000 }),
    fc.integer({ min: 1, max: 99 }),
    fc.nat(100),
  );
  const property = fc.property(ranges, ([first, step, steps]) => {
    const { alpha } = parseSweep({ alpha: `${first / 100}:${(first + steps * step) / 100}:${step / 100}` });
    expect(alpha).toEqual(Array.from({ length: steps + 1 }, (_, n) => (first + n * step) / 100));
  });
  fc.assert(property, { seed: 6 });
});

test.each([
  [{ alpha: "0:8" }, /first:last:step/],
  [{ alpha: "0:x:1" }, /first:last:step/],
  [{ alpha: "0:8:0" }, /never reaches/],
  [{ alpha: "0:8:-1" }, /never reaches/],
  [{ alpha: "0:0.5:8" }, /step longer than itself/],
  [{ alpha: "0:8:1e-12" }, new RegExp(`at most ${MOST_POINTS}`)],
  [{ alpha: "0:99:1", mach: "0.01:1:0.01" }, /10000 points/],
  [{ alpha: "0,,2" }, /alpha must be a number/],
  [{ alpha: [0, null] }, /alpha must be a number/],
  [{ alpha: [] }, /at least one/],
  [{ mach: "0:0.8:0.1" }, /mach must be a number from 0.001/],
  [{ alpha: "0,2", cl: 0.5 }, /not both/],
])("%j is refused", (sweep, message) => expect(() => parseSweep(sweep)).toThrow(message));

test("Reynolds number varies slowest and alpha fastest", () => {
  const points = pointsOf(parseSweep({ alpha: "1,0", mach: "0.5,0.6", reynolds: "1e6,2e6" }), {
    mach: 0,
    alpha: 0,
  });
  expect(points.map(({ reynolds, mach, alpha }) => `${reynolds / 1e6} ${mach} ${alpha}`).join()).toBe(
    "1 0.5 1,1 0.5 0,1 0.6 1,1 0.6 0,2 0.5 1,2 0.5 0,2 0.6 1,2 0.6 0",
  );
});

test("drag diverges where Lock's fourth-power law has a slope of 0.1", () => {
  const curve = (range) =>
    parseSweep({ mach: range }).mach.map((mach) => ({
      mach,
      cd: 0.008 + 20 * Math.max(0, mach - 0.65) ** 4,
    }));
  expect(divergenceMach(curve("0.6:0.85:0.01"))).toBeCloseTo(0.65 + Math.cbrt(0.1 / 80), 3);
  expect(divergenceMach(curve("0.6:0.74:0.01"))).toBeNull();
  expect(divergenceMach(curve("0.78:0.85:0.01"))).toBeNull();
});
