// Each file stands for a kind of input that was once misread or refused.
import { expect, test } from "vitest";
import { prepare } from "../../src/api/prepare.ts";
import { readPlot3d } from "../../src/io/plot3d/grid.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { solve } from "../api/support.ts";
import { startCli } from "../../validate/cli.ts";
import { mapPoints, sectionGrid, wingGrid } from "../mesh/sample-grids.ts";
import { apart, bytesOf, pathOf } from "./support.ts";

const SMALL = { cells: "64x16", alpha: 2, backend: "cpu" } as const;
const run = (name: string, options = {}) => solve({ shape: pathOf(name), ...SMALL, ...options });
const prepared = (name: string, options = {}) =>
  prepare({ shape: pathOf(name), ...SMALL, ...options }, nodeEnvironment);

test("a table of camber and thickness has the forces of its NACA 2412", async () => {
  const { cl, cd } = await run("table-x-camber-thickness.csv");
  expect(cl).toBeCloseTo(0.589, 2);
  expect(cd).toBeCloseTo(0.0026, 3);
});

test.each([
  "aerodyn-coords.txt",
  "airfoiltools-export.csv",
  "cad-dihedral-plane.csv",
  "cad-roundoff-z-column.csv",
  "designmodeler-closed-curve.txt",
  "designmodeler-nose-at-x1.txt",
  "designmodeler-two-groups.txt",
  "excel-unit-and-scaled-columns.csv",
  "icem-formatted-points.txt",
  "javafoil.xml",
  "polyline.dxf",
  "solidworks-mm-suffix.sldcrv",
])("%s gives the base section", async (name) => {
  const { section } = (await prepared(name)).plan;
  expect(apart(section)).toBeLessThan(2e-5);
  expect(
    section.warnings.filter(
      (warning) => !/^The (chord is|leading edge is|points lie in a plane)/.test(warning),
    ),
  ).toEqual([]);
});

test.each(["openvsp-symmetric-flag.af", "six-series-name-read-as-five-digit.json"])(
  "%s is symmetric, and 12% thick",
  async (name) => {
    const { camber, thickness } = (await prepared(name)).plan.dimensions();
    expect(camber).toBeCloseTo(0, 6);
    expect(thickness).toBeCloseTo(0.12, 3);
  },
);

test("a mesh with its chord along z is turned, with a warning", async () => {
  const [turned, plain] = ["plot3d-chord-along-z.xyz", "reference-mesh.xyz"].map((name) =>
    importGrid(readPlot3d(bytesOf(name))),
  );
  expect(
    Math.max(...turned.mesh.points.map((value, at) => Math.abs(value - plain.mesh.points[at]))),
  ).toBeLessThan(1e-7);
  expect(turned.warnings.join()).toMatch(/chord along .*z.*swapped/);
  expect(plain.warnings).toEqual([]);
});

test("a mesh with its nose towards +x has a warning, and one along -z is turned nose first", () => {
  const backwards = readPlot3d(bytesOf("plot3d-nose-towards-plus-x.xyz"));
  expect(importGrid(backwards).warnings.join()).toMatch(/flying backwards/);
  const { mesh } = importGrid(mapPoints(backwards, ([x, y]) => [y, x, 0]));
  expect(mesh.reference.quarterChord[0]).toBeCloseTo(0.25, 3);
});

test("a C-mesh and a wing that stand on end are laid along x", () => {
  for (const grid of [sectionGrid("c"), wingGrid("c", "h")]) {
    const standing = mapPoints(grid, ([x, y, z]) => (grid.dimension === 2 ? [y, x, z] : [z, y, x]));
    expect(importGrid(standing).mesh.reference.chord).toBeCloseTo(importGrid(grid).mesh.reference.chord, 9);
  }
});

test("a wing of 6-series sections with no camber has no lift", async () => {
  expect((await run("wing-six-series-name.json", { alpha: 0, cells: "32x8x8" })).cl).toBeCloseTo(0, 4);
});

test("a Reynolds number in millions has a warning", async () => {
  const { warnings } = await run("reynolds-in-millions.json", { cells: "32x8", maxCycles: 1 });
  expect(warnings.join()).toContain("If it is in millions, give 6.5e6.");
});

test.each([
  ["binary-mesh.cgns", /CGNS mesh.*Plot3D/],
  ["gmsh-points.geo", /a Gmsh script.*x and y/],
  ["case.cfg", /an SU2 configuration.*--mach/],
])("%s is refused by its format, with what to give instead", async (name, reason) => {
  await expect(prepared(name)).rejects.toThrow(reason);
});

test("the command line lists the built-in shapes", async () => {
  const { shapes } = JSON.parse((await startCli(["shapes", "--json"]).exit).stdout);
  expect(shapes.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["naca64a010", "sc2-0714", "onera-m6"]),
  );
});
