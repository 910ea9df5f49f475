import { expect, test } from "vitest";
import { withDefaults } from "../../src/case/defaults.ts";
import { optionsSchema } from "../../src/case/options.ts";
import { setUp } from "../../src/case/setup.ts";
import { CpuBackend } from "../../src/cpu/backend.ts";
import { CPU_LIMITERS, limitedAverage } from "../../src/cpu/schemes/limiters.ts";
import { korenStep } from "../../src/cpu/schemes/roe.ts";
import { tvdSwitch } from "../../src/cpu/schemes/sensors.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { problemOf } from "../../src/solver/plan.ts";
import { rampGrid } from "../../validate/ramp.ts";
import { largest, noise } from "../solver/harness.ts";
import { solve } from "../api/library.ts";

/** The balances along a row of eight unit cells, whose states are [density - 1, u, v, w, gauge pressure]. */
async function balances(stateAt, call) {
  const points = Float64Array.from(
    { length: 81 },
    (_, at) => [Math.floor(at / 3) % 9, Math.floor(at / 27), 0][at % 3],
  );
  const boundaries = [2, 2, 8, 8].map((size, side) =>
    new Int32Array(size).fill(side < 2 ? Boundary.farField : Boundary.symmetry),
  );
  const mesh = {
    dimension: 2,
    cells: [8, 2, 1],
    points,
    boundaries,
    reference: { chord: 1, area: 1, quarterChord: [0, 0, 0] },
  };
  const backend = new CpuBackend(
    problemOf({ ...setUp(mesh, withDefaults({})), points: [{ mach: 0.5, alpha: 0 }] }),
  );
  backend.write(
    "state",
    0,
    0,
    Float64Array.from(Array.from({ length: 16 }, (_, cell) => stateAt(cell % 8)).flat()),
  );
  backend.run("residual", 0, call);
  const residual = await backend.read("residual", 0, 0);
  return Array.from({ length: 8 }, (_, i) => residual.slice(5 * i, 5 * i + 5));
}

test.each([
  ["minmod", 1],
  ["van-leer", 1.5],
  ["superbee", 2],
])("%s is a symmetric limited average", (name, atOneAndThree) => {
  const average = (a, b) => limitedAverage(CPU_LIMITERS[name], a, b, 1e-9);
  const found = [average(1, 3), average(3, 1), average(-2, -6) / -2, average(2, 2), average(1, -3)];
  found.forEach((value, n) =>
    expect(value).toBeCloseTo([atOneAndThree, atOneAndThree, atOneAndThree, 2, 0][n], 12),
  );
});

test("Koren's step is exact for linear data, third order below its threshold, and zero at an extremum", () => {
  expect(korenStep(1, 1, 1e-9)).toBeCloseTo(0.5, 12);
  expect(korenStep(1, 2, 1e9)).toBeCloseTo(5 / 6, 12);
  expect(korenStep(1, -2, 1e-9)).toBeCloseTo(0, 12);
});

test("the strict TVD switch is 1 at any extremum", () => {
  expect([tvdSwitch(1, 0.1, -0.3, 0), tvdSwitch(1, -1e-6, 1e-3, 0)]).toEqual([1, 1]);
});

test.each(["cusp", "h-cusp", "roe"])(
  "with %s nothing travels upstream in supersonic flow",
  async (scheme) => {
    const cells = await balances((i) => (i < 4 ? [0, 3, 0, 0, 0] : [0.5, 2.5, 0, 0, 0.4]), { scheme });
    expect(largest(cells[3])).toBeLessThan(0.01 * largest(cells[4]));
  },
);

test("only the temperature sensor sees a contact surface", async () => {
  const contact = (i) => [i < 4 ? 0 : 3, 0, 0, 0, 0];
  const [blind, seeing] = await Promise.all(
    ["pressure", "pressure-temperature"].map((sensor) => balances(contact, { scheme: "jst", sensor })),
  );
  // A third difference reaches the second cell from the jump, and a first difference does not.
  expect(Math.abs(blind[2][0])).toBeGreaterThan(0.01);
  expect(seeing[2][0]).toBeCloseTo(0, 12);
});

