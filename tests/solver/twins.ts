// Runs kernel calls one by one on both backends, from the same perturbed fields, and expects the same fields back.
import { expect } from "vitest";
import { pointOf } from "../../src/case/defaults.ts";
import { CpuBackend } from "../../src/cpu/backend.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { packField } from "../../src/gpu/field-layout.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { recordCount } from "../../src/solver/fields.ts";
import { Multigrid } from "../../src/solver/multigrid.ts";
import { problemOf } from "../../src/solver/plan.ts";
import { pitchedConditions } from "../../src/solver/time/pitch.ts";
import { noise } from "./harness.ts";
import { callKernels } from "./twin-calls.ts";

/** f32 rounding, magnified by the cancellation in a flux balance and the conditioning of a block. */
const TOLERANCE = 2e-3;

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

/** Returns the kernels and schemes that were compared. */
export async function compareTwins(gpu, { levels, settings, options }) {
  const problem = problemOf({ levels, settings, points: [pointOf(options)] });
  const reference = new CpuBackend(problem);
  // The device works on the second of two cases, so that a shader that forgets the case axis is caught.
  const device = new GpuBackend(gpu, { ...problem, cases: 2 });
  device.activate([1]);
  const calls = [];
  const recorder = { run: (...call) => calls.push(call), fusedFrom: device.fusedFrom };
  callKernels(new Multigrid(recorder, settings.method), recorder, settings.method);
  reference.setConditions(0, conditionsOf(pointOf(options), settings, 0));
  reference.setConditions(0, pitchedConditions(pointOf(options), settings, 2));
  const { dimension } = settings.method;
  const random = noise(7);
  const seen = new Set();
  const covered = { kernels: new Set(), schemes: new Set() };

  for (const [kernel, level, call] of calls) {
    // What acceleration does depends on how much it remembers, so each of its calls counts.
    const key = JSON.stringify([kernel, level === 0, call, /mix/.test(kernel) && seen.size]);
    const compared =
      level <= 1 && !seen.has(key) && (level === 0 || call?.coarse || /start|initialise|step-/.test(kernel));
    if (!compared) {
      reference.run(kernel, level, call);
      continue;
    }
    seen.add(key);
    const fields = [level, level + 1].flatMap((at) => problem.fields[at]?.map((field) => [field, at]) ?? []);
    for (const [field, at] of fields) {
      const values = await reference.read(field, at, 0);
      const rough = (value, n) => (dimension === 2 && n % 5 === 3 ? 0 : value * (1 + 0.02 * random()));
      const dipping = (value, n) => (n % 7 === 0 ? -Math.abs(random()) : value);
      const laminarity = () => Math.abs(random());
      const spoil = { state: rough, laminarity, turbulence: options.model === "spalart-allmaras" && dipping }[
        field
      ];
      const rounded = (spoil ? values.map(spoil) : values).map(Math.fround);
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
        recordCount(field, levels[at].volumes.length, problem),
      );
      expect(error, `${field} after ${key}`).toBeLessThan(TOLERANCE);
    }
    if (kernel === "measure" || kernel === "mix-weights") {
      const numbers = (record) =>
        Object.keys(record)
          .sort()
          .flatMap((name) => record[name]);
      const [[expected]] = await reference.readSamples(1);
      const [, [actual]] = await device.readSamples(1);
      const pairs = [
        ...(kernel === "measure" && call.slot >= 0 ? [[expected, actual]] : []),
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
  return covered;
}
