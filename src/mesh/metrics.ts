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

/** Likewise by rows of `count` along i, for loops over a whole mesh, where a call for each cell would be most of the cost. */
export function forEachRow(counts: Triple, visit: (count: number, j: number, k: number) => void): void {
  for (let k = 0; k < counts[2]; k++) {
    for (let j = 0; j < counts[1]; j++) visit(counts[0], j, k);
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

/** How far apart in `points` the nodes lie along each direction. A zero k stride makes one formula serve both dimensions. */
function pointStrides({ dimension, cells }: Mesh): Triple {
  const [i, j, k] = nodeStrides(cells);
  return [3 * i, 3 * j, dimension === 3 ? 3 * k : 0];
}

/** Half the cross product of the diagonals, so that a cell's face vectors sum to zero and preserve a uniform stream. */
function fillFaces(mesh: Mesh, direction: number, vectors: Float64Array): void {
  const { dimension, cells, points, reference } = mesh;
  const [a, b] = [1, 2].map((turn) => pointStrides(mesh)[(direction + turn) % 3]);
  const scale = dimension === 3 ? 0.5 / reference.chord ** 2 : (direction === 0 ? 1 : -1) / reference.chord;
  forEachRow(withComponent(cells, direction, cells[direction] + 1), (count, j, k) => {
    for (let i = 0, at = 3 * nodeIndex(cells, 0, j, k); i < count; i++, at += 3) {
      const ux = points[at + a + b] - points[at];
      const uy = points[at + a + b + 1] - points[at + 1];
      if (dimension === 2) {
        vectors[at] = scale * uy;
        vectors[at + 1] = -scale * ux;
        continue;
      }
      const uz = points[at + a + b + 2] - points[at + 2];
      const vx = points[at + b] - points[at + a];
      const vy = points[at + b + 1] - points[at + a + 1];
      const vz = points[at + b + 2] - points[at + a + 2];
      vectors[at] = scale * (uy * vz - uz * vy);
      vectors[at + 1] = scale * (uz * vx - ux * vz);
      vectors[at + 2] = scale * (ux * vy - uy * vx);
    }
  });
}

/** A cell's centre is the mean of its nodes, and its volume follows by the divergence theorem about that centre. */
function fillCells(mesh: Mesh, { dimension, cells, faces, centres, volumes }: Metrics): void {
  const { points } = mesh;
  const { chord, quarterChord } = mesh.reference;
  const [di, dj, dk] = pointStrides(mesh);
  const [facesI, facesJ, facesK = facesJ] = faces;
  const perChord = 1 / chord;
  forEachRow(cells, (count, j, k) => {
    let at = 3 * nodeIndex(cells, 0, j, k);
    for (let i = 0, cell = cellIndex(cells, 0, j, k); i < count; i++, cell++) {
      let sum = 0;
      for (let axis = 0; axis < 3; axis++, at++) {
        // The four diagonals give the steps between the centres of opposite faces, four times over.
        const main = points[at + di + dj + dk] - points[at];
        const fromI = points[at + dj + dk] - points[at + di];
        const fromJ = points[at + dk + di] - points[at + dj];
        const fromK = points[at + di + dj] - points[at + dk];
        sum +=
          (facesI[at] + facesI[at + di]) * (main - fromI + (fromJ + fromK)) +
          (facesJ[at] + facesJ[at + dj]) * (main - fromJ + (fromK + fromI)) +
          (facesK[at] + facesK[at + dk]) * (main - fromK + (fromI + fromJ));
        const starts = 0.25 * (points[at] + points[at + di] + (points[at + dj] + points[at + dk]));
        centres[3 * cell + axis] =
          perChord * (starts - quarterChord[axis] + 0.125 * (main + fromI + fromJ + fromK));
      }
      volumes[cell] = (perChord * sum) / (8 * dimension);
    }
  });
}

function fillSideCentres(mesh: Mesh, side: number, centres: Float64Array): void {
  const { cells, points } = mesh;
  const { chord, quarterChord } = mesh.reference;
  const [across, a, b] = [0, 1, 2].map((turn) => pointStrides(mesh)[((side >> 1) + turn) % 3]);
  forEachOnSide(cells, side, (face, i, j, k) => {
    for (let axis = 0, at = 3 * nodeIndex(cells, i, j, k) + (side & 1) * across; axis < 3; axis++, at++) {
      const mean = 0.25 * (points[at] + points[at + a] + (points[at + b] + points[at + a + b]));
      centres[3 * face + axis] = (mean - quarterChord[axis]) / chord;
    }
  });
}

export function computeMetrics(mesh: Mesh): Metrics {
  const metrics = emptyMetrics(mesh.dimension, mesh.cells, mesh.boundaries);
  metrics.faces.forEach((vectors, direction) => fillFaces(mesh, direction, vectors));
  fillCells(mesh, metrics);
  metrics.sideCentres.forEach((centres, side) => fillSideCentres(mesh, side, centres));
  return { ...metrics, corners: wallCorners(mesh) };
}
