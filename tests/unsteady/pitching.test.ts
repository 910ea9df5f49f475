import { expect, test } from "vitest";
import { pointOf, withDefaults } from "../../src/case/defaults.ts";
import { writeReport } from "../../src/io/report/solve.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { timeAverages } from "../../src/results/time-averages.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { pitchedConditions } from "../../src/solver/time/pitch.ts";
import { createRun, largest, setupFor } from "../solver/harness.ts";
import { solve } from "../api/library.ts";

const PITCHING = { shape: "naca0012", cells: "32x8", mach: 0.5, alpha: 2, pitch: 3, reducedFrequency: 0.5 };

test.each([
  ["a section", { momentRef: "0.6,0.2" }],
  ["a viscous section", { cells: "32x16", reynolds: 1e3, model: "laminar" }],
  ["a wing", { shape: "onera-m6", cells: "32x8x8" }],
])("a uniform stream survives the pitching of the mesh of %s", async (_, request) => {
  const opened = (mesh) => ({
    ...mesh,
    boundaries: mesh.boundaries.map((codes) =>
      codes.map((code) => (code === Boundary.wall ? Boundary.farField : code)),
    ),
  });
  const setup = await setupFor({ ...PITCHING, pitch: 20, ...request }, opened);
  const { settings, options, levels } = setup;
  const { backend, multigrid } = await createRun(setup);
  backend.setConditions(0, conditionsOf(pointOf(options), settings, 0));
  multigrid.start(0);
  for (let steps = 1; steps <= 3; steps++) {
    const conditions = pitchedConditions(pointOf(options), settings, steps);
    backend.setConditions(0, conditions);
    multigrid.beginStep(settings.method.time.step, steps === 1);
    multigrid.cycle(0);
    const stream = [0, ...conditions.velocity, 0];
    const state = await backend.read("state", 0, 0);
    expect(largest(state.map((value, n) => value - stream[n % 5]))).toBeLessThan(1e-10);
  }
  expect(largest(levels[0].motion[0])).toBeGreaterThan(10);
});

test("a run reports its angle and its loops, and a resumed one continues them", async () => {
  const short = { ...PITCHING, timeStep: Math.PI / 4, duration: 2 * Math.PI, backend: "cpu" };
  let checkpoint;
  await solve({ ...short, duration: Math.PI / 2 }, { onCheckpoint: (bytes) => void (checkpoint = bytes) });
  const [whole, resumed] = [await solve(short), await solve(short, { resumeFrom: checkpoint })];
  whole.history.forEach(({ time, alpha }) => expect(alpha).toBeCloseTo(2 + 3 * Math.sin(time), 10));
  expect(resumed.averages.harmonics.cl.amplitude).toBeCloseTo(whole.averages.harmonics.cl.amplitude, 3);
  // Pitch about the quarter chord is damped: the moment lags the angle.
  expect(whole.averages.harmonics.cm.phase).toBeLessThan(-45);
  expect(new TextDecoder().decode(writeReport("Pitching", whole))).toMatch(/CM against the angle/);
  await expect(solve({ ...short, pitch: 2 }, { resumeFrom: checkpoint })).rejects.toThrow(/its pitch is 3/);
});

test("the friction that a result gives on a moving wall is the one that was summed", async () => {
  const viscous = {
    cells: "48x16",
    reynolds: 1e3,
    model: "laminar",
    alpha: 0,
    pitch: 10,
    momentRef: "0.25,5",
  };
  const { surface, cdFriction } = await solve({ ...PITCHING, ...viscous, duration: 0.05, backend: "cpu" });
  const { x, cf } = surface;
  const sum = cf.reduce(
    (total, value, n) => total + (value * Math.abs((x[n + 1] ?? x[n]) - (x[n - 1] ?? x[n]))) / 2,
    0,
  );
  expect(sum / cdFriction).toBeCloseTo(1, 1);
});

test("harmonics are found although a period is no whole number of steps", () => {
  const history = Array.from({ length: 90 }, (_, n) => {
    const cl = 0.6 + 0.2 * Math.sin((2 * Math.PI * (n + 1)) / 40.4 - 0.1);
    return { cl, cd: 0, cm: 0 };
  });
  const { mean, amplitude, phase } = timeAverages(history, 1, { amplitude: 1, period: 40.4 }).harmonics.cl;
  [mean, amplitude, (phase * Math.PI) / 180].forEach((value, n) =>
    expect(value).toBeCloseTo([0.6, 0.2, -0.1][n], 2),
  );
});

test.each([
  [{ pitch: 2 }, /set reducedFrequency/],
  [{ reducedFrequency: 0.1 }, /set pitch/],
  [{ pitch: 2, reducedFrequency: 0.1, cl: 0.5 }, /cl cannot go with pitch/],
  [{ pitch: 2, reducedFrequency: 0.1, stepping: "rk" }, /mesh at rest/],
  [{ pitch: 2, reducedFrequency: 0.1, timeStep: 5 }, /timeStep must be at most 3.93/],
])("%o is refused", (options, reason) => expect(() => withDefaults(options)).toThrow(reason));
