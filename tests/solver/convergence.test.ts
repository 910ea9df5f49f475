// Whole runs: what they cost in cycles and dispatches, and that the backends agree.
import { beforeAll, describe, expect, test } from "vitest";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { cellCount } from "../../src/mesh/mesh.ts";
import { forcesSettled } from "../../src/solver/stopping/convergence.ts";
import { solve } from "../api/library.ts";
import { sharedGpu } from "../gpu/shared.ts";
import { createRun, finishedRun, setupFor } from "./harness.ts";

const TRANSONIC = { shape: "naca0012", mach: 0.8, alpha: 1.25 };
const CASE_9 = { shape: "rae2822", mach: 0.73, alpha: 2.79, reynolds: 6.5e6 };
const WING = { shape: "onera-m6", mach: 0.84, alpha: 3.06 };

let gpu;
const onGpu = async (problem) => new GpuBackend(gpu, problem);
beforeAll(async () => void (gpu = await sharedGpu()));

test.each([
  ["an Euler O-mesh", { ...TRANSONIC, topology: "o", cells: "256x64" }, 12, 4500],
  ["an Euler C-mesh", { ...TRANSONIC, topology: "c", cells: "256x64" }, 12, 5000],
  ["an Euler wing", { ...WING, cells: "96x16x24" }, 15, 5000],
  ["a turbulent section", { ...CASE_9, cells: "320x64" }, 15, 7000],
])(
  "%s settles within its budget of cycles, dispatches and read-backs",
  async (_, request, cycles, dispatches) => {
    const run = await finishedRun(await setupFor(request), onGpu);
    const [{ status, history, events }] = run.records;
    expect({ status, events }).toEqual({ status: "converged", events: [] });
    expect(history.length).toBeLessThanOrEqual(cycles);
    expect(run.backend.counts.dispatches).toBeLessThanOrEqual(dispatches);
    // One look in five cycles, and a few closer ones at the end.
    expect(run.backend.counts.readBacks).toBeLessThanOrEqual(history.length / 5 + 3);
    run.dispose();
  },
);

test.each([
  ["an Euler wing", { ...WING, cells: "96x32x24" }, 400],
  ["a turbulent wing", { ...WING, cells: "96x32x24", reynolds: 1e7 }, 800],
])("%s keeps to its device memory a cell", async (_, request, bytes) => {
  const setup = await setupFor(request);
  const run = await createRun(setup, onGpu);
  expect(run.backend.bytes / cellCount(setup.mesh.cells)).toBeLessThanOrEqual(bytes);
  run.dispose();
});

test.each([
  ["O-mesh", { ...TRANSONIC, cells: "64x16", topology: "o" }],
  ["C-mesh", { ...TRANSONIC, cells: "64x16", topology: "c" }],
  ["Mach 0.01", { ...TRANSONIC, cells: "64x16", mach: 0.01 }],
])("GPU and CPU forces agree: %s", async (_, request) => {
  const [device, reference] = [
    await solve({ ...request, backend: "gpu" }),
    await solve({ ...request, backend: "cpu" }),
  ];
  expect([device.status, reference.status]).toEqual(["converged", "converged"]);
  expect(Math.abs(device.cl - reference.cl)).toBeLessThan(2e-5);
  expect(Math.abs(device.cd - reference.cd)).toBeLessThan(1e-5);
});

test.each([
  ["Euler", { ...TRANSONIC, cells: "64x16" }],
  ["Spalart-Allmaras", { ...CASE_9, cells: "64x32", mach: 0.5 }],
])("defect correction takes %s to the f64 answer on the GPU", async (_, request) => {
  const deep = { ...request, orders: 10 };
  const [device, reference] = [
    await solve({ ...deep, backend: "gpu" }),
    await solve({ ...deep, backend: "cpu" }),
  ];
  expect(device.status).toBe("converged");
  expect(device.orders).toBeGreaterThan(10);
  expect(Math.abs(device.cl - reference.cl)).toBeLessThan(1e-7);
});

test.each([
  { cycle: "v" },
  { cycle: "sawtooth" },
  { levels: 1 },
  { smoother: "rk", stages: "4" },
  { smoother: "rk", stages: "4/2" },
])("%o reaches the default method's answer", async (method) => {
  const request = { shape: "naca2412", mach: 0.6, alpha: 1, cells: "64x16", orders: 6, backend: "gpu" };
  const [usual, other] = [await solve(request), await solve({ ...request, ...method })];
  expect(other.status).toBe("converged");
  expect(Math.abs(other.cl - usual.cl)).toBeLessThan(1e-4);
});

test("a mesh whose counts are odd still coarsens, and says how far", async () => {
  const result = await solve({ ...TRANSONIC, cells: "131x37", backend: "gpu" });
  expect(result).toMatchObject({ status: "converged", levels: 3 });
  expect(result.cycles).toBeLessThanOrEqual(30);
});

test("a cylinder, which has no Kutta condition, gains no lift", async () => {
  const { status, cl } = await solve({ shape: "cylinder", mach: 0.35, cells: "128x32", backend: "gpu" });
  expect(status).toBe("converged");
  expect(Math.abs(cl)).toBeLessThan(1e-4);
});

describe("the stopping rule", () => {
  const history = (cycles, rate, error) =>
    Array.from({ length: cycles }, (_, n) => ({
      residual: rate ** n,
      cl: 0.5 + error * rate ** n,
      cd: 0.01,
    }));

  test.each([0.5, 0.8, 0.95, 0.99])(
    "never stops a lift that closes in at %d a cycle outside 0.1%",
    (rate) => {
      let cycles = 1;
      while (!forcesSettled(history(cycles, rate, 0.05))) cycles++;
      expect(0.05 * rate ** (cycles - 1)).toBeLessThan(5e-4);
    },
  );

  test("does not take a plateau for the answer while cycles still propose a change", () => {
    const plateau = (change) => history(40, 0.9, 0).map((reading) => ({ ...reading, change }));
    expect([3e-3, 1e-5].map((change) => forcesSettled(plateau(change)))).toEqual([false, true]);
  });

  test("asks for a smaller change where the lift is small, unless it is zero by symmetry", () => {
    const flow = (cl) =>
      history(12, 0.7, 0).map((reading) => ({ ...reading, cl, cdFriction: 0.01, change: 2e-4 }));
    expect([0.5, 0.1, 1e-7].map((cl) => forcesSettled(flow(cl)))).toEqual([true, false, true]);
  });

  test("allows an unstructured mesh a larger change at high lift", () => {
    const flow = history(40, 0.9, 0).map((reading) => ({ ...reading, cl: 3, change: 4e-5 }));
    expect([forcesSettled(flow), forcesSettled(flow, { dual: { colours: [6] } })]).toEqual([false, true]);
  });

  test("does not take a swinging lift for a settled one", () => {
    const swinging = history(60, 0.99, 0).map((reading, n) => ({
      ...reading,
      cl: 0.5 + 1e-3 * Math.sin(n / 3),
    }));
    expect(swinging.some((_, n) => n > 10 && forcesSettled(swinging.slice(0, n)))).toBe(false);
  });
});
