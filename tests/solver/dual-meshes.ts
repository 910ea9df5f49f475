// Small unstructured meshes that need no mesher.
import { Boundary } from "../../src/mesh/mesh.ts";
import { packCells } from "../../src/mesh/unstructured/mesh.ts";
import { noise } from "./harness.ts";

const REFERENCE = { chord: 1, area: 1, quarterChord: [0.5, 0, 0] };
/** The six tetrahedra round a cube's diagonal, by its corners' bits. */
const TETRAHEDRA = ["0137", "0327", "0267", "0647", "0457", "0517"];

/** The faces that only one cell has. `facesOf` lists a cell's, each turned outward. */
function outerFaces(cells, facesOf) {
  const faces = new Map();
  for (const face of cells.flatMap(facesOf)) {
    const key = face.toSorted().join();
    if (!faces.delete(key)) faces.set(key, face);
  }
  return [...faces.values()];
}

/**
 * A unit square or cube of `size` cells each way, with inner vertices moved at random by up to `rough` of a cell.
 * Squares are split by the chance `split`, either way. `kindOf` names a boundary face by its middle, before `map`.
 */
export function boxMesh({ dimension = 2, size, rough = 0, split = 1, kindOf, map = (point) => point }) {
  const random = noise(size);
  const row = size + 1;
  const indices = Array.from({ length: row ** dimension }, (_, n) =>
    [1, row, row * row].map((stride) => Math.floor(n / stride) % row),
  );
  const places = indices.map((at) =>
    at.map((index) => (index + (index % size === 0 ? 0 : rough * random())) / size),
  );
  const cells = indices.flatMap((at, first) => {
    if (at.includes(size)) return [];
    const corner = (bits) => first + (bits & 1) + row * ((bits >> 1) & 1) + row * row * (bits >> 2);
    const plane = random() > 2 * split - 1 ? ["0132"] : random() > 0 ? ["013", "032"] : ["012", "132"];
    return (dimension === 3 ? TETRAHEDRA : plane).map((bits) => [...bits].map((n) => corner(Number(n))));
  });
  const boundary = outerFaces(cells, (cell) =>
    dimension === 2
      ? cell.map((vertex, n) => [vertex, cell[(n + 1) % cell.length]])
      : ["123", "032", "013", "021"].map((face) => [...face].map((n) => cell[n])),
  ).map((vertices) => {
    const kind = kindOf(
      [0, 1, 2].map((axis) => vertices.reduce((sum, n) => sum + places[n][axis], 0) / dimension),
    );
    return { vertices, kind, element: kind === Boundary.wall ? 0 : -1 };
  });
  return {
    dimension,
    points: Float64Array.from(places.flatMap(map)),
    ...packCells(cells),
    boundary: boundary.toSorted((a, b) => b.element - a.element),
    elements: ["wall"],
    reference: REFERENCE,
  };
}

/** A bump on the floor of a box, which in 3D stands against a plane of symmetry. */
export function bumpMesh(dimension, size, shape = {}) {
  const up = dimension - 1;
  return boxMesh({
    dimension,
    size,
    ...shape,
    kindOf: (at) => (at[up] === 0 ? Boundary.wall : at[1] === 0 ? Boundary.symmetry : Boundary.farField),
    map: (at) => at.with(up, at[up] + 0.04 * (1 - at[up]) * Math.sin(Math.PI * at[0]) ** 4),
  });
}
