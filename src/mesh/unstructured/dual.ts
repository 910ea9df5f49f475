import { tripleAt, type Triple } from "../mesh.ts";
import { GraphSums, type Graph } from "./graph.ts";
import { cellTotal, cellVertices, type BoundaryKind, type UnstructuredMesh } from "./mesh.ts";

/** A piece of the boundary that closes one vertex's volume. */
export interface Patch {
  readonly vertex: number;
  readonly kind: BoundaryKind;
  /** Out of the fluid. */
  readonly area: Triple;
  /** Where its force acts, or its far field is taken. */
  readonly centre: Triple;
  /** The share of its pressure that comes from another vertex of its face. */
  readonly other: number;
  readonly share: number;
  /** Its place in the mesh's `boundary`, on the finest level. */
  readonly face: number;
}

/** The volumes round vertices, or sums of them, in reference chords from the quarter-chord point. */
export interface Dual {
  readonly dimension: 2 | 3;
  readonly volumes: Float64Array;
  /** x, y, z of each vertex, or the mean of those in a sum. */
  readonly centres: Float64Array;
  /** The area vector from each volume into each that it touches. */
  readonly faces: Graph;
  readonly patches: readonly Patch[];
  /** In the cell-vertex form, the area vectors that weigh the fluxes at a vertex and round it, in place of the `faces`. */
  readonly balances?: Graph;
}

/**
 * The shares of a simplex's boundary flux that the other vertices give, with which a linear flux balances exactly:
 * 1/6 on a segment, and 1/8 from each of two on a triangle, which is 1/4 on each half of the vertex's part.
 */
const OTHER_SHARE = { 2: 1 / 6, 3: 1 / 4 };

const minus = (a: Triple, b: Triple): Triple => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const cross = (a: Triple, b: Triple): Triple => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const scaled = ([x, y, z]: Triple, scale: number): Triple => [x * scale, y * scale, z * scale];

/** A polygon gives each edge the step from its middle to the cell's, turned, and each corner the kite between two such. */
function addPolygon(
  points: Float64Array,
  corners: Uint32Array,
  volumes: Float64Array,
  faces: GraphSums,
): void {
  const count = corners.length;
  const step = (from: number, to: number, axis: number): number =>
    points[3 * corners[to % count] + axis] - points[3 * corners[from] + axis];
  for (let n = 0; n < count; n++) {
    let [x, y] = [0, 0];
    for (let other = 0; other < count; other++) {
      x += step(n, other, 0) / count;
      y += step(n, other, 1) / count;
    }
    const [dx, dy] = [step(n, n + 1, 0), step(n, n + 1, 1)];
    const next = corners[(n + 1) % count];
    faces.addBoth(corners[n], next, y - dy / 2, dx / 2 - x, 0);
    volumes[corners[n]] += (dx * y - dy * x) / 4;
    volumes[next] += (dx * y - dy * x) / 4;
  }
}

/** In a tetrahedron an edge's area is a twelfth of the difference of the faces opposite its ends. */
function addTetrahedron(
  points: Float64Array,
  corners: Uint32Array,
  volumes: Float64Array,
  faces: GraphSums,
): void {
  const origin = tripleAt(points, corners[0]);
  const [a, b, c] = [1, 2, 3].map((n) => minus(tripleAt(points, corners[n]), origin));
  const inward = [cross(minus(c, a), minus(b, a)), cross(b, c), cross(c, a), cross(a, b)];
  const volume = (inward[1][0] * a[0] + inward[1][1] * a[1] + inward[1][2] * a[2]) / 6;
  for (let from = 0; from < 4; from++) {
    volumes[corners[from]] += volume / 4;
    for (let to = 0; to < from; to++)
      faces.addBoth(corners[from], corners[to], ...scaled(minus(inward[to], inward[from]), 1 / 24));
  }
}

function patchesOf(mesh: UnstructuredMesh, points: Float64Array): Patch[] {
  const { dimension, boundary } = mesh;
  // A segment under a quadrilateral balances a linear flux with its own vertex alone.
  const underQuadrilateral = new Set<number>();
  const onBoundary = new Set(boundary.map(({ vertices }) => vertices[0]));
  const key = (from: number, to: number): number => from * points.length + to;
  for (let cell = 0; dimension === 2 && cell < cellTotal(mesh); cell++) {
    const corners = cellVertices(mesh, cell);
    for (let n = 0; corners.length === 4 && n < 4; n++)
      if (onBoundary.has(corners[n])) underQuadrilateral.add(key(corners[n], corners[(n + 1) % 4]));
  }
  return boundary.flatMap(({ vertices, kind }, face) => {
    const [a, b, c] = vertices.map((vertex) => tripleAt(points, vertex));
    const whole = c ? scaled(cross(minus(b, a), minus(c, a)), 1 / 2) : cross(minus(b, a), [0, 0, 1]);
    const area = scaled(whole, 1 / (dimension * (dimension - 1)));
    const mean = (axis: number): number => (a[axis] + b[axis] + (c?.[axis] ?? 0)) / dimension;
    const centre: Triple = [mean(0), mean(1), mean(2)];
    const share = underQuadrilateral.has(key(vertices[0], vertices[1])) ? 0 : OTHER_SHARE[dimension];
    return vertices.flatMap((vertex) =>
      vertices
        .filter((other) => other !== vertex)
        .map((other) => ({ vertex, kind, area, centre, other, share, face })),
    );
  });
}

/** The median dual: each vertex owns the part of each of its cells that the middles of the edges, faces and cell cut off. */
export function medianDual(mesh: UnstructuredMesh): Dual {
  const { dimension, reference } = mesh;
  const centres = mesh.points.map((value, at) => (value - reference.quarterChord[at % 3]) / reference.chord);
  const volumes = new Float64Array(centres.length / 3);
  const faces = new GraphSums(volumes.length);
  const addCell = dimension === 2 ? addPolygon : addTetrahedron;
  for (let cell = 0; cell < cellTotal(mesh); cell++)
    addCell(centres, cellVertices(mesh, cell), volumes, faces);
  return { dimension, volumes, centres, faces: faces.graph(), patches: patchesOf(mesh, centres) };
}
