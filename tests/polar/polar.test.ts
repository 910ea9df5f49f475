import { expect, test } from "vitest";
import { polarIn } from "../../src/api/polar.ts";
import { solveIn } from "../../src/api/solve.ts";
import { nodeGpu } from "../../src/node/gpu.ts";
import { DRAG_TOLERANCE, liftTolerance } from "../../src/solver/stopping/convergence.ts";
import { sharedGpu } from "../gpu/shared.ts";
import { COARSE, polar, solve, untimed } from "./support.ts";

const ON_GPU = { ...COARSE, backend: "gpu" };
const environment = { gpu: sharedGpu };

function expectSameForces(point, single) {
  expect([point.status, single.status]).toEqual(["converged", "converged"]);
  expect(Math.abs(point.cl - single.cl)).toBeLessThan(liftTolerance(single.cl));
  expect(Math.abs(point.cd - single.cd)).toBeLessThan(DRAG_TOLERANCE);
}

test("32 points match 32 single runs, in an eighth of their dispatches", async () => {
  const dispatches = { together: 0, apart: 0 };
  const arrivals = [];
  const progress = [];
  const { points } = await polarIn(
    environment,
    { ...ON_GPU, mach: [0.5, 0.7], alpha: "-1.5:2.25:0.25" },
    {
      onProgress: (_, index) => (progress[index] = (progress[index] ?? 0) + 1),
      onSolved: async ({ run }) => void (dispatches.together = run.backend.counts.dispatches),
      onPoint: ({ cycles, surface }) => void arrivals.push([cycles, surface.cp.length]),
    },
  );
  expect(points).toHaveLength(32);
  for (const point of points) {
    const onSolved = async (_, run) => void (dispatches.apart += run.backend.counts.dispatches);
    expectSameForces(
      point,
      await solveIn(environment, { ...ON_GPU, mach: point.mach, alpha: point.alpha }, { onSolved }),
    );
  }
  expect(8 * dispatches.together).toBeLessThan(dispatches.apart);
  // Points arrive as they finish, and then take no more batches.
  expect(arrivals).toEqual(points.map(({ cycles }) => [cycles, 64]).sort(([a], [b]) => a - b));
  expect(new Set(progress).size).toBeGreaterThan(1);
});

test("a point at 60 degrees has its own status, and spoils no other", async () => {
  const options = { ...ON_GPU, mach: 0.5, maxCycles: 100 };
  const { points } = await polarIn(environment, { ...options, alpha: "0,4,60,8" });
  expect(points.map(({ alpha }) => alpha)).toEqual([0, 4, 60, 8]);
  expect(points[2].status).toBe((await solveIn(environment, { ...options, alpha: 60 })).status);
  expectSameForces(points[3], await solveIn(environment, { ...options, alpha: 8 }));
});

test("target lifts reproduce at the angles found, and one out of reach says so", async () => {
  const options = { ...ON_GPU, shape: "naca2412", mach: 0.5, maxCycles: 100 };
  const { points } = await polarIn(environment, { ...options, cl: [0, 0.8, 3] });
  for (const [n, cl] of [0, 0.8].entries()) {
    const fixed = await solveIn(environment, { ...options, alpha: points[n].alpha });
    expect(points[n].status).toBe("converged");
    expect(Math.abs(fixed.cl - cl)).toBeLessThan(2 * liftTolerance(cl));
    expect(points[n].cycles).toBeLessThanOrEqual(2 * fixed.cycles);
  }
  expect(points[2].status).toBe("not-converged");
  expect(points[2].warnings.join()).toMatch(/target CL of 3 was not reached/);
});

test("a lost device costs only the unfinished points", async () => {
  const devices = [await nodeGpu(), await environment.gpu()];
  const [lost] = devices;
  const [solved, warnings] = [[], []];
  const { points } = await polarIn(
    { gpu: async () => devices.shift() },
    { ...ON_GPU, mach: [0.5, 0.85], alpha: 1 },
    {
      onPoint: (_, index) => void (solved.push(index), lost.release()),
      onWarning: (text) => warnings.push(text),
    },
  );
  expect(solved).toEqual([0, 1]);
  expect(warnings).toEqual([expect.stringMatching(/device was lost/)]);
  expect(points.map(({ status }) => status)).toEqual(["converged", "converged"]);
});

test("each Reynolds number has the mesh of its single run", async () => {
  const options = { ...COARSE, cells: "64x24", model: "laminar", maxCycles: 5 };
  const swept = await polar({ ...options, reynolds: [500, 2000], alpha: [0, 1] });
  const { surface, profiles, ...single } = await solve({ ...options, reynolds: 2000, alpha: 1 });
  expect(untimed(swept)[3]).toEqual(untimed({ points: [single] })[0]);
  expect(swept.points[0].options.wallSpacing).toBeGreaterThan(single.options.wallSpacing);
});

test("a signal stops a sweep", async () => {
  const stop = new AbortController();
  let finished = 0;
  const onPoint = () => (finished++, stop.abort(new Error("enough")));
  await expect(polar({ ...COARSE, alpha: "0:3:1" }, { signal: stop.signal, onPoint })).rejects.toThrow(
    "enough",
  );
  expect(finished).toBe(1);
});
