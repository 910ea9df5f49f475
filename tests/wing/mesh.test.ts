import fc from "fast-check";
import { expect, test } from "vitest";
import { prepare, type SolveOptions } from "../../src/api/prepare.ts";
import { readPlot3d, writePlot3d } from "../../src/io/plot3d/grid.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { Boundary, nodeIndex, type Mesh } from "../../src/mesh/mesh.ts";
import { computeMetrics, forEachIndex } from "../../src/mesh/metrics.ts";
import { firstInvertedCell } from "../../src/mesh/wing/inverted-cell.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { ellipticWing, randomWings } from "../../validate/wing-shapes.ts";

const TRANSPORT = "meshes/wing-transport.json";
const make = async (options: SolveOptions) => (await prepare(options, nodeEnvironment)).plan.make();
const node = ({ cells, points }: Mesh, i: number, j: number, k: number) =>
  points.subarray(3 * nodeIndex(cells, i, j, k), 3 * nodeIndex(cells, i, j, k) + 3);
const allPositive = (mesh: Mesh) => computeMetrics(mesh).volumes.every((volume) => volume > 0);

test("random wings have only positive volumes, and need no fallback", async () => {
  const meshes = fc.constantFrom(
    { cells: "32x8x8" },
    { cells: "50x11x13" },
    { cells: "48x24x12", reynolds: 1e7 },
  );
  const wings = randomWings(["naca0012", "naca0004", "naca6409", "naca23018", "rae2822", "onera-m6"]);
  await fc.assert(
    fc.asyncProperty(wings, meshes, async (shape, options) => {
      const { mesh, warnings } = await make({ shape, ...options });
      expect(allPositive(mesh)).toBe(true);
      expect(warnings).toEqual([]);
    }),
    { seed: 4, numRuns: 80 },
  );
});

test("a pointed, curved planform meshes", async () => {
  const { mesh } = await make({ shape: ellipticWing(8, "naca0012"), cells: "48x12x24" });
  expect(allPositive(mesh)).toBe(true);
  expect(mesh.reference.area / (Math.PI ** 2 / 4)).toBeCloseTo(1, 2);
});

test("the root stays flat under dihedral, and the kink and the tip lie on mesh lines", async () => {
  const { mesh } = await make({ shape: TRANSPORT, cells: "48x12x24" });
  forEachIndex([49, 13, 1], (i, j) => expect(node(mesh, i, j, 0)[1]).toBe(0));
  const noses = Array.from({ length: 17 }, (_, k) => node(mesh, 24, 0, k));
  for (const [x, y, z] of [
    [3.2, 6, 0.5],
    [9.05, 17, 1.5],
  ])
    expect(noses.some((nose) => nose[1] === y && Math.hypot(nose[0] - x, nose[2] - z) < 2e-3)).toBe(true);
  const widths = noses.slice(1).map((nose, k) => nose[1] - noses[k][1]);
  expect(widths[15]).toBeLessThan(widths[0] / 3);
  // The spacing falls as a sine's does, by even steps at the tip, and is the same on its two sides.
  const steps = widths.slice(1).map((width, k) => Math.abs(width - widths[k]));
  expect(Math.max(...steps)).toBeLessThan(0.2 * widths[0]);
  expect(node(mesh, 24, 0, 17)[1] - 17).toBeCloseTo(widths[15], 9);
});

test("twist is nose up about the leading edge", async () => {
  const sections = [0, 2].map((y) => ({ airfoil: "naca0012", leadingEdge: [1, y, 3], chord: 2, twist: 10 }));
  const { mesh } = await make({ shape: { sections }, cells: "32x8x8" });
  const tail = node(mesh, mesh.boundaries[2].indexOf(Boundary.wall), 0, 0);
  expect(tail[0]).toBeCloseTo(1 + 2 * Math.cos(Math.PI / 18), 9);
  expect(tail[2]).toBeCloseTo(3 - 2 * Math.sin(Math.PI / 18), 9);
});

test("the first cell has the wall spacing, in mean chords", async () => {
  const { mesh } = await make({ shape: "onera-m6", cells: "48x32x12", wallSpacing: 1e-6 });
  mesh.boundaries[2].forEach((code, face) => {
    if (code !== Boundary.wall) return;
    const [wall, above] = [0, 1].map((j) => node(mesh, face % 48, j, Math.floor(face / 48)));
    expect(
      Math.hypot(...wall.map((value, axis) => value - above[axis])) / mesh.reference.chord / 1e-6,
    ).toBeCloseTo(1, 1);
  });
});

test.each([{}, { reynolds: 1e7 }])(
  "Plot3D brings back the same mesh, boundaries and reference: %o",
  async (options) => {
    const { mesh } = await make({ shape: TRANSPORT, cells: "48x16x12", ...options });
    const back = importGrid(readPlot3d(writePlot3d(mesh)));
    expect(back.warnings).toEqual([]);
    expect(back.mesh.boundaries).toEqual(mesh.boundaries);
    expect(back.mesh.points.every((value, n) => Math.abs(value - mesh.points[n]) < 1e-12)).toBe(true);
    expect(back.mesh.reference.area).toBeCloseTo(mesh.reference.area, 10);
  },
);

test("the mesher's own check finds the cells that the solver finds inverted", async () => {
  const { mesh } = await make({ shape: TRANSPORT, cells: "16x4x6" });
  const moves = fc.tuple(fc.nat(mesh.points.length - 1), fc.integer({ min: -300, max: 300 }));
  const verdicts = fc.sample(moves, { seed: 1, numRuns: 100 }).map(([at, move]) => {
    const moved = { ...mesh, points: mesh.points.with(at, mesh.points[at] + move / 7) };
    expect(firstInvertedCell(moved) === undefined).toBe(allPositive(moved));
    return allPositive(moved);
  });
  expect(new Set(verdicts).size).toBe(2);
});

test("an extreme wing is meshed more cautiously, with a warning", async () => {
  const sections = ["naca9999", "naca0001"].map((airfoil, n) => ({
    airfoil,
    leadingEdge: [0, 3 * n, 0],
    chord: 1,
  }));
  const { mesh, warnings } = await make({ shape: { sections }, cells: "64x16x24", edition: 1 });
  expect(allPositive(mesh)).toBe(true);
  expect(warnings).toEqual([expect.stringMatching(/less regular/)]);
});
