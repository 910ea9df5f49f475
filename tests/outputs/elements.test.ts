import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { levelLines } from "../../src/io/report/patchwork.ts";
import { signedArea } from "../../src/geometry/plane.ts";
import { contents, readCsv, scratch, solve } from "../api/support.ts";

const PAIR = {
  shape: "meshes/elements-slotted-flap.json",
  mach: 0.3,
  alpha: 3,
  cells: "48x16",
  backend: "cpu",
};
const total = (items, name) => items.reduce((sum, item) => sum + item[name], 0);

/** An array of a VTK file that fits in one compressed block. */
function vtkArray(text, name, Type) {
  const [, encoded] = new RegExp(`Name="${name}".*\n(.*)`).exec(text);
  return new Type(new Uint8Array(inflateSync(Buffer.from(encoded.slice(44), "base64"))).buffer);
}

test("the elements' forces add up to the whole's, about any centre", async () => {
  const result = await solve({ ...PAIR, reynolds: 1e5, maxCycles: 2, refChord: 1.2, momentRef: [0.6, 0.1] });
  expect(result.elements.map(({ name }) => name)).toEqual(["main", "flap"]);
  for (const name of ["cl", "cd", "cm"]) expect(total(result.elements, name)).toBeCloseTo(result[name], 9);
  expect(result.cdFriction).toBeGreaterThan(0);
});

test("a folder has each element's wall and the flow at the vertices, and resumes", async () => {
  const out = scratch();
  const first = await solve({ ...PAIR, out, maxCycles: 3 });
  const files = contents(out);
  expect(Object.keys(files).filter((name) => name.startsWith("flow"))).toEqual(["flow.vtu"]);
  const { x, cp, element } = readCsv(files["surface.csv"]);
  expect(Math.min(...x.filter((_, n) => element[n] === 1))).toBeCloseTo(0.98, 2);
  expect(files["surface.tec"].match(/^ZONE/gm)).toHaveLength(2);
  expect(files["report.html"]).toMatch(/<dt>flap<\/dt><dd>CL 0\.\d+[^]*Mach number/);
  expect(vtkArray(files["flow.vtu"], "offsets", Uint32Array).at(-1)).toBe(3 * first.cells[0]);
  const atVertices = vtkArray(files["flow.vtu"], "Cp", Float32Array);
  expect((atVertices[0] + atVertices[1]) / 2).toBeCloseTo(cp[0], 5);

  const resumed = await solve({ shape: join(out, "result.json"), out, resume: true, maxCycles: 4 });
  expect(resumed.history.slice(0, 3)).toEqual(first.history);
  const moved = JSON.parse(readFileSync(PAIR.shape, "utf8"));
  moved.elements[1].deflection += 0.001;
  await expect(solve({ ...PAIR, shape: moved, out, resume: true })).rejects.toThrow(/another mesh/);
});

test("tetrahedra give cuts and a span loading that sums to the lift, and travel with their case", async () => {
  const out = scratch();
  const shape = join(out, "wing.msh");
  writeFileSync(shape, readFileSync("tests/mesh/files/diamond-41-3d.msh"));
  const result = await solve({
    shape,
    out,
    mach: 0.5,
    alpha: 5,
    backend: "cpu",
    maxCycles: 3,
    stations: [0.5],
  });
  expect(result.spanLoading.reduce((sum, { load, width }) => sum + load * width, 0)).toBeCloseTo(
    result.cl,
    9,
  );
  expect(result.spanLoading[7].chord).toBeCloseTo(1, 9);
  const [{ y, chord, x, z }] = result.cuts;
  expect([y, chord, x[0], x.at(-1)]).toEqual([1, 1, 1, 1]);
  expect(signedArea(x.map((value, n) => [value, z[n]]))).toBeCloseTo(0.1, 9);
  expect((await solve({ shape: join(out, "case.json") })).cl).toBe(result.cl);
});

test("level lines on triangles enclose what reaches the level", () => {
  const places = [[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0.5]]; // prettier-ignore
  const triangles = [0, 1, 2, 3].map((n) => [n, (n + 1) % 4, 4]);
  const areaOf = (value, level) =>
    levelLines({ triangles, place: (n) => places[n], value })(level, true).reduce(
      (sum, ring) => sum + signedArea(ring),
      0,
    );
  expect(areaOf((n) => places[n][0], 0.25)).toBeCloseTo(0.75, 12);
  expect(areaOf((n) => Number(n < 4), 0.5)).toBeCloseTo(0.75, 12);
});
