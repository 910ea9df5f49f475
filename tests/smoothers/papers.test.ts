// Each smoother against a property that its paper states.
import { expect, test } from "vitest";
import { Forcing } from "../../src/solver/kernels.ts";
import { largest, noise, setupFor } from "../solver/harness.ts";
import { jacobianTimes, onSquares, SIDE } from "./square-mesh.ts";

test("LU-SGS by wavefronts gives the update of the paper's plain loops", async () => {
  const { backend, multigrid } = await onSquares({ smoother: "lu-sgs", mach: 0.8, alpha: 10 }, { cfl: 1e30 });
  const random = noise(3);
  const state = (await backend.read("state", 0, 0)).map((value, n) =>
    n % 5 === 3 ? 0 : value + 0.05 * random(),
  );
  backend.write("state", 0, 0, state);
  multigrid.adopt(Forcing.none);
  backend.run("freeze", 0);
  backend.run("lu-sweep", 0, { forward: true });
  backend.run("lu-sweep", 0);

  const of = (field, cell) => [...field.subarray(5 * cell, 5 * cell + 5)];
  const radius = (cell, axis) => {
    const own = of(state, cell);
    return Math.abs(own[axis]) + Math.sqrt((1 + 1.4 * own[4]) / (1 + own[0]));
  };
  const x = (await backend.read("residual", 0, 0)).map((value) => -value);
  // Adds (sign A + radius) / 2 at a neighbour, times its change.
  const pull = (cell, near, axis, sign, scale) =>
    jacobianTimes(of(state, near), axis, of(x, near)).forEach((value, n) => {
      x[5 * cell + n] += 0.5 * scale * (sign * value + radius(near, axis) * x[5 * near + n]);
    });
  for (let cell = 0; cell < SIDE * SIDE; cell++) {
    if (cell % SIDE > 0) pull(cell, cell - 1, 1, 1, 1);
    if (cell >= SIDE) pull(cell, cell - SIDE, 2, 1, 1);
    for (let n = 0; n < 5; n++) x[5 * cell + n] /= radius(cell, 1) + radius(cell, 2);
  }
  for (let cell = SIDE * SIDE - 1; cell >= 0; cell--) {
    const scale = 1 / (radius(cell, 1) + radius(cell, 2));
    if (cell % SIDE < SIDE - 1) pull(cell, cell + 1, 1, -1, scale);
    if (cell < SIDE * (SIDE - 1)) pull(cell, cell + SIDE, 2, -1, scale);
  }
  const correction = await backend.read("correction", 0, 0);
  expect(largest(correction.map((value, n) => value - x[n]))).toBeLessThan(1e-7 * largest(x));
});

// G = 1 - 32 L e / (1 + 16 L e)^2, for fourth differences e = 1/32 and a CFL number L in each direction.
test.each([
  ["adi", 8, 0.68],
  ["diagonal-adi", 8, 0.68],
  ["adi", 2, 0.5],
  ["diagonal-adi", 2, 0.5],
])("%s at CFL %d leaves %d of a chequerboard", async (smoother, perDirection, amplification) => {
  const { backend, multigrid } = await onSquares({ smoother, mach: 0.001 }, { cfl: 2 * perDirection });
  const state = await backend.read("state", 0, 0);
  for (let cell = 0; cell < SIDE * SIDE; cell++)
    state[5 * cell] = 1e-5 * (-1) ** (cell + Math.floor(cell / SIDE));
  backend.write("state", 0, 0, state);
  multigrid.cycle(0);
  const middle = 5 * (SIDE / 2) * (SIDE + 1);
  expect((await backend.read("state", 0, 0))[middle] / state[middle]).toBeCloseTo(amplification, 3);
});

test.each([
  [{ shape: "onera-m6", smoother: "adi" }, /sections only.*diagonal-adi/],
  [{ shape: "naca0012", smoother: "block-jacobi", scheme: "jst" }, /unstable with scalar dissipation/],
])("%o is refused with the reason", async (request, reason) => {
  await expect(
    setupFor({ cells: request.shape === "onera-m6" ? "48x8x8" : "32x8", ...request }),
  ).rejects.toThrow(reason);
});
