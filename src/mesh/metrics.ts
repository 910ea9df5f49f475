import { cellCount, cellIndex, nodeCount, nodeIndex, sideFace, sideSize } from "./mesh.ts";
import type { BoundaryMap, Mesh, Triple } from "./mesh.ts";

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

/**
 * Face vectors are half the cross product of the diagonals, so those of a cell sum to zero and a
 * uniform stream is preserved. Volumes follow from the divergence theorem about the cell's centre.
 */
export function computeMetrics(mesh: Mesh): Metrics {
  const { dimension, cells } = mesh;
  const { chord, quarterChord } = mesh.reference;
  const points = mesh.points.map((value, index) => (value - quarterChord[index % 3]) / chord);
  const metrics = emptyMetrics(dimension, cells, mesh.boundaries);
  const strides = nodeStrides(cells);
  // A 2D face has two nodes: a zero k stride makes the four-node sums below serve both dimensions.
  const offsets = [3 * strides[0], 3 * strides[1], dimension === 3 ? 3 * strides[2] : 0];
  const faceCentre = (direction: number, at: number): number => {
    const a = offsets[(direction + 1) % 3];
    const b = offsets[(direction + 2) % 3];
    return 0.25 * (points[at] + points[at + a] + points[at + b] + points[at + a + b]);
  };

  for (let direction = 0; direction < dimension; direction++) {
    const faces = metrics.faces[direction];
    const a = offsets[(direction + 1) % 3];
    const b = offsets[(direction + 2) % 3];
    forEachIndex(withComponent(cells, direction, cells[direction] + 1), (i, j, k) => {
      const at = 3 * nodeIndex(cells, i, j, k);
      if (dimension === 2) {
        const sign = direction === 0 ? 1 : -1;
        faces[at] = sign * (points[at + a + b + 1] - points[at + 1]);
        faces[at + 1] = -sign * (points[at + a + b] - points[at]);
        return;
      }
      for (let axis = 0; axis < 3; axis++) {
        const p = at + ((axis + 1) % 3);
        const q = at + ((axis + 2) % 3);
        faces[at + axis] =
          0.5 * (points[p + a + b] - points[p]) * (points[q + b] - points[q + a]) -
          0.5 * (points[q + a + b] - points[q]) * (points[p + b] - points[p + a]);
      }
    });
  }

  forEachIndex(cells, (i, j, k) => {
    const cell = cellIndex(cells, i, j, k);
    let volume = 0;
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * nodeIndex(cells, i, j, k) + axis;
      metrics.centres[3 * cell + axis] = 0.5 * (faceCentre(0, at) + faceCentre(0, at + offsets[0]));
      for (let direction = 0; direction < dimension; direction++) {
        const upper = at + offsets[direction];
        const faces = metrics.faces[direction];
        volume +=
          0.5 * (faces[at] + faces[upper]) * (faceCentre(direction, upper) - faceCentre(direction, at));
      }
    }
    metrics.volumes[cell] = volume / dimension;
  });

  metrics.sideCentres.forEach((centres, side) => {
    forEachOnSide(cells, side, (face, i, j, k) => {
      const at = 3 * nodeIndex(cells, i, j, k) + (side & 1) * offsets[side >> 1];
      for (let axis = 0; axis < 3; axis++) centres[3 * face + axis] = faceCentre(side >> 1, at + axis);
    });
  });
  return metrics;
}
