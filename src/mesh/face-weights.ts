import { Boundary, cellIndex, nodeCount, nodeIndex } from "./mesh.ts";
import { cellStrides, forEachIndex, length3, neighbourOf, nodeStrides, type Metrics } from "./metrics.ts";

/** The mean area of each cell's two faces in one direction. */
export function sectionAreas({ cells, faces, volumes }: Metrics, direction: number): Float64Array {
  const areas = new Float64Array(volumes.length);
  const stride = nodeStrides(cells)[direction];
  forEachIndex(cells, (i, j, k) => {
    const node = nodeIndex(cells, i, j, k);
    const sum = length3(faces[direction], node) + length3(faces[direction], node + stride);
    areas[cellIndex(cells, i, j, k)] = 0.5 * sum;
  });
  return areas;
}

/** Visits each face in one direction once or, on a cut, once from each side, with a cell that owns it. */
export function forEachFace(
  metrics: Metrics,
  direction: number,
  visit: (
    node: number,
    cell: number,
    neighbour: number,
    side: number,
    i: number,
    j: number,
    k: number,
  ) => void,
): void {
  const { cells } = metrics;
  const stride = nodeStrides(cells)[direction];
  const side = 2 * direction;
  forEachIndex(cells, (i, j, k) => {
    const node = nodeIndex(cells, i, j, k);
    const cell = cellIndex(cells, i, j, k);
    if ((direction === 0 ? i : direction === 1 ? j : k) === 0) {
      visit(node, cell, neighbourOf(metrics, side, i, j, k), side, i, j, k);
    }
    visit(node + stride, cell, neighbourOf(metrics, side + 1, i, j, k), side + 1, i, j, k);
  });
}

/**
 * One number for each face, stored like the face vectors.
 *
 * Between cells it is the aspect-ratio scaling of scalar dissipation, (1 + sqrt(r)) / 2, where r is the
 * largest cross-section in another direction over the one in this direction (Radespiel, Rossow and
 * Swanson 1990, with areas for spectral radii, and halved so that it is 1 on square cells).
 *
 * On a wall it is the weight that extrapolates pressure linearly from the first two cells. With `slantedRoot` a wing's
 * plane of symmetry has one too: the lines of a swept mesh meet it at a slant, so a cell's mirror image gives the
 * pressure downstream of the face.
 */
export function faceWeights(metrics: Metrics, slantedRoot = false): Float64Array[] {
  const { volumes } = metrics;
  const areas = metrics.faces.map((_, direction) => sectionAreas(metrics, direction));
  return areas.map((own, direction) => {
    const weights = new Float64Array(nodeCount(metrics));
    const [first, second = first] = areas.filter((other) => other !== own);
    const stride = cellStrides(metrics.cells)[direction];
    forEachFace(metrics, direction, (node, cell, neighbour, side) => {
      if (neighbour >= 0) {
        const across = Math.max(first[cell] + first[neighbour], second[cell] + second[neighbour]);
        weights[node] = 0.5 * (1 + Math.sqrt(across / (own[cell] + own[neighbour])));
      } else if (
        neighbour === Boundary.wall ||
        (slantedRoot && direction === 2 && neighbour === Boundary.symmetry)
      ) {
        const inner = side & 1 ? cell - stride : cell + stride;
        const height = volumes[cell] / own[cell];
        weights[node] = height / (height + volumes[inner] / own[inner]);
      }
    });
    return weights;
  });
}
