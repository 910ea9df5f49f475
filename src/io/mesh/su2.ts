import { range } from "d3-array";
import { mergeCutNodes } from "../../mesh/cut-nodes.ts";
import { Boundary, cellCount, isChannel, locateCell, nodeIndex, type Mesh } from "../../mesh/mesh.ts";
import { forEachOnSide, nodeStrides } from "../../mesh/metrics.ts";
import { isPeriodic } from "../../mesh/periodic.ts";
import { faceCorners, Side } from "../../mesh/side-faces.ts";
import {
  cellTotal,
  eachCell,
  isUnstructured,
  vertexCount,
  type AnyMesh,
  type BoundaryFace,
  type UnstructuredMesh,
} from "../../mesh/unstructured/mesh.ts";
import { encodeLines } from "../text/encode-lines.ts";
import { vtkCellType } from "./vtk.ts";

type Marker = (code: number, side: number) => boolean;

const MARKERS: Record<string, Marker> = {
  wall: (code) => code === Boundary.wall,
  farfield: (code) => code === Boundary.farField || code === Boundary.outflow || code === Boundary.inlet,
  symmetry: (code) => code === Boundary.symmetry,
};
const CHANNEL_MARKERS: Record<string, Marker> = {
  farfield: () => false,
  inlet: (code) => code === Boundary.inlet,
  exit: (code) => code === Boundary.exit,
};
const PERIODIC_MARKERS: Record<string, Marker> = {
  periodic_root: (_, side) => side === Side.kMin,
  periodic_tip: (_, side) => side === Side.kMax,
};

/** What a file holds, of either kind of mesh. */
interface Contents {
  readonly cells: Iterable<ArrayLike<number>>;
  readonly cellCount: number;
  /** The vertices to write. Cells and faces have their places in this list. */
  readonly vertices: readonly number[];
  readonly markers: readonly { name: string; faces: readonly (readonly number[])[] }[];
}

/** SU2's native text format. The two sides of a cut share their nodes, and empty markers are left out. */
export function writeSu2(mesh: AnyMesh): Uint8Array {
  return encodeLines(su2Lines(mesh, isUnstructured(mesh) ? unstructuredContents(mesh) : blockContents(mesh)));
}

function* su2Lines(
  { dimension, points }: AnyMesh,
  { cells, cellCount, vertices, markers }: Contents,
): Generator<string> {
  const element = (own: number, corners: ArrayLike<number>): string =>
    `${vtkCellType(own, corners.length)} ${Array.from(corners).join(" ")}`;
  yield `NDIME= ${dimension}`;
  yield `NELEM= ${cellCount}`;
  for (const corners of cells) yield element(dimension, corners);
  yield `NPOIN= ${vertices.length}`;
  for (const vertex of vertices) yield points.subarray(3 * vertex, 3 * vertex + dimension).join(" ");
  const used = markers.filter(({ faces }) => faces.length > 0);
  yield `NMARK= ${used.length}`;
  for (const { name, faces } of used) {
    yield `MARKER_TAG= ${name}`;
    yield `MARKER_ELEMS= ${faces.length}`;
    for (const corners of faces) yield element(dimension - 1, corners);
  }
}

function unstructuredContents(mesh: UnstructuredMesh): Contents {
  const { boundary, elements } = mesh;
  const facesWhere = (test: (face: BoundaryFace) => boolean): (readonly number[])[] =>
    boundary.filter(test).map(({ vertices }) => vertices);
  // A user's name could read as another kind of boundary, or break the file.
  const walls = elements.map((_, index) => ({
    name: elements.length > 1 ? `wall_${index + 1}` : "wall",
    faces: facesWhere(({ element }) => element === index),
  }));
  const others = [
    {
      name: "farfield",
      faces: facesWhere(({ kind }) => kind !== Boundary.wall && kind !== Boundary.symmetry),
    },
    { name: "symmetry", faces: facesWhere(({ kind }) => kind === Boundary.symmetry) },
  ];
  return {
    cells: eachCell(mesh),
    cellCount: cellTotal(mesh),
    vertices: range(vertexCount(mesh)),
    markers: [...walls, ...others],
  };
}

function blockContents(mesh: Mesh): Contents {
  const { dimension, cells } = mesh;
  const merged = mergeCutNodes(mesh);
  const numbers = new Int32Array(merged.length);
  const vertices: number[] = [];
  merged.forEach(
    (first, node) => (numbers[node] = first === node ? vertices.push(node) - 1 : numbers[first]),
  );
  const [, row, plane] = nodeStrides(cells);
  const base = [0, 1, 1 + row, row];
  const corners = dimension === 2 ? base : [...base, ...base.map((corner) => corner + plane)];
  function* eachBlockCell(): Generator<number[]> {
    for (let cell = 0; cell < cellCount(cells); cell++) {
      const first = nodeIndex(cells, ...locateCell(cells, cell));
      yield corners.map((corner) => numbers[first + corner]);
    }
  }
  const markers = Object.entries({
    ...MARKERS,
    ...(isChannel(mesh.boundaries) && CHANNEL_MARKERS),
    ...(isPeriodic(mesh.boundaries) && PERIODIC_MARKERS),
  }).map(([name, marks]) => ({
    name,
    faces: markedFaces(mesh, marks).map((face) => face.map((node) => numbers[node])),
  }));
  return { cells: eachBlockCell(), cellCount: cellCount(cells), vertices, markers };
}

function markedFaces(mesh: Mesh, marks: Marker): number[][] {
  const faces: number[][] = [];
  mesh.boundaries.forEach((codes, side) => {
    forEachOnSide(mesh.cells, side, (face, i, j, k) => {
      if (marks(codes[face], side)) faces.push(faceCorners(mesh, side, i, j, k));
    });
  });
  return faces;
}
