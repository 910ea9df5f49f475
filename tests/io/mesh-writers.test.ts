import { inflateSync } from "node:zlib";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { writeSu2 } from "../../src/io/mesh/su2.ts";
import { writeVts } from "../../src/io/mesh/vtk.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { plateGrid, sectionGrid, wingGrid } from "../mesh/sample-grids.ts";

/** The faces of VTK's quadrilateral and hexahedron. */
const FACES = { 9: ["01", "12", "23", "30"], 12: ["0123", "4567", "0154", "1265", "2376", "3047"] };

function parseSu2(bytes) {
  const lines = new TextDecoder().decode(bytes).trimEnd().split("\n");
  const field = (key) => lines.shift().match(`^${key}= (.*)$`)[1];
  const table = (key) => lines.splice(0, Number(field(key))).map((line) => line.split(" ").map(Number));
  const [dimension, elements, points] = [Number(field("NDIME")), table("NELEM"), table("NPOIN")];
  const markers = Array.from({ length: Number(field("NMARK")) }, () => [
    field("MARKER_TAG"),
    table("MARKER_ELEMS"),
  ]);
  expect(lines).toEqual([]);
  return { dimension, elements, points, markers: Object.fromEntries(markers) };
}

test.each([
  ["O", sectionGrid("o"), { wall: 24, farfield: 24 }],
  ["C", sectionGrid("c"), { wall: 16, farfield: 36 }],
  ["plate", plateGrid(), { wall: 8, farfield: 20, symmetry: 2 }],
  ["O-H", wingGrid("o", "h"), { wall: 96, farfield: 288, symmetry: 144 }],
  ["C-O", wingGrid("c", "o"), { wall: 96, farfield: 216, symmetry: 144 }],
])("the markers of an SU2 %s mesh are exactly its unshared faces", (_, grid, counts) => {
  const { dimension, elements, points, markers } = parseSu2(writeSu2(importGrid(grid).mesh));
  expect(dimension).toBe(grid.dimension);
  expect(Object.fromEntries(Object.entries(markers).map(([name, faces]) => [name, faces.length]))).toEqual(
    counts,
  );
  expect(new Set(points.map(String)).size).toBe(points.length);
  expect(new Set(elements.flatMap((element) => element.slice(1))).size).toBe(points.length);

  const unshared = new Set();
  for (const [type, ...nodes] of elements) {
    for (const face of FACES[type]) {
      const key = String([...face].map((corner) => nodes[corner]).sort());
      if (!unshared.delete(key)) unshared.add(key);
    }
  }
  expect(
    new Set(
      Object.values(markers)
        .flat()
        .map((face) => String(face.slice(1).sort())),
    ),
  ).toEqual(unshared);
});

/** The arrays of a VTK file by name, through a parser that refuses whatever is not well-formed XML. */
function parseVts(bytes) {
  const parser = new SaxesParser();
  const arrays = {};
  let text;
  parser.on("text", (value) => (text = value.trim()));
  parser.on("closetag", ({ name, attributes }) => {
    if (name !== "DataArray") return;
    const count = Number(Buffer.from(text.slice(0, 12), "base64").readBigUInt64LE());
    const split = 4 * Math.ceil((8 * (3 + count)) / 3);
    const header = Uint8Array.from(Buffer.from(text.slice(0, split), "base64"));
    const [, whole, last, ...sizes] = Array.from(new BigUint64Array(header.buffer), Number);
    const packed = Buffer.from(text.slice(split), "base64");
    let at = 0;
    const blocks = sizes.map((size) => inflateSync(packed.subarray(at, (at += size))));
    expect(blocks.map(({ length }) => length)).toEqual([...Array(count - 1).fill(whole), last || whole]);
    arrays[attributes.Name] = new globalThis[`${attributes.type}Array`](
      new Uint8Array(Buffer.concat(blocks)).buffer,
    );
  });
  parser.write(new TextDecoder("utf-8", { fatal: true }).decode(bytes)).close();
  return arrays;
}

test("a VTK file is well-formed XML that gives back each array, and a name stays text", () => {
  const grid = sectionGrid("o");
  const velocity = new Float32Array(1 + 3 * 144).map((_, n) => n).subarray(1);
  const density = new Float64Array(144).fill(1.25);
  const file = writeVts(grid, [
    { name: '"><script>\0&', components: 3, values: velocity },
    { name: "density", components: 1, values: density },
  ]);
  expect(Buffer.from(file).toString()).toContain('WholeExtent="0 24 0 6 0 0"');
  expect(parseVts(file)).toEqual({ Points: grid.points, '"><script> &': velocity, density });
  expect(() => writeVts(grid, [{ name: "short", components: 2, values: density }])).toThrow(RangeError);
});

test("a VTK array may fill its last block, or end inside it", () => {
  const points = new Float64Array(3 * 513 * 257).map((_, n) => n % 1000);
  const values = new Float64Array(512 * 256).map((_, n) => Math.sin(n));
  const grid = { dimension: 2, cells: [512, 256, 1], points };
  const { Points, full } = parseVts(writeVts(grid, [{ name: "full", components: 1, values }]));
  expect(Buffer.from(Points.buffer).equals(Buffer.from(points.buffer))).toBe(true);
  expect(Buffer.from(full.buffer).equals(Buffer.from(values.buffer))).toBe(true);
});
