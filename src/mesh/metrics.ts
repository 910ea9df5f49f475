import { cellCount, cellIndex, nodeCount, nodeIndex, sideFace, sideSize } from "./mesh.ts";
import type { BoundaryMap, Mesh, Triple } from "./mesh.ts";
import { wallCorners } from "./wall-corners.ts";

/**
 * The finite-volume geometry of one multigrid level, in f64. Lengths are in reference chords,
 * measured from the quarter-chord point, so that no result depends on the shape's units or origin.
 */
export interface Metrics {
  readonly dimension: 2 | 3;
  readonly cells: Triple;
  readonly boundaries: BoundaryMap;
  readonly volumes: Float64Array;
  /** x, y, z of each cell. */
  readonly centres: Float64Array;
  /** Per direction, the area vector of each face, towards rising index, stored at the face's lowest node. */
  readonly faces: readonly Float64Array[];
  /** Per side, x, y, z of each boundary face. */
  readonly sideCentres: readonly Float64Array[];
  /** The i of each sharp corner of the wall. */
  readonly corners?: readonly number[];
}

export function emptyMetrics(dimension: 2 | 3, cells: Triple, boundaries: BoundaryMap): Metrics {
  const nodes = nodeCount({ dimension, cells });
  return {
    dimension,
    cells,
    boundaries,
    volumes: new Float64Array(cellCount(cells)),
    centres: new Float64Array(3 * cellCount(cells)),
    faces: Array.from({ length: dimension }, () => new Float64Array(3 * nodes)),
    sideCentres: boundaries.map((_, side) => new Float64Array(3 * sideSize(cells, side >> 1))),
  };
}

export function cellStrides(cells: Triple): Triple {
  return [1, cells[0], cells[0] * cells[1]];
}

export function nodeStrides(cells: Triple): Triple {
  return [1, cells[0] + 1, (cells[0] + 1) * (cells[1] + 1)];
}

/** Visits every index triple below `counts`, i fastest. */
export function forEachIndex(counts: Triple, visit: (i: number, j: number, k: number) => void): void {
  for (let k = 0; k < counts[2]; k++) {
    for (let j = 0; j < counts[1]; j++) {
      for (let i = 0; i < counts[0]; i++) visit(i, j, k);
    }
  }
}

/** Visits the cells that touch one side, with the index of their face on it. */
export function forEachOnSide(
  cells: Triple,
  side: number,
  visit: (face: number, i: number, j: number, k: number) => void,
): void {
  const direction = side >> 1;
  const layer = side & 1 ? cells[direction] - 1 : 0;
  forEachIndex(withComponent(cells, direction, 1), (i, j, k) => {
    const face = sideFace(cells, direction, i, j, k);
    visit(face, direction === 0 ? layer : i, direction === 1 ? layer : j, direction === 2 ? layer : k);
  });
}

export function withComponent(triple: Triple, direction: number, value: number): Triple {
  return [
    direction === 0 ? value : triple[0],
    direction === 1 ? value : triple[1],
    direction === 2 ? value : triple[2],
  ];
}

/** The cell beyond one side of cell (i, j, k), across a cut if need be, or a `Boundary` code. */
export function neighbourOf(
  { cells, boundaries }: Pick<Metrics, "cells" | "boundaries">,
  side: number,
  i: number,
  j: number,
  k: number,
): number {
  const direction = side >> 1;
  const step = side & 1 ? 1 : -1;
  const next = (direction === 0 ? i : direction === 1 ? j : k) + step;
  if (next < 0 || next >= cells[direction]) return boundaries[side][sideFace(cells, direction, i, j, k)];
  return (
    cellIndex(cells, i, j, k) +
    step * (direction === 0 ? 1 : direction === 1 ? cells[0] : cells[0] * cells[1])
  );
}

export function length3(vectors: Float64Array, index: number): number {
  const at = 3 * index;
  return Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
}

function relativePoints({ points, reference: { chord, quarterChord } }: Mesh): Float64Array {
  const relative = new Float64Array(points.length);
  for (let at = 0; at < points.length; at++) relative[at] = (points[at] - quarterChord[at % 3]) / chord;
  return relative;
}

