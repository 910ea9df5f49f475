import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deviceSize, panned, toWorld, transform, withinPixels, zoomed } from "../../src/app/render/camera.ts";
import { sidesAt } from "../../src/app/plots/wall.ts";
import { pick } from "../../src/app/render/pick.ts";
import { scaleFor, steadied } from "../../src/app/render/scale.ts";
import { planeOf, sliceOf } from "../../src/app/render/sheet.ts";
import { forcesAgree } from "../../src/bench/check.ts";
import { jobsFor } from "../../src/bench/jobs.ts";
import { builtInSection } from "../../src/geometry/built-in.ts";
import { oneraM6 } from "../../src/geometry/wing/onera-m6.ts";
import { criticalCp } from "../../src/io/report/pictures.ts";
import { meshWing } from "../../src/mesh/wing/mesh-wing.ts";
import { meshSection } from "../../src/mesh/section/mesh-section.ts";

test("the critical Cp is the textbook's, and zero at Mach 1", () => {
  expect(criticalCp(0.7)).toBeCloseTo(-0.779, 3);
  expect(criticalCp(1)).toBeCloseTo(0, 12);
});

test("a picture too large for a texture is drawn coarser, in the same proportions", () => {
  const view = { width: 2000, height: 3001, pixelRatio: 2 };
  expect(deviceSize(withinPixels(view, 4096))).toEqual([2730, 4096]);
  expect(withinPixels(view, 8192)).toEqual(view);
});

test("the camera keeps a point under the pointer, even in a wall cell", () => {
  const view = { camera: { centre: [1000.3, 0.06], span: 1e-4 }, width: 800, height: 500, pixelRatio: 1 };
  const under = (camera, pixel) => transform(toWorld({ ...view, camera }), pixel);
  const expected = under(view.camera, [100, 50]).map((value) => expect.closeTo(value, 10));
  expect(under(zoomed(view, 3e-5, [100, 50]), [100, 50])).toEqual(expected);
  expect(under(panned(view, [20, -30]), [120, 20])).toEqual(expected);
});

test("a colour scale has round ends, and a width even for a uniform or broken field", () => {
  expect(scaleFor([0.03, 1.37], {})).toEqual({ low: 0, high: expect.closeTo(1.4), step: 0.05 });
  for (const { low, high } of [
    scaleFor([1, 1], {}),
    scaleFor([NaN, 1], {}),
    scaleFor([0, 1], { low: 2, high: 1 }),
  ])
    expect(high).toBeGreaterThan(low);
});

test.each(["o", "c"])("nodes on the cut of topology %s average both sides", (topology) => {
  const { mesh } = meshSection(builtInSection("naca0012"), { topology, cells: [64, 16], farfield: 20 });
  const plane = planeOf(mesh);
  const around = (i, j) =>
    [...plane.around.subarray(4 * (i + 65 * j), 4 * (i + 65 * j + 1))].sort((a, b) => a - b);
  if (topology === "o") expect([around(0, 1), around(64, 1)]).toEqual(Array(2).fill([0, 63, 64, 127]));
  else expect([around(1, 0), around(63, 0)]).toEqual(Array(2).fill([0, 1, 62, 63]));
  const view = { camera: { centre: [0, 0], span: 1 }, width: 1, height: 1, pixelRatio: 1 };
  expect(pick([plane], view, [0.3, 0])).toBeUndefined();
  expect(pick([plane], view, [0.3, 0.0605]).cell[1]).toBe(0);
});

test.each([0.5, 1.35])("a slice at y = %d is flat, and its blends find that y between the cells", (y) => {
  const { mesh } = meshWing(oneraM6(), { cells: [48, 8, 8], farfield: 20 });
  const { origin, positions, around, blend } = sliceOf(mesh, y);
  const spanOf = (node, k) => mesh.points[3 * (node + 49 * 9 * k) + 1];
  for (let node = 0; 2 * node < blend.length; node++) {
    const [share, stride] = blend.subarray(2 * node);
    expect(origin[1] + positions[3 * node + 1]).toBeCloseTo(y, 5);
    const k = Math.floor(around[4 * node] / stride);
    const [inner, outer] = [k, k + 1].map((layer) => (spanOf(node, layer) + spanOf(node, layer + 1)) / 2);
    // Far out, the first layer's centres lie beyond the slice.
    expect(inner + share * (outer - inner)).toBeCloseTo(k === 0 ? Math.max(y, inner) : y, 5);
  }
});

test("a section's Cp is interpolated between strips, parted at the nose, and held past the last", () => {
  const x = [0.9, 0.4, 0.1, 0.5];
  const wall = [
    { station: 0.2, x, cp: [0, -4, 4, 0] },
    { station: 0.6, x, cp: [4, -8, 4, 4] },
  ];
  const { upper, lower } = sidesAt(wall, 0.3);
  expect([upper.x, lower.x]).toEqual([
    [0.1, 0.4, 0.9],
    [0.1, 0.5],
  ]);
  expect([...upper.cp, ...lower.cp]).toEqual([4, -5, 1, 4, 1].map((cp) => expect.closeTo(cp)));
  expect(sidesAt(wall, 1.2).lower.cp).toEqual([4, 4]);
});

test("an animation's scale holds through small changes, and lets go of an impulsive start", () => {
  expect(steadied([0, 1], [0.1, 1.1])).toEqual([0, 1.1]);
  expect(steadied([0, 5], [0.1, 1.1])).toEqual([0.1, 1.1]);
});

test("the app's licence file covers what only its workers bundle", () => {
  const text = readFileSync("dist/app/third-party-licenses.md", "utf8");
  for (const name of ["crc-32", "d3-contour", "wgsl-preprocessor", "uplot"])
    expect(text.match(/(?<=^## )\S+/gm)).toContain(name);
});

test("the bench gives each size to the cases of its dimension, and its check can fail", () => {
  const jobs = jobsFor({ parts: ["euler", "wing"], quick: true, sizes: ["64x16", "48x8x8"] });
  expect(jobs.map((job) => [job.case.shape, job.case.options.cells])).toEqual([
    ["naca0012", [64, 16]],
    ["onera-m6", [48, 8, 8]],
  ]);
  expect(() => jobsFor({ parts: ["wing"], quick: true, sizes: ["64x16"] })).toThrow(/nothing to measure/);
  const forces = { status: "converged", cl: 0.35, cd: 0.02, cycles: 20 };
  const others = [forces, { ...forces, cl: 0.3501 }, { ...forces, cd: 0.02002 }, { ...forces, cl: null }];
  expect(others.map((other) => forcesAgree(other, forces, false))).toEqual([true, false, false, false]);
});
