import { clamp } from "../../geometry/scalar.ts";
import { Boundary, dot, tripleAt, type Triple } from "../mesh.ts";
import { formatRows, shortFigure, sizeRows, type MeshQuality } from "../quality.ts";
import { cellSize, edgeVector, faceArea } from "./measures.ts";
import { cellTotal, cellVertices, vertexCount, type UnstructuredMesh } from "./mesh.ts";

export interface UnstructuredQuality extends Pick<
  MeshQuality,
  "dimension" | "leastVolume" | "badCells" | "aspectRatio" | "wallSpacing" | "farfield"
> {
  /** The one count of all cells. */
  readonly cells: readonly [number];
  readonly vertices: number;
  readonly quadrilaterals: number;
  /** The wall faces of each element. */
  readonly wallFaces: readonly number[];
  /** Between the edges at a cell's corners, in degrees. */
  readonly angles: { readonly least: number; readonly most: number };
}

const length = (vector: Triple): number => Math.sqrt(dot(vector, vector));

export function unstructuredQuality(mesh: UnstructuredMesh): UnstructuredQuality {
  const { dimension, boundary, reference, points } = mesh;
  const wall = boundary.filter(({ kind }) => kind === Boundary.wall);
  const wallAt = new Map(wall.map((face) => [face.vertices[0], [] as (typeof face)[]]));
  for (const face of wall) wallAt.get(face.vertices[0])?.push(face);
  let [leastVolume, badCells, quadrilaterals, aspectRatio, leastCosine, mostCosine] = [
    Infinity,
    0,
    0,
    1,
    1,
    -1,
  ];
  const wallSpacing = { least: Infinity, most: 0 };
  for (let cell = 0; cell < cellTotal(mesh); cell++) {
    const corners = [...cellVertices(mesh, cell)];
    const size = cellSize(mesh, corners);
    const isQuadrilateral = dimension === 2 && corners.length === 4;
    leastVolume = Math.min(leastVolume, size);
    badCells += Number(!(size > 0));
    quadrilaterals += Number(isQuadrilateral);
    corners.forEach((vertex, n) => {
      const others = corners.filter((_, k) => k !== n && !(isQuadrilateral && (k + n) % 2 === 0));
      const edges = others.map((other) => edgeVector(mesh, vertex, other));
      edges.forEach((a, k) => {
        const b = edges[(k + 1) % edges.length];
        const cosine = dot(a, b) / (length(a) * length(b));
        [leastCosine, mostCosine] = [Math.min(leastCosine, cosine), Math.max(mostCosine, cosine)];
        aspectRatio = Math.max(aspectRatio, length(a) / length(b), length(b) / length(a));
      });
      for (const { vertices } of wallAt.get(vertex) ?? []) {
        if (!vertices.every((own) => corners.includes(own))) continue;
        const height =
          ((isQuadrilateral ? 1 : dimension) * size) / length(faceArea(mesh, vertices)) / reference.chord;
        [wallSpacing.least, wallSpacing.most] = [
          Math.min(wallSpacing.least, height),
          Math.max(wallSpacing.most, height),
        ];
      }
    });
  }
  const away = (vertex: number): number =>
    Math.hypot(...tripleAt(points, vertex).map((value, axis) => value - reference.quarterChord[axis]));
  const far = boundary.filter(({ kind }) => kind !== Boundary.wall && kind !== Boundary.symmetry);
  const degrees = (cosine: number): number => (Math.acos(clamp(cosine, -1, 1)) * 180) / Math.PI;
  return {
    dimension,
    cells: [cellTotal(mesh)],
    vertices: vertexCount(mesh),
    quadrilaterals,
    wallFaces: mesh.elements.map((_, n) => wall.filter(({ element }) => element === n).length),
    leastVolume,
    badCells,
    angles: { least: degrees(mostCosine), most: degrees(leastCosine) },
    aspectRatio,
    wallSpacing,
    farfield:
      far.reduce((least, { vertices }) => Math.min(least, away(vertices[0])), Infinity) / reference.chord,
  };
}

export function formatUnstructuredQuality(quality: UnstructuredQuality): string {
  const { dimension, cells, quadrilaterals, angles } = quality;
  return formatRows([
    [
      "Cells",
      dimension === 3
        ? `${cells[0]} tetrahedra`
        : `${cells[0] - quadrilaterals} triangles and ${quadrilaterals} quadrilaterals`,
    ],
    ["Vertices", String(quality.vertices)],
    ["Wall faces", quality.wallFaces.join(" + ")],
    [dimension === 2 ? "Least cell area" : "Least cell volume", shortFigure(quality.leastVolume)],
    ["Inverted cells", String(quality.badCells || "none")],
    ["Angles", `${angles.least.toFixed(1)} to ${angles.most.toFixed(1)} degrees`],
    ...sizeRows(quality),
  ]);
}
