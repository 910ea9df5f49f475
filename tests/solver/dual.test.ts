// The discrete equations on unstructured meshes, in f64. Their shaders have rows in twin-rows.ts.
import { describe, expect, test } from "vitest";
import { pointOf, withDefaults } from "../../src/case/defaults.ts";
import { setUpDual } from "../../src/case/dual-setup.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { fromBlock } from "../../src/mesh/unstructured/from-block.ts";
import { cellTotal, cellVertices } from "../../src/mesh/unstructured/mesh.ts";
import { withSliversPaired } from "../../src/mesh/unstructured/pair-slivers.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { Forcing } from "../../src/solver/kernels.ts";
import { boxMesh, bumpMesh } from "./dual-meshes.ts";
import { createRun, finishedRun, largest, noise, setupFor } from "./harness.ts";

const FLOW = { mach: 0.7, alpha: 3 };
const BOXES = {
  triangles: { size: 30, rough: 0.24 },
  "triangles and quadrilaterals": { size: 30, rough: 0.24, split: 0.5 },
  "quadrilaterals, cell-vertex": { size: 30, rough: 0.24, split: 0, cellVertex: true },
  tetrahedra: { dimension: 3, size: 8, rough: 0.15 },
};

const setUpOn = (mesh, options) => setUpDual(mesh, withDefaults(options));
const allRound = (box, kind) => boxMesh(box, () => kind);

/** The residual of the free stream on a level, or of what `change` makes of it. */
async function residualOf(setup, level, change = (state) => state) {
  const { backend, multigrid } = await createRun(setup);
  backend.setConditions(0, conditionsOf(pointOf(setup.options), setup.settings, 0));
  multigrid.start(level);
  backend.write("state", level, 0, change(await backend.read("state", level, 0)));
  multigrid.adopt(Forcing.none);
  return backend.read("residual", level, 0);
}

describe.each(Object.entries(BOXES))("%s", (_, box) => {
  test("fill the box and preserve the free stream on every level", async () => {
    const setup = setUpOn(allRound(box, Boundary.farField), { ...FLOW, cellVertex: box.cellVertex });
    expect(setup.levels.length).toBeGreaterThan(1);
    for (const [index, { volumes }] of setup.levels.entries()) {
      expect(volumes.reduce((sum, volume) => sum + volume)).toBeCloseTo(1, 12);
      expect(largest(await residualOf(setup, index))).toBeLessThan(1e-15);
    }
  });

  test.each([
    { scheme: "jst" },
    { scheme: "matrix", ...(!box.dimension && { model: "laminar", reynolds: 50 }) },
  ])("conserve mass and energy between closed walls: %o", async (options) => {
    const setup = setUpOn(allRound(box, Boundary.wall), { ...FLOW, ...options, cellVertex: box.cellVertex });
    const random = noise(3);
    for (const level of setup.levels.keys()) {
      const residual = await residualOf(setup, level, (state) =>
        state.map((value) => value + 0.1 * random()),
      );
      const total = (row) => residual.reduce((sum, value, at) => (at % 5 === row ? sum + value : sum), 0);
      expect(Math.max(Math.abs(total(0)), Math.abs(total(4)))).toBeLessThan(1e-12 * largest(residual));
    }
  });
});

/** The largest error of the mass balance of a linear flux, over a vertex's share of the volume, away from the boundary. */
async function linearFluxError(mesh, options = {}) {
  const setup = setUpOn(mesh, { ...FLOW, ...options, k2: 0, k4: 0 });
  const { points } = mesh;
  const residual = await residualOf(setup, 0, (state) =>
    state.map((value, at) =>
      at % 5 === 1 || at % 5 === 2 ? shear(points, Math.floor(at / 5), at % 5) : value,
    ),
  );
  const outer = new Set(mesh.boundary.flatMap((face) => face.vertices));
  const { volumes } = setup.levels[0];
  return largest(volumes.map((volume, n) => (outer.has(n) ? 0 : residual[5 * n] / volume)));
}

