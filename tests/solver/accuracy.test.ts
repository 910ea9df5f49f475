// Orders of accuracy on smooth flow.
import { expect, test } from "vitest";
import { withDefaults } from "../../src/case/defaults.ts";
import { setUp } from "../../src/case/setup.ts";
import { Boundary, cellIndex } from "../../src/mesh/mesh.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { GAMMA, PRANDTL } from "../../src/solver/constants.ts";
import { Forcing } from "../../src/solver/kernels.ts";
import { entropyError } from "../../validate/entropy.ts";
import { solve } from "../api/library.ts";
import { createRun, finishedRun, setupFor } from "./harness.ts";

test("the entropy error of subsonic flow round a cylinder falls at second order", async () => {
  const errors = [];
  for (const cells of ["32x16", "64x32"]) {
    const run = await finishedRun(
      await setupFor({ shape: "cylinder", cells, farfield: 20, mach: 0.3, orders: 6 }),
    );
    errors.push(entropyError(await run.state(0)).rms);
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.9);
});

test("the spurious drag of a subcritical airfoil falls at second order", async () => {
  const drag = async (cells) =>
    (await solve({ shape: "naca0012", cells, mach: 0.5, orders: 5, backend: "gpu" })).cd;
  expect(Math.log2((await drag("64x16")) / (await drag("128x32")))).toBeGreaterThan(1.9);
});

/** A manufactured flow: density, two velocities and temperature. */
const density = (x, y) => 1 + 0.1 * Math.sin(x + 2 * y);
const velocity = [(x, y) => 0.3 + 0.2 * Math.sin(2 * x) * Math.cos(y), (x, y) => 0.2 * Math.cos(x - 1.5 * y)];
const temperature = (x, y) => 1 + 0.2 * Math.cos(1.5 * x) * Math.sin(y + 1);

const STEP = 1e-3;
const derivative = (f, axis) => (x, y) => {
  const at = (n) => (axis === 0 ? f(x + n * STEP, y) : f(x, y + n * STEP));
  return (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * STEP);
};

/** The divergence of the exact stress and heat flux, written out from the Navier-Stokes equations. */
function exactViscousTerms({ viscosity, sutherland }, x, y) {
  const mu = (x, y) =>
    (viscosity * temperature(x, y) ** 1.5 * (1 + sutherland)) / (temperature(x, y) + sutherland);
  const slope = (a, b) => derivative(velocity[a], b);
  const stress = (a, b) => (x, y) =>
    mu(x, y) *
    (slope(a, b)(x, y) +
      slope(b, a)(x, y) -
      (a === b ? (2 / 3) * (slope(0, 0)(x, y) + slope(1, 1)(x, y)) : 0));
  const energy = (b) => (x, y) =>
    velocity[0](x, y) * stress(0, b)(x, y) +
    velocity[1](x, y) * stress(1, b)(x, y) +
    (mu(x, y) / (PRANDTL * (GAMMA - 1))) * derivative(temperature, b)(x, y);
  const divergence = (flux) => derivative(flux(0), 0)(x, y) + derivative(flux(1), 1)(x, y);
  return [divergence((b) => stress(0, b)), divergence((b) => stress(1, b)), divergence(energy)];
}

/** A curved, skewed and stretched block. */
function wavyMesh(count) {
  const points = new Float64Array(3 * (count + 1) ** 2);
  for (let node = 0; node < (count + 1) ** 2; node++) {
    const [s, t] = [(node % (count + 1)) / count, Math.floor(node / (count + 1)) / count];
    const [radius, angle] = [Math.exp(t) + 0.08 * Math.sin(5 * s), 2 - s - 0.3 * s * s + 0.4 * t];
    points.set([radius * Math.cos(angle), radius * Math.sin(angle)], 3 * node);
  }
  const boundaries = [0, 1, 2, 3].map(() => new Int32Array(count).fill(Boundary.farField));
  return {
    dimension: 2,
    cells: [count, count, 1],
    points,
    boundaries,
    reference: { chord: 1, area: 1, quarterChord: [0, 0, 0] },
  };
}

async function viscousErrors(count) {
  const setup = setUp(
    wavyMesh(count),
    withDefaults({ mach: 0.5, reynolds: 10, model: "laminar", levels: 1 }),
  );
  const { backend, multigrid, records } = await createRun(setup);
  const conditions = conditionsOf(records[0].point, setup.settings, 0);
  const { centres, volumes, cells } = setup.levels[0];
  const state = [...volumes.keys()].flatMap((cell) => {
    const at = [centres[3 * cell], centres[3 * cell + 1]];
    return [
      density(...at) - 1,
      velocity[0](...at),
      velocity[1](...at),
      0,
      (density(...at) * temperature(...at) - 1) / GAMMA,
    ];
  });
  backend.setConditions(0, conditions);
  backend.write("state", 0, 0, Float64Array.from(state));
  multigrid.adopt(Forcing.none);
  backend.run("viscous", 0);
  const balance = await backend.read("residual", 0, 0);
  const squares = [0, 0, 0];
  for (let j = count / 4; j < (3 * count) / 4; j++) {
    for (let i = count / 4; i < (3 * count) / 4; i++) {
      const cell = cellIndex(cells, i, j, 0);
      exactViscousTerms(conditions, centres[3 * cell], centres[3 * cell + 1]).forEach((exact, n) => {
        squares[n] += (balance[5 * cell + [1, 2, 4][n]] / volumes[cell] - exact) ** 2;
      });
    }
  }
  return squares.map((sum) => Math.sqrt(sum) / count);
}

test("the viscous terms of a manufactured solution are second order on a curved mesh", async () => {
  const [coarse, fine] = [await viscousErrors(24), await viscousErrors(48)];
  coarse.forEach((error, equation) => expect(Math.log2(error / fine[equation])).toBeCloseTo(2, 1));
});