/**
 * The centre of each face whose other nodes lie `a` and `b` further on in `points`, stored at its lowest node.
 * Entries past the last face of a row mean nothing, and are never read.
 */
function faceCentres(points: Float64Array, a: number, b: number): Float64Array {
  const centres = new Float64Array(points.length);
  for (let at = 0; at < points.length - a - b; at++) {
    centres[at] = 0.25 * (points[at] + points[at + a] + points[at + b] + points[at + a + b]);
  }
  return centres;
}

/** Half the cross product of the diagonals, so that a cell's face vectors sum to zero and preserve a uniform stream. */
function fillFaces(
  { dimension, cells, faces }: Metrics,
  direction: number,
  points: Float64Array,
  a: number,
  b: number,
): void {
  const [ni, nj, nk] = withComponent(cells, direction, cells[direction] + 1);
  const vectors = faces[direction];
  const sign = direction === 0 ? 1 : -1;
  for (let row = 0; row < nj * nk; row++) {
    const first = 3 * nodeIndex(cells, 0, row % nj, Math.floor(row / nj));
    for (let at = first; at < first + 3 * ni; at += 3) {
      if (dimension === 2) {
        vectors[at] = sign * (points[at + a + b + 1] - points[at + 1]);
        vectors[at + 1] = -sign * (points[at + a + b] - points[at]);
        continue;
      }
      for (let axis = 0; axis < 3; axis++) {
        const p = at + ((axis + 1) % 3);
        const q = at + ((axis + 2) % 3);
        vectors[at + axis] =
          0.5 * (points[p + a + b] - points[p]) * (points[q + b] - points[q + a]) -
          0.5 * (points[q + a + b] - points[q]) * (points[p + b] - points[p + a]);
      }
    }
  }
}

/** Adds one direction's share of each cell's centre, and of its volume by the divergence theorem about that centre. */
function addToCells(metrics: Metrics, direction: number, middles: Float64Array, across: number): void {
  const { dimension, cells, volumes, centres } = metrics;
  const faces = metrics.faces[direction];
  for (let row = 0, cell = 0; row < cells[1] * cells[2]; row++) {
    let at = 3 * nodeIndex(cells, 0, row % cells[1], Math.floor(row / cells[1]));
    for (let i = 0; i < cells[0]; i++, cell++) {
      for (let axis = 0; axis < 3; axis++, at++) {
        centres[3 * cell + axis] += (middles[at] + middles[at + across]) / (2 * dimension);
        volumes[cell] +=
          ((faces[at] + faces[at + across]) * (middles[at + across] - middles[at])) / (2 * dimension);
      }
    }
  }
}

export function computeMetrics(mesh: Mesh): Metrics {
  const { dimension, cells } = mesh;
  const points = relativePoints(mesh);
  const metrics = emptyMetrics(dimension, cells, mesh.boundaries);
  // A 2D face has two nodes: a zero k stride makes the four-node sums serve both dimensions.
  const offsets = nodeStrides(cells).map((stride, direction) => (direction < dimension ? 3 * stride : 0));
  for (let direction = 0; direction < dimension; direction++) {
    const [across, a, b] = [0, 1, 2].map((turn) => offsets[(direction + turn) % 3]);
    const middles = faceCentres(points, a, b);
    fillFaces(metrics, direction, points, a, b);
    addToCells(metrics, direction, middles, across);
    // A grid that is still being checked has no boundaries yet.
    for (const side of mesh.boundaries.length > 0 ? [2 * direction, 2 * direction + 1] : []) {
      forEachOnSide(cells, side, (face, i, j, k) => {
        const at = 3 * nodeIndex(cells, i, j, k) + (side & 1) * across;
        for (let axis = 0; axis < 3; axis++) metrics.sideCentres[side][3 * face + axis] = middles[at + axis];
      });
    }
  }
  return { ...metrics, corners: wallCorners(mesh) };
}