test.each(["slip", "flux-limited", "cusp", "roe"])(
  "%s converges in transonic flow, and at low Mach to the same lift as at a lower",
  async (scheme) => {
    const flow = { shape: "naca0012", cells: "64x16", alpha: 2, scheme, backend: "gpu" };
    const results = [];
    for (const mach of [0.8, 0.05, 0.005]) results.push(await solve({ ...flow, mach }));
    expect(results.map(({ status }) => status)).toEqual(["converged", "converged", "converged"]);
    expect(results[2].cl / results[1].cl).toBeCloseTo(1, 2);
  },
);

test.each([undefined, "h-cusp"])("a Mach 6.5 cylinder converges with the scheme %s", async (scheme) => {
  const { status, options } = await solve({
    shape: "cylinder",
    mach: 6.5,
    cells: "64x24",
    scheme,
    backend: "gpu",
  });
  expect([status, options.sensor]).toEqual(["converged", scheme ? undefined : "high-speed"]);
});

/** The state with this density and speed whose total enthalpy is that of a Mach `mach` stream. */
function isenthalpic(mach, density, speed) {
  return [density - 1, speed, 0, 0, (density * (1 + 0.2 * (mach ** 2 - speed ** 2)) - 1) / 1.4];
}

test("with h-cusp, and not with cusp, energy follows mass where total enthalpy is uniform", async () => {
  const random = noise(3);
  const row = Array.from({ length: 8 }, () => isenthalpic(1, 1 + 0.3 * random(), 0.6 + 0.5 * random()));
  const strays = async (scheme) =>
    largest((await balances((i) => row[i], { scheme })).slice(1, -1).map((cell) => cell[4] - 3 * cell[0]));
  expect(await strays("h-cusp")).toBeLessThan(1e-14);
  expect(await strays("cusp")).toBeGreaterThan(1e-3);
});

test.each([1.5, 8])("h-cusp holds a Mach %d shock steady with one cell inside it", async (mach) => {
  const behind = (2 + 0.4 * mach ** 2) / (2.4 * mach);
  const inner = behind + 0.3 * (mach - behind);
  const row = (density) => (i) =>
    isenthalpic(mach, ...(i < 3 ? [1, mach] : i === 3 ? [density, inner] : [mach / behind, behind]));
  // One unknown, the inner cell's density, must balance both its mass and its momentum.
  let [least, most, cells] = [1, mach / behind];
  while (most - least > 1e-4) {
    cells = await balances(row((least + most) / 2), { scheme: "h-cusp" });
    if (cells[3][0] > 0) most = (least + most) / 2;
    else least = (least + most) / 2;
  }
  for (const [mass, momentum] of cells.slice(1, -1))
    expect(Math.abs(mass) / mach + Math.abs(momentum) / mach ** 2).toBeLessThan(1e-3);
});

test("a switch that a scheme lacks is refused", () => {
  expect(() => withDefaults({ scheme: "roe", sensor: "tvd" })).toThrow(/roe scheme has no sensor/);
  expect(() => withDefaults({ limiter: "minmod" })).toThrow(/These have: cusp, h-cusp, slip/);
  expect(() => withDefaults({ scheme: "slip", k4: 0 })).toThrow(/no k4 to choose. These have: jst, matrix/);
});

test.each(["jst", "matrix"])("the dissipation of %s is in proportion to k2 and to k4", async (scheme) => {
  const bump = (i) => [i === 4 ? 0.01 : 0, 0, 0, 0, i === 4 ? 0.01 : 0];
  const mass = async (k2, k4) => (await balances(bump, { scheme, k2, k4 }))[4][0];
  expect(await mass(0, 0)).toBe(0);
  expect((await mass(1, 0)) / (await mass(0.25, 0))).toBeCloseTo(4, 9);
  expect((await mass(0, 1 / 32)) / (await mass(0, 1 / 256))).toBeCloseTo(8, 9);
});

test("k2 and k4 may be written as quotients", () => {
  expect(optionsSchema.parse({ k2: "0.5", k4: "1/64" })).toEqual({ k2: 0.5, k4: 1 / 64 });
  for (const k4 of ["1/0", "0/0", "1/", "1/64/2", "1/2"])
    expect(() => optionsSchema.parse({ k4 })).toThrow(/from 0 to 0.1/);
});

test("a ramp is imported with its turned floor as the wall", () => {
  const { mesh } = importGrid(rampGrid(28, 16));
  expect([...mesh.boundaries[2]]).toEqual([
    ...Array(2).fill(Boundary.symmetry),
    ...Array(26).fill(Boundary.wall),
  ]);
});
