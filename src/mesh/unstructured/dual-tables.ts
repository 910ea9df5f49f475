import { Boundary } from "../mesh.ts";
import { Range, type Links } from "./links.ts";

/** How a level's volumes merge into the next one's, and take their corrections from there. */
export interface Family {
  readonly parents: Int32Array;
  /** For each vertex, 4 coarse volumes (8 in 3D), its parent first, and their weights. */
  readonly corners: Int32Array;
  /** A negative weight is that of an image beyond a no-slip wall, where what vanishes on the wall changes sign. */
  readonly weights: Float64Array;
}

/** A vertex takes the mean over its neighbours' parents, which on a regular mesh interpolates linearly. */
export function familyOf(
  { ranges, near }: Links,
  parents: Int32Array,
  dimension: number,
  viscous: boolean,
): Family {
  const width = 1 << dimension;
  const corners = new Int32Array(width * parents.length);
  const weights = new Float64Array(corners.length);
  parents.forEach((parent, vertex) => {
    const [first, , , boundary, end] = ranges.subarray(Range.width * vertex, Range.width * (vertex + 1));
    const counts = new Map([[parent, 0]]);
    const count = (corner: number): unknown => counts.set(corner, (counts.get(corner) ?? 0) + 1);
    for (let link = first; link < boundary; link++) count(parents[near[link]]);
    if (boundary < end) count(viscous && near.subarray(boundary, end).includes(Boundary.wall) ? -1 : parent);
    const [own, ...others] = counts;
    const kept = [own, ...others.sort((a, b) => b[1] - a[1]).slice(0, width - 1)];
    const total = kept.reduce((sum, [, times]) => sum + times, 0);
    corners.fill(parent, width * vertex, width * (vertex + 1));
    kept.forEach(([corner, times], n) => {
      if (corner >= 0) corners[width * vertex + n] = corner;
      weights[width * vertex + n] = (corner < 0 ? -times : times) / total;
    });
  });
  return { parents, corners, weights };
}

/**
 * For each vertex, by rows, the matrix that turns the sum of jumps times area vectors into a gradient. By Green and Gauss
 * it is half the inverse volume. The `exact` one is the same inside a mesh of simplices, and gives the gradient of a linear
 * field on any mesh and at its boundary too.
 */
export function gradientMatrices(
  links: Links,
  volumes: Float64Array,
  dimension: number,
  exact: boolean,
): Float64Array {
  const { ranges, normals, areas, steps } = links;
  const matrices = new Float64Array(9 * volumes.length);
  const sum = new Float64Array(9);
  const entry = (row: number, column: number): number => sum[3 * (row % 3) + (column % 3)];
  const cofactor = (row: number, column: number): number =>
    entry(row + 1, column + 1) * entry(row + 2, column + 2) -
    entry(row + 1, column + 2) * entry(row + 2, column + 1);
  volumes.forEach((volume, vertex) => {
    sum.fill(0);
    for (
      let link = ranges[Range.width * vertex];
      link < ranges[Range.width * vertex + Range.boundary];
      link++
    )
      for (let n = 0; n < 9; n++)
        sum[n] +=
          (areas[link] * normals[3 * link + Math.floor(n / 3)] * steps[3 * link + (n % 3)]) / (2 * volume);
    if (dimension === 2) sum[8] = 1;
    const determinant = sum[0] * cofactor(0, 0) + sum[1] * cofactor(0, 1) + sum[2] * cofactor(0, 2);
    for (let n = 0; n < 9; n++) {
      const inverse = exact ? cofactor(n % 3, Math.floor(n / 3)) / determinant : Number(n % 4 === 0);
      matrices[9 * vertex + n] = inverse / (2 * volume);
    }
  });
  return matrices;
}
