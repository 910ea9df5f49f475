// Each file stands for a kind of input that was once misread or refused.
import { expect, test } from "vitest";
import { prepare } from "../../src/api/prepare.ts";
import { readPlot3d } from "../../src/io/plot3d/grid.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { solve } from "../api/support.ts";
import { mapPoints, sectionGrid, wingGrid } from "../mesh/sample-grids.ts";
import { bytesOf, pathOf } from "./support.ts";

const run = (name: string, options = {}) => solve({ shape: pathOf(name), cells: "64x16", alpha: 2, backend: "cpu", ...options });
const base = await run("reference-base.dat");

test("the base section has the lift and drag of a NACA 2412", () => {
  expect(base.cl).toBeCloseTo(0.59, 2);
  expect(base.cd).toBeCloseTo(0.0026, 3);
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
])("%s gives the base section's forces", async (name) => {
  const { cl, cd, cm, warnings } = await run(name);
  expect(cl).toBeCloseTo(base.cl, 3);
  expect(cm).toBeCloseTo(base.cm, 3);
  expect(cd).toBeCloseTo(base.cd, 4);
  expect(warnings.filter((warning) => !/^The (chord is|leading edge is|points lie in a plane)/.test(warning))).toEqual([]);
});

test("a table of camber and thickness is read by its headings", async () => {
  expect((await run("table-x-camber-thickness.csv")).cl).toBeCloseTo(0.59, 2);
});

test("OpenVSP's symmetric section has no lift at no angle", async () => {
  expect((await run("openvsp-symmetric-flag.af", { alpha: 0 })).cl).toBeCloseTo(0, 5);
});

test("a mesh with its chord along z is turned, with a warning", async () => {
  const [turned, plain] = [await run("plot3d-chord-along-z.xyz"), await run("reference-mesh.xyz")];
  expect(plain.cl).toBeCloseTo(0.5893, 3);
  expect(turned.cl).toBeCloseTo(plain.cl, 5);
  expect(turned.warnings.join()).toMatch(/chord along .*z.*swapped/);
  expect(plain.warnings.join()).not.toMatch(/swapped|backwards/);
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

test("a 6-series name is a symmetric section, in a case and in a wing", async () => {
  expect((await run("six-series-name-read-as-five-digit.json", { alpha: undefined })).cl).toBeCloseTo(0, 5);
  expect((await run("wing-six-series-name.json", { alpha: 0, cells: "32x8x8" })).cl).toBeCloseTo(0, 4);
});

test("a Reynolds number in millions has a warning", async () => {
  const { warnings } = await run("reynolds-in-millions.json", { maxCycles: 1 });
  expect(warnings.join()).toContain("If it is in millions, give 6.5e6.");
});

test.each([
  ["own-mesh.su2", /an SU2 mesh.*Plot3D/],
  ["mesh.msh", /a Gmsh mesh.*Plot3D/],
  ["binary-mesh.cgns", /CGNS mesh.*Plot3D/],
  ["gmsh-points.geo", /a Gmsh script.*x and y/],
  ["case.cfg", /an SU2 configuration.*--mach/],
])("%s is refused by its format, with what to give instead", async (name, reason) => {
  await expect(prepare({ shape: pathOf(name) }, nodeEnvironment)).rejects.toThrow(reason);
});
