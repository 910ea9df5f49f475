// Anderson acceleration: its algebra on a known map, its safeguards, and what it does for whole runs.
import { beforeAll, describe, expect, test } from "vitest";
import { depthFor } from "../../src/case/acceleration.ts";
import { CpuBackend } from "../../src/cpu/backend.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { MIX_PATIENCE, MIX_REST } from "../../src/solver/constants.ts";
import { problemOf } from "../../src/solver/plan.ts";
import { InputError, solve } from "../api/support.ts";
import { polar } from "../polar/support.ts";
import { sharedGpu } from "../gpu/shared.ts";
import { createRun, largest, noise, setupFor } from "./harness.ts";

let gpu;
const onGpu = async (problem) => new GpuBackend(gpu, problem);
beforeAll(async () => void (gpu = await sharedGpu()));

describe.each(["cpu", "gpu"])("on the %s", (kind) => {
  const random = noise(3);
  const field = () => new Float64Array(5 * 256).map((_, n) => (n % 5 === 3 ? 0 : 0.01 * random()));

  /** Each call hands the kernels the result of a made-up cycle, and gives the mix. */
  async function mixerFrom(start) {
    const { levels, settings } = await setupFor({ shape: "naca0012", cells: "32x8" });
    const points = [{ mach: 0.5, alpha: 0 }];
    const problem = problemOf({ levels, settings, points });
    const backend = kind === "cpu" ? new CpuBackend(problem) : await onGpu(problem);
    const { depth } = problem;
    backend.setConditions(0, conditionsOf(points[0], settings, 0));
    backend.write("state", 0, 0, start);
    backend.run("mix-open", 0, { depth });
    return (g) => {
      backend.write("state", 0, 0, g);
      backend.run("mix-weights", 0, { depth });
      backend.run("mix", 0, { depth });
      return backend.read("state", 0, 0);
    };
  }
  const distance = (a, b) => largest(a.map((value, n) => value - b[n]));

  test("three modes, slow, swinging and growing, are gone in a few cycles", async () => {
    const [solution, rates] = [field(), [0.9, -0.8, 1.3]];
    let x = field();
    const mix = await mixerFrom(x);
    for (let cycle = 0; cycle < 9; cycle++)
      x = await mix(x.map((value, n) => solution[n] + rates[n % 3] * (value - solution[n])));
    expect(distance(x, solution)).toBeLessThan(1e-6);
  });

  test("a mix that makes the next cycle worse is undone", async () => {
    const start = field();
    const mix = await mixerFrom(start);
    const second = (await mix(start.map((value) => 0.9 * value))).map((value) => 0.9 * value);
    const mixed = await mix(second);
    expect(distance(mixed, second)).toBeGreaterThan(1e-3);
    expect(
      distance(await mix(mixed.map((value) => value + 0.05 * Number(value !== 0))), second),
    ).toBeLessThan(1e-6);
  });

  test("where the change stops falling, plain cycles take a turn", async () => {
    let x = field();
    const mix = await mixerFrom(x);
    const plain = [];
    for (let cycle = 0; cycle < MIX_PATIENCE + MIX_REST + 1; cycle++) {
      const g = field().map((change, n) => x[n] + change);
      x = await mix(g);
      if (cycle > 0 && distance(x, g) < 1e-7) plain.push(cycle);
    }
    expect(plain).toEqual([8, 9, 10, 11]);
  });

  test("a mix that points past a vacuum stays possible", async () => {
    let x = field().fill(0);
    const mix = await mixerFrom(x);
    for (let cycle = 0; cycle < 2; cycle++)
      x = await mix(x.map((value, n) => (n % 5 === 0 ? 0.99 * value - 0.05 : 0)));
    expect(Math.min(...x)).toBeGreaterThan(-0.5);
    expect(Math.min(...x)).toBeLessThan(-0.2);
  });
});

const SEPARATED = {
  shape: "rae2822",
  mach: 0.75,
  alpha: 2.72,
  reynolds: 6.2e6,
  cells: "128x32",
  backend: "gpu",
};

test("a shock-separated flow settles at the plain cycle's answer, in under half its cycles", async () => {
  const [mixed, plain] = [await solve(SEPARATED), await solve({ ...SEPARATED, acceleration: false })];
  expect([mixed.status, plain.status]).toEqual(["converged", "converged"]);
  expect(mixed.cycles).toBeLessThan(plain.cycles / 2);
  expect(Math.abs(mixed.cl / plain.cl - 1)).toBeLessThan(2e-3);
});

test("a point's whole history is the same alone and among others", async () => {
  const sweep = { ...SEPARATED, cells: "64x24", mach: 0.3 };
  const [{ points }, alone] = [
    await polar({ ...sweep, alpha: "0,7,3,11" }),
    await solve({ ...sweep, alpha: 7 }),
  ];
  expect(new Set(points.map(({ cycles }) => cycles % 5)).size).toBeGreaterThan(1);
  expect(points[1].history).toEqual(alone.history);
});

test("dual time stepping can be accelerated, and follows the same flow", async () => {
  const flow = {
    shape: "naca0012",
    mach: 0.6,
    alpha: 2,
    cells: "64x16",
    duration: 1,
    orders: 4,
    maxCycles: 50,
    backend: "gpu",
  };
  const [mixed, plain] = [await solve({ ...flow, acceleration: true }), await solve(flow)];
  expect([mixed.options.acceleration, plain.options.acceleration, mixed.status]).toEqual([
    true,
    false,
    "converged",
  ]);
  expect(mixed.cl).toBeCloseTo(plain.cl, 4);
});

test("a flow with no steady state ends early, with its swing and a way on", async () => {
  const stalled = {
    shape: "naca0012",
    mach: 0.3,
    alpha: 12,
    reynolds: 1e5,
    model: "laminar",
    cells: "128x32",
  };
  const result = await solve({ ...stalled, backend: "gpu" });
  expect(result.status).toBe("not-converged");
  expect(result.cycles).toBeLessThanOrEqual(150);
  expect(result.warnings.at(-1)).toMatch(/no steady state.*--duration/);
  const lifts = result.history.slice(-result.oscillation.cycles).map(({ cl }) => cl);
  expect(result.oscillation.cl.range).toBe(Math.max(...lifts) - Math.min(...lifts));
  expect(result.oscillation.cl.mean).toBeCloseTo(lifts.reduce((a, b) => a + b) / lifts.length, 10);
});

test.each([
  ["an Euler section", { shape: "naca0012" }],
  ["a turbulent section", { shape: "naca0012", reynolds: 1e6 }],
])("%s gains at most 60% in device memory", async (_, request) => {
  const bytes = async (acceleration) => {
    const run = await createRun(await setupFor({ ...request, acceleration }), onGpu);
    run.dispose();
    return run.backend.bytes;
  };
  const gain = (await bytes(undefined)) / (await bytes(false));
  expect(gain).toBeGreaterThan(1.3);
  expect(gain).toBeLessThan(1.6);
});

test("by default its memory keeps within the least binding of any device", async () => {
  const { method } = (await setupFor({ shape: "onera-m6", cells: "48x8x8" })).settings;
  expect([1e6, 2e6, 4e6].map((cells) => depthFor(undefined, method, cells))).toEqual([4, 2, 0]);
  expect(depthFor(true, method, 4e6)).toBe(4);
});

test("it is refused beside Newton's method", async () => {
  await expect(solve({ shape: "naca0012", smoother: "newton-krylov", acceleration: true })).rejects.toThrow(
    InputError,
  );
});
