import { beforeAll, describe, expect, test } from "vitest";
import { finish } from "../../src/api/solve.ts";
import { withDefaults } from "../../src/case/defaults.ts";
import { setUp } from "../../src/case/setup.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { shockTube } from "../../src/model-problems/shock-tube.ts";
import { timeAverages } from "../../src/results/time-averages.ts";
import { GAMMA } from "../../src/solver/constants.ts";
import { createRun, largest } from "../solver/harness.ts";
import { solve } from "../api/library.ts";
import { sharedGpu } from "../gpu/shared.ts";

let gpu;
beforeAll(async () => void (gpu = await sharedGpu()));

/** The gas along a closed tube of unit length, after a run from `start`. At Mach 1 a flow time is an acoustic one. */
async function tube(count, start, options, backend) {
  const points = new Float64Array(9 * (count + 1));
  for (let node = 0; node < 3 * (count + 1); node++)
    points.set([(node % (count + 1)) / count, Math.floor(node / (count + 1)) / count], 3 * node);
  const boundaries = [2, 2, count, count].map((size) => new Int32Array(size).fill(Boundary.wall));
  const mesh = {
    dimension: 2,
    cells: [count, 2, 1],
    points,
    boundaries,
    reference: { chord: 1, area: 1, quarterChord: [0, 0, 0] },
  };
  const run = await createRun(setUp(mesh, withDefaults({ mach: 1, ...options })), backend);
  run.start();
  const places = Array.from({ length: count }, (_, i) => (i + 0.5) / count);
  const row = places
    .map(start)
    .flatMap(({ density, pressure }) => [density - 1, 0, 0, 0, pressure - 1 / GAMMA]);
  run.backend.write("state", 0, 0, Float64Array.from([...row, ...row]));
  await finish(run);
  const state = await run.state(0);
  run.dispose();
  expect(run.records[0].status).toBe("converged");
  return places.map((x, i) => ({ x, density: 1 + state[5 * i], pressure: 1 / GAMMA + state[5 * i + 4] }));
}

describe("Sod's shock tube", () => {
  const [left, right] = [
    { density: 1, pressure: 1 },
    { density: 0.125, pressure: 0.1 },
  ];
  const exact = shockTube(left, right);
  test.each([
    [{ scheme: "jst", sensor: "pressure-temperature" }, "gpu", 640],
    [{ scheme: "slip" }, "cpu"],
    [{ scheme: "flux-limited" }, "cpu"],
    [{ scheme: "cusp" }, "cpu"],
    [{ scheme: "roe" }, "gpu"],
    [{ scheme: "roe", stepping: "dual", timeStep: 0.002 }, "gpu"],
  ])("with %o on the %s matches the exact solution", async (options, kind, count = 200) => {
    const backend = kind === "gpu" ? async (problem) => new GpuBackend(gpu, problem) : undefined;
    const gas = await tube(
      count,
      (x) => (x < 0.5 ? left : right),
      { stepping: "rk", duration: 0.2, ...options },
      backend,
    );
    const errors = gas.map(({ x, density }) => density - exact.at((x - 0.5) / 0.2).density);
    expect(errors.reduce((sum, error) => sum + Math.abs(error), 0) / count).toBeLessThan(0.007);
    for (const plateau of [0.59, 0.77].map((x) => Math.round(x * count)))
      expect(Math.abs(errors[plateau] / gas[plateau].density)).toBeLessThan(0.01);
  });
});

test("dual time stepping is second order, and tends to the explicit solution", async () => {
  const wave = (x) => {
    const density = 1 + 0.05 * Math.cos(Math.PI * x);
    return { density, pressure: density ** GAMMA / GAMMA };
  };
  const exact = await tube(16, wave, { duration: 0.2, stepping: "rk", cfl: 0.1 });
  const error = async (timeStep) => {
    const gas = await tube(16, wave, { duration: 0.2, timeStep, orders: 5, maxCycles: 100 });
    return largest(gas.map(({ density }, i) => density - exact[i].density));
  };
  // Steps short enough to follow the shortest waves too, which the end walls stir up.
  expect(Math.abs(Math.log2((await error(0.005)) / (await error(0.0025))) - 2)).toBeLessThan(0.15);
});

const START = {
  shape: "naca0012",
  cells: "48x12",
  mach: 0.5,
  alpha: 2,
  duration: 0.4,
  timeStep: 0.1,
  backend: "cpu",
};

test("a result holds the forces against time, and a resumed run continues them", async () => {
  let checkpoint;
  await solve({ ...START, duration: 0.2 }, { onCheckpoint: (bytes) => void (checkpoint = bytes) });
  const [whole, resumed] = [await solve(START), await solve(START, { resumeFrom: checkpoint })];
  whole.history.forEach(({ time }, n) => expect(time).toBeCloseTo(0.1 * (n + 1), 12));
  expect(resumed.history).toHaveLength(4);
  expect(resumed.cl).toBeCloseTo(whole.cl, 3);
  await expect(solve({ ...START, timeStep: 0.05 }, { resumeFrom: checkpoint })).rejects.toThrow(/timeStep/);
});

test("steps that run out of cycles are reported", async () => {
  const { status, warnings, oscillation } = await solve({ ...START, orders: 8, maxCycles: 1 });
  expect(oscillation).toBeUndefined();
  expect([status, ...warnings]).toEqual(["not-converged", expect.stringMatching(/4 of 4 time steps/)]);
});

test.each([
  [{ timeStep: 0.1 }, /set duration/],
  [{ duration: 1, cl: 0.5 }, /cl cannot go with duration/],
  [{ duration: 1, smoother: "rk" }, /needs the rk-implicit smoother/],
  [{ duration: 1, timeStep: 2 }, /needs a timeStep from/],
  [{ duration: 1, stepping: "rk", reynolds: 1e6 }, /Use dual stepping/],
])("%o is refused", (options, reason) => expect(() => withDefaults(options)).toThrow(reason));

test("averages find the frequency of a periodic lift, and none in a steady one", () => {
  const history = Array.from({ length: 400 }, (_, n) => ({
    cl: 0.1 + 0.3 * Math.sin(2 * Math.PI * 0.17 * 0.2 * n),
    cd: 1,
  }));
  const { strouhal, meanCl, clAmplitude } = timeAverages(history, 0.2);
  [strouhal, meanCl, clAmplitude].forEach((value, n) => expect(value).toBeCloseTo([0.17, 0.1, 0.3][n], 2));
  expect(
    timeAverages(
      history.map(() => ({ cl: 1, cd: 1 })),
      0.2,
    ).strouhal,
  ).toBeNull();
});
