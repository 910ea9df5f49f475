import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadShape } from "../../src/api/load-shape.ts";
import { loopOf } from "../../src/geometry/elements.ts";
import { distance } from "../../src/geometry/plane.ts";
import { SegmentTree, sidesOf } from "../../src/geometry/segment-tree.ts";
import { pointAt } from "../../src/mesh/unstructured/measures.ts";
import { unstructuredQuality } from "../../src/mesh/unstructured/quality.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { arrangement } from "../../validate/arrangements.ts";
import { expectFilled, meshOf } from "./unstructured.ts";

const PAIR = "tests/fixtures/v1/elements.json";
const MSES = readFileSync("tests/mesh/files/two-elements.dat", "utf8");
const COARSE = { cells: "64x20" };
const load = (source) => loadShape(source, nodeEnvironment);
const withFlap = (flap) => ({
  elements: [{ airfoil: "naca0012" }, { airfoil: "naca0012", chord: 0.3, ...flap }],
});

test("a version 1 file places its flap by the leading edge, trailing edge down", async () => {
  const [main, flap] = (await load(PAIR)).elements;
  expect([main.name, main.chord]).toEqual(["main", 1]);
  const angle = (25 * Math.PI) / 180;
  expect(distance(flap.leadingEdge, [0.98, -0.04])).toBeLessThan(1e-12);
  expect(
    distance(flap.trailingEdge, [0.98 + 0.3 * Math.cos(angle), -0.04 - 0.3 * Math.sin(angle)]),
  ).toBeLessThan(1e-12);
});

test.each([
  ["MSES's separator", MSES],
  ["a blank line", MSES.replace("999.0 999.0", "")],
  ["nothing", MSES.replace("999.0 999.0\n", "")],
  ["a title", MSES.replace("999.0 999.0", "Flap")],
])("contours with %s between them stay where the file has them", async (_, text) => {
  const shape = await load(Buffer.from(text));
  const exact = (await load(PAIR)).elements;
  expect(shape.elements).toHaveLength(2);
  shape.elements.forEach((element, n) => {
    const outline = new SegmentTree(sidesOf(loopOf(exact[n])));
    expect(Math.max(...loopOf(element).map((point) => outline.least(...point)))).toBeLessThan(2e-4);
    expect(element.warnings).toEqual([]);
  });
  const again = await load(JSON.parse(JSON.stringify(shape.portable())));
  expect(again.elements.map(loopOf)).toEqual(shape.elements.map(loopOf));
});

test.each([
  [withFlap({ leadingEdge: [0.9, 0] }), /Elements 1 .* and 2 .* overlap at \(0\.9\d*, -?0\.01/],
  [withFlap({ leadingEdge: [0.2, 0] }), /overlap at \(0\.5, /],
  [withFlap({ leadingEdge: [1.00005, 0] }), /touch at \(1, /],
  [withFlap({ leadingEdge: [980, -40], chord: 300 }), /one unit/],
  [withFlap({ deflection: "down" }), /Element 2's deflection: it must be from -90 to 90/],
  [withFlap({ deflexion: 5 }), /Element 2: .*deflection/],
  [withFlap({ airfoil: "missing.dat" }), /Element 2: .*missing.dat/],
  [{ ...withFlap({}), version: 2 }, /newer Sonicline/],
])("bad elements are refused: %#", async (shape, reason) => {
  await expect(load(shape)).rejects.toThrow(reason);
});

test("options for a single section are refused", async () => {
  await expect(meshOf(PAIR, { topology: "c" })).rejects.toThrow(/must be "unstructured"/);
  await expect(meshOf(PAIR, { flap: "0.7,5" })).rejects.toThrow(/single section/);
});

test.each([1, 2, 3, 4, 5, 6])("arrangement %i has a sound mesh, with its wall on the shape", async (seed) => {
  const shape = arrangement(seed);
  const { mesh } = await meshOf(shape, { ...COARSE, ...(seed % 3 && { reynolds: 3e6 }) });
  expectFilled(mesh);
  const { angles, quadrilaterals } = unstructuredQuality(mesh);
  expect(angles.most).toBeLessThan(150);
  expect(quadrilaterals > 0).toBe(seed % 3 > 0);
  const outlines = (await load(shape)).elements.map((element) => new SegmentTree(sidesOf(loopOf(element))));
  const off = mesh.boundary.map(
    ({ element, vertices }) => outlines[element]?.least(...pointAt(mesh, vertices[0])) ?? 0,
  );
  expect(Math.max(...off)).toBeLessThan(1e-5);
});

test("meshes repeat exactly, keep the wall spacing, and refine with the counts", async () => {
  const options = { topology: "unstructured", wallSpacing: 1e-5, reynolds: 1e6 };
  const make = async (cells) => (await meshOf("naca0012", { ...options, cells })).mesh;
  const mesh = await make("64x32");
  expect(await make("64x32")).toEqual(mesh);
  const [coarse, fine] = [mesh, await make("128x64")].map(unstructuredQuality);
  expect(fine.wallSpacing.most).toBeCloseTo(1e-5, 6);
  expect(fine.wallFaces[0] / coarse.wallFaces[0]).toBeCloseTo(2, 1);
  expect(fine.vertices / coarse.vertices).toBeGreaterThan(3);
});

test("a blunt base is a wall in viscous flow, and is closed in inviscid flow", async () => {
  const make = (options) =>
    meshOf("meshes/section-naca2412-blunt.dat", { ...COARSE, topology: "unstructured", ...options });
  const [viscous, inviscid] = [await make({ reynolds: 1e6 }), await make()];
  expectFilled(viscous.mesh);
  expect([viscous, inviscid].map(({ mesh }) => mesh.boundary.some(({ base }) => base))).toEqual([
    true,
    false,
  ]);
  expect(inviscid.warnings.join()).toContain("Closed a blunt trailing edge");
  expect((await make({ trailingEdge: "closed" })).mesh.points).toEqual(inviscid.mesh.points);
  const wedge = await meshOf("tests/geometry/files/single-wedge.dat", { ...COARSE, topology: "unstructured" });
  expect(wedge.mesh.boundary.some(({ base }) => base)).toBe(true);
});

test("a cove with an overhanging lip, and a slot of a thousandth, mesh", async () => {
  const upper = [[1, 0.03], [0.8, 0.05], [0.5, 0.07], [0.2, 0.06], [0.05, 0.035], [0.01, 0.016], [0, 0]]; // prettier-ignore
  const lower = [[0.01, -0.015], [0.05, -0.03], [0.2, -0.05], [0.5, -0.05], [0.75, -0.03], [0.65, -0.02], [0.65, 0.02], [1, 0.03]]; // prettier-ignore
  const cove = { elements: [{ airfoil: { coordinates: [...upper, ...lower] } }] };
  const { mesh, warnings } = await meshOf(cove, { ...COARSE, reynolds: 1e6 });
  expectFilled(mesh);
  expect(warnings.join()).toContain("as a cove would be");
  expectFilled((await meshOf(withFlap({ leadingEdge: [1.001, 0] }), { ...COARSE, reynolds: 1e4 })).mesh);
});
