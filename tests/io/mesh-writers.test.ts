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

test("each array of a VTK file lies at its offset, and a name stays text", () => {
  const grid = sectionGrid("o");
  const velocity = new Float32Array(1 + 3 * 144).map((_, n) => n).subarray(1);
  const density = new Float64Array(144).fill(1.25);
  const file = Buffer.from(
    writeVts(grid, [
      { name: '"><script>', components: 3, values: velocity },
      { name: "density", components: 1, values: density },
    ]),
  );
  const start = file.indexOf("\n_") + 2;
  const head = file.toString("utf8", 0, start);
  expect(head).toContain('WholeExtent="0 24 0 6 0 0"');
  expect(head).toContain('Name="&#34;&#62;&#60;script&#62;" NumberOfComponents="3"');
  const arrays = [...head.matchAll(/type="(Float\d+)".* offset="(\d+)"/g)].map(([, type, offset]) => {
    const at = start + Number(offset) + 8;
    return new globalThis[`${type}Array`](
      Uint8Array.from(file.subarray(at, at + Number(file.readBigUInt64LE(at - 8)))).buffer,
    );
  });
  expect(arrays).toEqual([grid.points, velocity, density]);
  expect(() => writeVts(grid, [{ name: "short", components: 2, values: density }])).toThrow(RangeError);
});
