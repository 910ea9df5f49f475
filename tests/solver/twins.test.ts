// Every shader against its f64 twin: real cycles are run call by call on both backends, from the same perturbed fields.
import { afterAll, beforeAll, expect, test } from "vitest";
import { CpuBackend } from "../../src/cpu/backend.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { packField } from "../../src/gpu/field-layout.ts";
import { PASSES } from "../../src/gpu/passes.ts";
import { cellCount } from "../../src/mesh/mesh.ts";
import { nodeGpu } from "../../src/node/gpu.ts";
import { Forcing } from "../../src/solver/backend.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { pointOf } from "../../src/solver/defaults.ts";
import { Multigrid } from "../../src/solver/multigrid.ts";
import { problemOf } from "../../src/solver/run.ts";
import { SCHEMES } from "../../src/solver/schemes.ts";
import { noise, setupFor } from "./harness.ts";

const SECTION = { shape: "rae2822", cells: "64x16", mach: 0.75, alpha: 3 };
const VISCOUS = { ...SECTION, cells: "64x24", reynolds: 1e5 };
const WING = { shape: "onera-m6", cells: "48x8x8", mach: 0.84, alpha: 3 };
const ROWS = {
  "O-mesh, implicit": { ...SECTION, topology: "o" },
  "C-mesh, implicit": { ...SECTION, topology: "c" },
  "O-mesh, explicit": { ...SECTION, topology: "o", smoother: "rk" },
  "C-mesh, explicit": { ...SECTION, topology: "c", smoother: "rk" },
  "odd counts, supersonic": { ...SECTION, cells: "63x15", mach: 1.4 },
  "low Mach, target lift": { ...SECTION, mach: 0.05, cl: 0.5 },
  "low Mach, explicit": { ...SECTION, mach: 0.05, smoother: "rk" },
  "block-Jacobi, laminar": { ...VISCOUS, model: "laminar", smoother: "block-jacobi", wallTemperature: 350 },
  "explicit, laminar": { ...VISCOUS, model: "laminar", smoother: "rk", topology: "o" },
  "Baldwin-Lomax": { ...VISCOUS, model: "baldwin-lomax", transition: 0.1 },
  "Spalart-Allmaras": VISCOUS,
  wing: WING,
  "wing, explicit": { ...WING, smoother: "rk" },
  "wing, Spalart-Allmaras": { ...WING, cells: "48x16x8", reynolds: 1e5, transition: 0.1 },
};

/** f32 rounding, magnified by the cancellation in a flux balance and the conditioning of a block. */
const TOLERANCE = 2e-3;

let gpu;
const covered = { kernels: new Set(), schemes: new Set() };
beforeAll(async () => void (gpu = await nodeGpu()));
afterAll(() => gpu.release());

/** The largest difference, each cell's against the size of the values in and beside that cell. */
function mismatch(expected, actual, cells) {
  const width = expected.length / cells;
  let worst = 0;
  for (let cell = 0; cell < cells; cell++) {
    let size = 1e-20;
    for (let at = Math.max(0, cell - 2) * width; at < Math.min(cells, cell + 3) * width; at++) {
      size = Math.max(size, Math.abs(expected[at]));
    }
    for (let at = cell * width; at < (cell + 1) * width; at++)
      worst = Math.max(worst, Math.abs(actual[at] - expected[at]) / size);
  }
  return worst;
}

/** The calls of a start on the second level, a refinement, a forced cycle and a free one. */
function recordCalls(method) {
  const calls = [];
  const multigrid = new Multigrid({ run: (...call) => calls.push(call) }, method);
  multigrid.start(1);
  for (let cycle = 0; cycle < 3; cycle++) multigrid.cycle(0);
  multigrid.refine();
  multigrid.cycle(0);
  multigrid.adopt(Forcing.derive);
  multigrid.cycle(0);
  return calls;
}

test.each(Object.entries(ROWS))("%s", async (_, request) => {
  const { levels, settings, options } = await setupFor(request);
  const problem = problemOf({ levels, settings, points: [pointOf(options)] });
  const reference = new CpuBackend(problem);
  // The device works on the second of two cases, so that a shader that forgets the case axis is caught.
  const device = new GpuBackend(gpu, { ...problem, cases: 2 });
  device.activate([1]);
  reference.setConditions(0, conditionsOf(pointOf(options), settings, 0));
  const { dimension } = settings.method;
  const random = noise(7);
  const seen = new Set();

  for (const [kernel, level, call] of recordCalls(settings.method)) {
    const key = JSON.stringify([kernel, level === 0, call]);
    const compared =
      level <= 1 && !seen.has(key) && (level === 0 || call?.coarse || /start|initialise/.test(kernel));
    if (!compared) {
      reference.run(kernel, level, call);
      continue;
    }
    seen.add(key);
    const fields = [level, level + 1].flatMap((at) => problem.fields[at]?.map((field) => [field, at]) ?? []);
    for (const [field, at] of fields) {
      const values = await reference.read(field, at, 0);
      const rough = (value, n) => (dimension === 2 && n % 5 === 3 ? 0 : value * (1 + 0.02 * random()));
      const rounded = (field === "state" ? values.map(rough) : values).map(Math.fround);
      reference.write(field, at, 0, rounded);
      device.write(field, at, 1, rounded);
    }
    device.setConditions(1, await reference.readConditions(0));
    reference.run(kernel, level, call);
    device.run(kernel, level, call);

    for (const [field, at] of fields) {
      const [expected, actual] = [await reference.read(field, at, 0), await device.read(field, at, 1)];
      const error = mismatch(
        packField(field, dimension, expected),
        packField(field, dimension, actual),
        cellCount(levels[at].cells),
      );
      expect(error, `${field} after ${key}`).toBeLessThan(TOLERANCE);
    }
    if (kernel === "measure") {
      const numbers = (record) =>
        Object.keys(record)
          .sort()
          .flatMap((name) => record[name]);
      const [[expected]] = await reference.readSamples(1);
      const [, [actual]] = await device.readSamples(1);
      const pairs = [
        [expected, actual],
        [await reference.readConditions(0), await device.readConditions(1)],
      ];
      for (const [wanted, got] of pairs) {
        numbers(wanted).forEach((value, n) => {
          expect(Math.abs(numbers(got)[n] - value)).toBeLessThan(
            1e-4 * Math.abs(value) + 1e-6 * options.mach ** 2,
          );
        });
      }
    }
    covered.kernels.add(kernel);
    covered.schemes.add(call?.scheme);
  }
  device.dispose();
});

test("the rows above reach every kernel and scheme", () => {
  expect(Object.keys(PASSES).filter((kernel) => !covered.kernels.has(kernel))).toEqual([]);
  expect(Object.keys(SCHEMES).filter((scheme) => !covered.schemes.has(scheme))).toEqual([]);
});
