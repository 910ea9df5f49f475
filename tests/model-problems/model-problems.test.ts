import { expect, test } from "vitest";
import { axisLimits, cflLimit, gain, largestGain } from "../../src/model-problems/fourier.ts";
import {
  advection,
  burgers,
  monotoneCycle,
  totalVariation,
} from "../../src/model-problems/monotone-multigrid.ts";
import { nozzleFlow } from "../../src/model-problems/nozzle.ts";
import { shockTube } from "../../src/model-problems/shock-tube.ts";
import { JST_K4 } from "../../src/solver/constants.ts";
import { EXPLICIT_STAGES } from "../../src/solver/smoothers/stages.ts";

const fourth = 1 / 32;

test.each([
  ["4", [2.83, 2.79, 2.94, 5.31, 1.39]],
  ["4/2", [3, 6, 2.96, 5.52, 2.5]],
  ["5/3", [4, 9.08, 3.93, 7.36, 2.69]],
])("the solver's %s stages have their known stability limits", (name, known) => {
  const stages = EXPLICIT_STAGES[name];
  const { imaginary, real } = axisLimits(stages);
  const models = [{ fourth }, { fourth, smoothing: 0.6 }, { second: 0.5 }];
  const limits = [imaginary, real, ...models.map((model) => cflLimit(stages, model))];
  limits.forEach((limit, n) => expect(Math.abs(limit - known[n])).toBeLessThan(0.02));
  expect(largestGain(stages, { cfl: stages.stableCfl, fourth: JST_K4 })).toBeLessThanOrEqual(1);
});

test("five stages damp the short waves as Pulliam and Zingg's model does", () => {
  expect(gain(EXPLICIT_STAGES["5/3"], { cfl: 3, fourth }, Math.PI / 2)).toBeCloseTo(0.7799, 4);
  expect(gain(EXPLICIT_STAGES["5/3"], { cfl: 3, fourth }, Math.PI)).toBeCloseTo(0.0433, 4);
});

test("Jameson's three-stage cycle is stable on six levels, each of which damps long waves more", () => {
  const [stages, model] = [
    { alpha: [0.6, 0.6, 1], beta: [1, 0, 0] },
    { cfl: 1.5, fourth: 0.04 },
  ];
  for (let levels = 2; levels <= 6; levels++) {
    expect(largestGain(stages, model, levels)).toBeLessThanOrEqual(1);
    expect(gain(stages, model, 0.02, levels)).toBeLessThan(gain(stages, model, 0.02, levels - 1));
  }
});

test("the exact nozzle matches Pulliam and Zingg's cases", () => {
  const area = (x) => 1 + (x < 5 ? 1.5 : 0.5) * (1 - x / 5) ** 2;
  const subsonic = { area, criticalArea: 0.8, totalPressure: 1e5, totalDensity: 1e5 / (287 * 300) };
  const choked = { ...subsonic, criticalArea: 1, choked: { throat: 5, shock: 7 } };
  for (const [nozzle, x, mach, pressure, massFlow] of [
    [subsonic, 5, 0.553323, 81219.81, 186.685],
    [subsonic, 10, 0.329142, 92772.11, 186.685],
    [choked, 7, 1.330942, 34595.45, 233.356],
    [choked, 10, 0.445282, 84973.82, 233.356],
  ]) {
    const flow = nozzleFlow(nozzle, x);
    expect(flow.mach).toBeCloseTo(mach, 5);
    expect(flow.pressure).toBeCloseTo(pressure, 1);
    expect(flow.density * flow.velocity * area(x)).toBeCloseTo(massFlow, 2);
  }
});

test("the exact shock tube matches Pulliam and Zingg's case", () => {
  const { speeds, at } = shockTube({ density: 1, pressure: 1e5 }, { density: 0.125, pressure: 1e4 });
  Object.values(speeds).forEach((speed, n) =>
    expect(speed * 6.1e-3).toBeCloseTo([-2.2824, -0.1356, 1.789, 3.3799][n], 3),
  );
  expect(at(400).density).toBeCloseTo(0.265574, 5);
  expect(at(100).density).toBeCloseTo(0.426319, 5);
  expect(at(100).pressure).toBeCloseTo(30313.02, 1);
});

const nodes = (f) => Array.from({ length: 129 }, (_, j) => f(j / 128));
const square = nodes((x) => Number(x > 0.05 && x < 0.3));

function history(law, start, cycle) {
  const states = [start];
  do states.push(monotoneCycle(law, states.at(-1), cycle));
  while (states.length < 500 && states.at(-1).some((value, j) => Math.abs(value - states.at(-2)[j]) > 1e-6));
  return states.slice(0, -1);
}

test.each([
  ["multiplicative", 3, 1, 19],
  ["additive", 2, 1, 64],
  ["additive", 3, 1, 36],
  ["additive", 3, 0.5, 128],
])(
  "a %s cycle on %i levels at CFL %f expels a square wave with no growth in variation",
  (kind, levels, ratio, most) => {
    const states = history(advection, square, { kind, levels, ratio });
    expect(states.length - 1).toBeLessThanOrEqual(most);
    expect(Math.max(...states.at(-1).map(Math.abs))).toBeLessThan(1e-4);
    states
      .slice(1)
      .forEach((u, n) => expect(totalVariation(u)).toBeLessThan(totalVariation(states[n]) + 1e-12));
  },
);

test.each([
  ["multiplicative", 15],
  ["additive", 21],
])("a %s cycle finds the steady shock of Burgers' equation in %i cycles", (kind, most) => {
  const start = nodes((x) => Math.cos(5 * Math.PI * x));
  const [single, multiple] = [1, 4].map((levels) => history(burgers, start, { kind, levels, ratio: 1 }));
  expect(single.length).toBeGreaterThan(130);
  expect(multiple.length - 1).toBeLessThanOrEqual(most);
  multiple.at(-1).forEach((value, j) => expect(value).toBeCloseTo(Math.sign(64 - j), 4));
});
