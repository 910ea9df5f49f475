// What a real GPU would pay for: dispatches, serial steps and read-backs. And what it may lack: memory.
import { beforeAll, expect, test, vi } from "vitest";
import { polarIn } from "../../src/api/polar.ts";
import { solveIn } from "../../src/api/solve.ts";
import { Session } from "../../src/api/session.ts";
import { withDefaults } from "../../src/case/defaults.ts";
import { methodOf } from "../../src/case/setup.ts";
import { DeviceError } from "../../src/errors.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { caseBytes, casesThatFit } from "../../src/gpu/capacity.ts";
import { outlineOf } from "../../src/gpu/outline.ts";
import { Programme } from "../../src/gpu/programme.ts";
import { Recorder } from "../../src/gpu/recorder.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { Multigrid } from "../../src/solver/multigrid.ts";
import { problemOf } from "../../src/solver/plan.ts";
import { setupFor } from "../solver/harness.ts";
import { sharedGpu } from "./shared.ts";

const EULER = { shape: "naca0012", mach: 0.8, alpha: 1.25 };
const RANS = { shape: "rae2822", mach: 0.73, alpha: 2.79, reynolds: 6.5e6 };

let gpu;
beforeAll(async () => void (gpu = await sharedGpu()));
const on = (changes = {}) => ({ gpu: async () => ({ ...gpu, ...changes }) });

function overridden(overrides) {
  const get = (target, name) =>
    overrides[name] ?? (typeof target[name] === "function" ? target[name].bind(target) : target[name]);
  return new Proxy(gpu.device, { get });
}

test.each([
  ["RANS 320x64", { ...RANS, cells: "320x64" }, 150, 4000],
  ["Euler 256x64", { ...EULER, cells: "256x64" }, 80, 2000],
  ["Euler 2048x512", { ...EULER, cells: "2048x512" }, 300, 6000],
])(
  "a cycle of %s keeps to its dispatches and serial steps on hardware",
  async (_, request, dispatches, steps) => {
    const { levels, settings } = await setupFor(request);
    const programme = new Programme(
      "hardware",
      outlineOf(problemOf({ levels, settings, points: [request] })),
    );
    const passes = [];
    const run = (...call) => passes.push(...programme.translate(...call).passes);
    new Multigrid({ run, fusedFrom: programme.fusedFrom }, settings.method).cycle(0);
    expect(passes.length).toBeLessThanOrEqual(dispatches);
    expect(passes.reduce((sum, pass) => sum + pass.steps, 0)).toBeLessThanOrEqual(steps);
  },
);

test.each([
  ["Euler", { ...EULER, cells: "128x32" }],
  ["turbulent", { ...RANS, cells: "64x32", wallSpacing: 1e-6 }],
])("both tunings take a %s flow to the same forces, in as many cycles", async (_, request) => {
  const [hardware, software] = [
    await solveIn(on({ tuning: "hardware" }), request),
    await solveIn(on({ tuning: "software" }), request),
  ];
  expect(hardware.status).toBe("converged");
  expect(hardware.cycles).toBeLessThanOrEqual(1.1 * software.cycles);
  expect(Math.abs(hardware.cl - software.cl)).toBeLessThan(2e-5);
});

test("a head start on the next cycle changes no digit", async () => {
  const sweep = { ...EULER, cells: "64x16", alpha: "0,2" };
  const histories = async () =>
    (await polarIn(on({ tuning: "hardware" }), sweep)).points.map(({ history }) => history);
  const meanwhile = vi.spyOn(GpuBackend.prototype, "meanwhile");
  const headStart = vi.spyOn(Multigrid.prototype, "headStart");
  const ahead = await histories();
  expect(headStart).toHaveBeenCalled();
  meanwhile.mockImplementation(() => {});
  expect(await histories()).toEqual(ahead);
  vi.restoreAllMocks();
});

test.each([
  ["Euler", EULER],
  ["turbulent", RANS],
])("hardware is given every shader of a default %s run before the mesh is made", async (_, request) => {
  const compiled = vi.fn();
  // Nothing is run, so nothing need be compiled. A proxy has a cache of its own.
  const device = overridden({ createComputePipelineAsync: async () => compiled() });
  const session = await Session.open(request, { ...nodeEnvironment, ...on({ tuning: "hardware", device }) });
  const early = compiled.mock.calls.length;
  (await session.createRun()).dispose();
  expect(early).toBeGreaterThan(10);
  expect(compiled).toHaveBeenCalledTimes(early);
});

test("a deep 32-point polar shares its read-backs", async () => {
  let counts;
  const sweep = { shape: "naca0012", mach: 0.6, alpha: "0:3.1:0.1", cells: "64x16", orders: 8 };
  const { points } = await polarIn(on(), sweep, {
    onSolved: async ({ run }) => void (counts = run.backend.counts),
  });
  expect(points.filter(({ status }) => status === "converged")).toHaveLength(32);
  expect(counts.readBacks).toBeLessThanOrEqual(60);
});

test("long serial kernels end a submit, however few bytes they move", () => {
  const pass = { setPipeline() {}, setBindGroup() {}, dispatchWorkgroups() {}, end() {} };
  const device = {
    addEventListener() {},
    createCommandEncoder: () => ({ beginComputePass: () => pass, finish() {} }),
    queue: { submit: vi.fn() },
  };
  const recorder = new Recorder(device);
  for (let n = 0; n < 100; n++) recorder.dispatch({ groups: [1, 1, 1], steps: 2000, bytes: 4 }, 1);
  expect(device.queue.submit.mock.calls.length).toBeGreaterThanOrEqual(6);
});

/** The real device, but for a limit on its largest buffer, past which it reports what a full card would. */
function cramped(mostBytes) {
  const scopes = [];
  const overrides = {
    createBuffer(descriptor) {
      const scope = scopes.findLast(({ filter }) => filter === "out-of-memory");
      if (descriptor.size > mostBytes && scope) scope.error = { message: "no memory" };
      return gpu.device.createBuffer(descriptor);
    },
    pushErrorScope: (filter) => void scopes.push({ filter, error: null }),
    popErrorScope: async () => scopes.pop().error,
  };
  return on({ device: overridden(overrides) });
}

test("a run that finds no memory says so, and a polar tries again with fewer cases", async () => {
  const small = { ...EULER, cells: "64x16", mach: 0.5 };
  const solving = solveIn(cramped(1e5), small);
  await expect(solving).rejects.toThrow(DeviceError);
  await expect(solving).rejects.toThrow(/run out of memory/);

  const together = new Set();
  const onSolved = async ({ run }) => void together.add(run.records.length);
  const { points } = await polarIn(cramped(3e5), { ...small, alpha: "0:7:1" }, { onSolved });
  expect([...together]).toEqual([2]);
  expect(points.map(({ status }) => status)).toEqual(new Array(8).fill("converged"));
});

test("capacity counts all of a run's memory, and not only its widest buffer", () => {
  const limits = { maxStorageBufferBindingSize: 2 ** 31, maxBufferSize: 2 ** 31 };
  const method = methodOf(withDefaults({ reynolds: 1e7 }), 3);
  const cells = [512, 160, 256];
  expect(100 * 512 * 160 * 256).toBeLessThan(2 ** 31);
  expect(caseBytes(method, cells)).toBeGreaterThan(8e9);
  expect(casesThatFit(limits, method, cells)).toBe(0);
  expect(casesThatFit(limits, method, [256, 80, 128])).toBeGreaterThan(0);
});