/** A linear field without divergence. */
const shear = (points, vertex, row) =>
  row === 1
    ? 0.3 * points[3 * vertex] + 0.2 * points[3 * vertex + 1]
    : 0.1 * points[3 * vertex] - 0.3 * points[3 * vertex + 1];

test("a linear flux balances exactly on simplices, and on kinked quadrilaterals in the cell-vertex form alone", async () => {
  for (const box of [BOXES.triangles, BOXES.tetrahedra])
    expect(await linearFluxError(allRound(box, Boundary.farField))).toBeLessThan(1e-12);
  const kinked = allRound({ size: 12, rough: 0.24, split: 0 }, Boundary.farField);
  expect(await linearFluxError(kinked, { cellVertex: true })).toBeLessThan(1e-12);
  expect(await linearFluxError(kinked)).toBeGreaterThan(1e-3);
});

test.each([
  ["triangles", { topology: "unstructured" }, ["64x16", "128x32"]],
  ["quadrilaterals, cell-vertex", { cellVertex: true }, ["48x12", "96x24"]],
])("the drag of a subsonic Euler flow vanishes at second order on %s", async (_, options, sizes) => {
  const drags = [];
  for (const cells of sizes) {
    const run = await finishedRun(
      await setupFor({ shape: "naca0012", mach: 0.5, alpha: 1, cells, ...options }),
    );
    drags.push(run.records[0].history.at(-1).cd);
  }
  expect(Math.log2(drags[0] / drags[1])).toBeGreaterThan(1.8);
});

test("the slivers of a boundary layer are paired into the quadrilaterals that they came from", async () => {
  const { mesh } = await setupFor({ shape: "naca0012", cells: "48x24", reynolds: 1e6, spatialOrder: 2 });
  const onWall = (unstructured) => {
    const wall = new Set(
      unstructured.boundary.flatMap(({ vertices, element }) => (element < 0 ? [] : vertices)),
    );
    const cells = Array.from({ length: cellTotal(unstructured) }, (_, cell) => [
      ...cellVertices(unstructured, cell),
    ]);
    return cells
      .filter((cell) => cell.filter((vertex) => wall.has(vertex)).length > 1)
      .map((cell) => cell.sort().join())
      .sort();
  };
  expect(onWall(withSliversPaired(fromBlock(mesh, "triangles")))).toEqual(onWall(fromBlock(mesh)));
});

test("each element is laminar ahead of its own trips", async () => {
  const request = { shape: "meshes/elements-slotted-flap.json", cells: "64x16", reynolds: 1e6, levels: 1 };
  const { mesh, levels } = await setupFor({ ...request, transition: [0.2, 0.6] });
  for (const index of mesh.elements.keys()) {
    const ring = mesh.boundary
      .filter(({ element, base }) => element === index && !base)
      .map(({ vertices }) => vertices[0]);
    const xs = ring.map((vertex) => mesh.points[3 * vertex]);
    const laminar = xs.filter((_, n) => levels[0].wallLayer[3 * ring[n] + 2] < 0.5);
    const share = (x) => (x - Math.min(...xs)) / (Math.max(...xs) - Math.min(...xs));
    expect(Math.abs(share(laminar[0]) - 0.6)).toBeLessThan(0.08);
    expect(Math.abs(share(laminar.at(-1)) - 0.2)).toBeLessThan(0.08);
  }
});

test.each([
  [{ reynolds: 1e6, model: "sst" }, "model must be euler or laminar or spalart-allmaras, not sst"],
  [{ smoother: "adi" }, "smoother must be rk-implicit, not adi"],
  [{ scheme: "roe" }, "scheme must be jst or matrix, not roe"],
  [{ reynolds: 1e6, ncrit: 9 }, "ncrit needs a structured mesh"],
  [{ duration: 1 }, "duration needs a structured mesh"],
  [{ cellVertex: true }, "cellVertex needs a mesh with quadrilaterals"],
])("%o is refused by name", (options, message) => {
  expect(() => setUpOn(bumpMesh({ size: 2 }), options)).toThrow(message);
});
