import { pointOf } from "../../src/case/defaults.ts";
import { CpuBackend } from "../../src/cpu/backend.ts";
import { Boundary, nodeIndex } from "../../src/mesh/mesh.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { Multigrid } from "../../src/solver/multigrid.ts";
import { problemOf } from "../../src/solver/plan.ts";
import { setupFor } from "../solver/harness.ts";

export const SIDE = 32;

/** Unit squares above a wall, with no cuts. */
function squares(mesh) {
  const points = new Float64Array(mesh.points.length);
  for (let j = 0; j <= SIDE; j++) {
    for (let i = 0; i <= SIDE; i++) points.set([i, j], 3 * nodeIndex(mesh.cells, i, j, 0));
  }
  const boundaries = mesh.boundaries.map((codes) =>
    codes.map((code) => (code >= 0 ? Boundary.farField : code)),
  );
  return { ...mesh, points, boundaries };
}

/** The reference on one level of unit squares, holding the free stream. */
export async function onSquares(request, conditions = {}) {
  const { levels, settings, options } = await setupFor(
    { shape: "naca0012", cells: [SIDE, SIDE], levels: 1, vortex: false, precondition: false, ...request },
    squares,
  );
  const point = pointOf(options);
  const backend = new CpuBackend(problemOf({ levels, settings, points: [point] }));
  backend.setConditions(0, { ...conditionsOf(point, settings, 0), ...conditions });
  const multigrid = new Multigrid(backend, settings.method);
  multigrid.start(0);
  return { backend, multigrid, method: settings.method };
}

/** The Euler flux of the conserved variables `w` along x (1) or y (2). */
function flux(w, axis) {
  const pressure = 0.4 * (w[4] - (0.5 * (w[1] ** 2 + w[2] ** 2 + w[3] ** 2)) / w[0]);
  return w.map(
    (value, n) => ((value + (n === 4 ? pressure : 0)) * w[axis]) / w[0] + (n === axis ? pressure : 0),
  );
}

export function conservedOf([excess, u, v, w, gauge]) {
  const density = 1 + excess;
  const energy = (1 / 1.4 + gauge) / 0.4 + 0.5 * density * (u * u + v * v + w * w);
  return [density, density * u, density * v, density * w, energy];
}

/** The flux Jacobian of a state times x, by a central difference. */
export function jacobianTimes(state, axis, x) {
  const [above, below] = [1e-6, -1e-6].map((step) =>
    flux(
      conservedOf(state).map((value, n) => value + step * x[n]),
      axis,
    ),
  );
  return above.map((value, n) => (value - below[n]) / 2e-6);
}
