import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { prepare } from "../../src/api/prepare.ts";
import { writeSu2 } from "../../src/io/mesh/su2.ts";
import { writeVts, writeVtu } from "../../src/io/mesh/vtk.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { fromBlock } from "../../src/mesh/unstructured/from-block.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { expectFilled, facesOfKind, meshOf } from "./unstructured.ts";

const FILES = "tests/mesh/files";
const block = async (topology) =>
  (await prepare({ shape: "naca2412", cells: "32x8", topology }, nodeEnvironment)).plan.make().mesh;
const su2 = Buffer.from(writeSu2(fromBlock(await block("o"), "triangles"))).toString();
const blocks = readFileSync(`${FILES}/two-blocks.xyz`, "utf8");
const gmsh = readFileSync(`${FILES}/diamond-22.msh`, "utf8");
const read = (text, options) => meshOf(Buffer.from(text), options);

test.each(["o", "c"])(
  "a block of topology %s is the same mesh when converted, and when read from SU2",
  async (topology) => {
    const mesh = await block(topology);
    const own = fromBlock(mesh);
    expectFilled(own);
    expectFilled(fromBlock(mesh, "triangles"));
    for (const bytes of [writeSu2(mesh), gzipSync(writeSu2(own))]) {
      const { mesh: back, warnings } = await meshOf(bytes);
      expect(warnings).toEqual([]);
      expect([back.points, back.vertices]).toEqual([own.points, own.vertices]);
      expect(facesOfKind(back, Boundary.wall)).toEqual(facesOfKind(own, Boundary.wall));
      expect(back.reference.chord).toBeCloseTo(1, 2);
    }
  },
);

test("our VTK files give their meshes back, and damage to one is named", async () => {
  const mesh = await block("c");
  const own = fromBlock(mesh);
  const { mesh: back } = await meshOf(writeVtu(own));
  expect([back.points, back.vertices]).toEqual([own.points, own.vertices]);
  expect(facesOfKind(back, Boundary.wall)).toEqual(facesOfKind(own, Boundary.wall));
  const { plan } = await prepare({ shape: writeVts(mesh) }, nodeEnvironment);
  expect(plan.make().mesh.points).toEqual(mesh.points);

  const text = Buffer.from(writeVtu(own)).toString();
  await expect(read(text.slice(0, text.indexOf("</DataArray>") - 99))).rejects.toThrow(
    /Points cannot be unpacked/,
  );
  await expect(read(text.replace("UInt64", "UInt32"))).rejects.toThrow(/as SU2, Gmsh or Plot3D/);
  await expect(meshOf(writeVtu({ ...own, points: own.points.subarray(3) }))).rejects.toThrow(/do not agree/);
  const offsets = own.offsets.with(1, 5);
  await expect(meshOf(writeVtu({ ...own, offsets }))).rejects.toThrow(/cell 0 is of type/);
});

test("cells may turn either way, with comments and spare points", async () => {
  const text = su2
    .replace(/^5 (\d+) (\d*[02468]) /gm, "% turned\r\n5\t$2 $1 ")
    .replace("NPOIN= 288", "NPOIN=289 289")
    .replace("NMARK", "7 1D0 288\nNMARK");
  const { mesh } = await read(text);
  expectFilled(mesh);
  expect(mesh.points).toHaveLength(3 * 288);
});

test("kinds come from the user, else from names, else from places", async () => {
  const renamed = su2.replace("= wall", "= a").replace("= farfield", "= b");
  const walls = async (text, options) =>
    facesOfKind((await read(text, options)).mesh, Boundary.wall).map(({ vertices }) => vertices);
  const inner = await walls(su2);
  expect(await walls(renamed)).toEqual(inner);
  expect(await walls(su2.replace(/NMARK[^]*/, ""))).toEqual(inner);
  expect((await read(renamed)).warnings.join()).toMatch(/took "a" as wall, and "b" as farfield/);
  const swapped = su2.replace("= farfield", "= wall2").replace("= wall\n", "= inlet\n");
  expect(await walls(swapped, { markers: "inlet=wall, wall2=far-field" })).toEqual(inner);
  await expect(read(renamed, { markers: "c=wall" })).rejects.toThrow(/no boundary marked "c".*"a", "b"/);
  await expect(read(renamed, { markers: "a=slip" })).rejects.toThrow(/markers must look like/);
  await expect(meshOf("naca0012", { markers: "a=wall" })).rejects.toThrow(/this shape is none/);
});

