// Small unstructured meshes that need no mesher. The validation uses them too.
import { mean, range } from "d3-array";
import { seeded } from "../../scripts/fuzz/mutate.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { packCells, type BoundaryKind, type UnstructuredMesh } from "../../src/mesh/unstructured/mesh.ts";

/** The six tetrahedra round a cube's diagonal, by its corners' bits, and the faces of each, turned outward. */
const TETRAHEDRA = ["0137", "0327", "0267", "0647", "0457", "0517"];
const FACES = ["123", "032", "013", "021"];

export interface Box {
  readonly dimension?: 2 | 3;
  /** Cells each way. */
  readonly size: number;
  /** Inner vertices move at random by up to this share of a cell. */
  readonly rough?: number;
  /** The chance that a square is split, either way. */
  readonly split?: number;
}

function outerFaces(dimension: number, cells: number[][]): number[][] {
  const faces = new Map<string, number[]>();
  for (const cell of cells) {
    const sides = cell.map((vertex, n) =>
      dimension === 2 ? [vertex, cell[(n + 1) % cell.length]] : [...FACES[n]].map((at) => cell[Number(at)]),
    );
    for (const side of sides)
      if (!faces.delete(side.toSorted().join())) faces.set(side.toSorted().join(), side);
  }
  return [...faces.values()];
}

/** A unit square or cube. `kindOf` names a boundary face by its middle, before `map` moves the points. */
export function boxMesh(
  { dimension = 2, size, rough = 0, split = 1 }: Box,
  kindOf: (middle: number[]) => BoundaryKind,
  map = (point: number[]): number[] => point,
): UnstructuredMesh {
  const random = seeded(size);
  const row = size + 1;
  const indices = range(row ** dimension).map((n) =>
    [1, row, row * row].map((stride) => Math.floor(n / stride) % row),
  );
  const places = indices.map((at) =>
    at.map((index) => (index + (index % size === 0 ? 0 : rough * (2 * random() - 1))) / size),
  );
  const cells = indices.flatMap((at, first) => {
    if (at.includes(size)) return [];
    const corner = (bits: number): number =>
      first + (bits & 1) + row * ((bits >> 1) & 1) + row * row * (bits >> 2);
    const plane = random() >= split ? ["0132"] : random() > 0.5 ? ["013", "032"] : ["012", "132"];
    return (dimension === 3 ? TETRAHEDRA : plane).map((bits) => [...bits].map((n) => corner(Number(n))));
  });
  const boundary = outerFaces(dimension, cells).map((vertices) => {
    const kind = kindOf([0, 1, 2].map((axis) => mean(vertices, (n) => places[n][axis]) ?? 0));
    return { vertices, kind, element: kind === Boundary.wall ? 0 : -1 };
  });
  return {
    dimension,
    points: Float64Array.from(places.flatMap(map)),
    ...packCells(cells),
    boundary: boundary.toSorted((a, b) => b.element - a.element),
    elements: ["wall"],
    reference: { chord: 1, area: 1, quarterChord: [0.5, 0, 0] },
  };
}

/** A smooth bump on the floor of a box, which in 3D stands against a plane of symmetry. */
export function bumpMesh(box: Box): UnstructuredMesh {
  const up = (box.dimension ?? 2) - 1;
  return boxMesh(
    box,
    (at) => (at[up] === 0 ? Boundary.wall : at[1] === 0 ? Boundary.symmetry : Boundary.farField),
    (at) => at.with(up, at[up] + 0.04 * (1 - at[up]) * Math.sin(Math.PI * at[0]) ** 4),
  );
}