test("every dialect of Gmsh gives the same mesh", async () => {
  const [first, ...others] = await Promise.all(
    ["22", "22-binary", "41", "41-binary"].map((name) => meshOf(`${FILES}/diamond-${name}.msh`)),
  );
  expectFilled(first.mesh);
  expect(first.mesh).toMatchObject({ dimension: 2, elements: ["the body"], reference: { chord: 1 } });
  for (const { mesh } of others) {
    expect([mesh.vertices, mesh.boundary]).toEqual([first.mesh.vertices, first.mesh.boundary]);
    mesh.points.forEach((value, at) => expect(value).toBeCloseTo(first.mesh.points[at], 12));
  }
});

test("a half wing without markers has its plane of symmetry found, along either axis", async () => {
  const { mesh } = await meshOf(`${FILES}/diamond-41-3d.msh`);
  const swap = (values) => values.map((_, at) => values[at + [0, 1, -1][at % 3]]);
  const turned = await meshOf(writeSu2({ ...mesh, points: swap(mesh.points) }));
  expect(turned.warnings.join()).toContain("span along z");
  for (const own of [mesh, turned.mesh]) {
    expectFilled(own);
    expect(own.reference.area).toBeCloseTo(2, 6);
    const mirror = facesOfKind(own, Boundary.symmetry).flatMap(({ vertices }) => vertices);
    expect(new Set(mirror.map((vertex) => Math.abs(own.points[3 * vertex + 1])))).toEqual(new Set([0]));
  }
});

test("blocks that meet point to point are joined, from text or binary", async () => {
  const { mesh } = await read(blocks);
  expectFilled(mesh);
  expect(mesh.points).toHaveLength(3 * 12 * 4);
  expect(facesOfKind(mesh, Boundary.wall)).toHaveLength(12);
  const numbers = blocks.trim().split(/\s+/).map(Number);
  const parts = [Int32Array.from(numbers.slice(0, 5)), Float64Array.from(numbers.slice(5))];
  expect((await meshOf(Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer))))).mesh).toEqual(mesh);
});

const packed = gzipSync(su2);
test.each([
  ["a cut-off SU2 file", su2.slice(0, su2.length / 2), /truncated/],
  ["a huge claim", su2.replace(/NELEM= \d+/, "NELEM= 1000000000000"), /claims 1000000000000 elements/],
  ["a word for a number", su2.replace(/(NPOIN.*\n)\S+/, "$1NaN"), /Line 516 .*"NaN"/],
  ["a point that is not there", su2.replace(/^5 \d+/m, "5 999"), /element 0 has point 999/],
  ["a prism", su2.replace(/^5 /m, "13 "), /Line 3 .*a prism/],
  ["a collapsed cell", su2.replace(/^5 (\d+) \d+/m, "5 $1 $1"), /element 0, at \(1, .*collapsed/],
  ["an inverted cell", su2.replace(/(NPOIN.*\n(?:.*\n){40}).*/, "$10.5 3"), /overlaps its element \d+/],
  ["two zones", `NZONE= 2\n${su2}`, /2 zones/],
  ["a cut-off archive", packed.subarray(0, packed.length - 5), /truncated or damaged/],
  ["an archive of something else", gzipSync("1 0\n0 0\n1 0"), /compressed archive/],
  ["Gmsh 4.0", gmsh.replace("2.2 0", "4 0"), /not of version 2.2 or 4.1/],
  ["second-order elements", gmsh.replace(/^(\d+) 2 2 /m, "$1 9 2 "), /type 9.*order 1/],
  ["a block that reaches too far", blocks.replace("\n1.00000", "\n1e308"), /The mesh/],
  ["a mesh with no body", readFileSync("tests/inputs/files/mesh.msh"), /no wall/],
  ["blocks that do not match", blocks.replace("\n0.00000 -0.30000", "\n0.00000 -0.40000"), /point to point/],
])("%s is refused", async (_, text, reason) => {
  await expect(read(text)).rejects.toThrow(reason);
});
