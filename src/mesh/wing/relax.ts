// Lets the features of the wing fade from a stack of planes with distance, so that outer cells are regular.
import { norm } from "../../geometry/plane.ts";
import { nodeIndex, type Grid } from "../mesh.ts";
import { wakeCellCount } from "../section/wake.ts";

/** How far each node of one plane lies from that plane's section, by way of the wake if it is downstream. */
export function distancesInPlane({ cells, points }: Grid, plane: number): Float64Array {
  const [ni, nj] = cells;
  const wakeCells = wakeCellCount(ni);
  const tail = 3 * nodeIndex(cells, wakeCells, 0, plane);
  return Float64Array.from({ length: (ni + 1) * (nj + 1) }, (_, node) => {
    const i = node % (ni + 1);
    const [foot, at] = [3 * nodeIndex(cells, i, 0, plane), 3 * (nodeIndex(cells, 0, 0, plane) + node)];
    const downstream = i < wakeCells || i > ni - wakeCells ? points[foot] - points[tail] : 0;
    return norm(downstream, norm(points[at] - points[foot], points[at + 2] - points[foot + 2]));
  });
}

/**
 * Smooths x and z along each spanwise line over its own width, by solving (1 - width^2 d2/dy2) new = old with
 * level ends. Kinks and the tip's step then fade outward, and the lines turn square to the symmetry plane.
 */
export function smoothAlongSpan({ points }: Grid, stations: Float64Array, widths: Float64Array): void {
  const size = widths.length;
  const last = stations.length - 1;
  // Thomas's algorithm for all lines at once, a plane at a time, which walks memory in order.
  const uppers = new Float64Array(size * (last + 1));
  for (let k = 0; k <= last; k++) {
    const width = (stations[Math.min(k + 1, last)] - stations[Math.max(k - 1, 0)]) / 2;
    const below = k > 0 ? 1 / (width * (stations[k] - stations[k - 1])) : 0;
    const above = k < last ? 1 / (width * (stations[k + 1] - stations[k])) : 0;
    for (let line = 0, node = k * size; line < size; line++, node++) {
      const before = k > 0 ? node - size : node;
      const lower = below * widths[line] ** 2;
      const upper = above * widths[line] ** 2;
      const pivot = 1 + upper + lower * (1 - uppers[before]);
      uppers[node] = upper / pivot;
      points[3 * node] = (points[3 * node] + lower * points[3 * before]) / pivot;
      points[3 * node + 2] = (points[3 * node + 2] + lower * points[3 * before + 2]) / pivot;
    }
  }
  for (let node = size * last - 1; node >= 0; node--) {
    points[3 * node] += uppers[node] * points[3 * (node + size)];
    points[3 * node + 2] += uppers[node] * points[3 * (node + size) + 2];
  }
}

/** Moves each spanwise line's nodes its own share of the way to even spacing. The two ends stay on their planes. */
export function fanOut({ points }: Grid, stations: Float64Array, shares: Float64Array): void {
  const last = stations.length - 1;
  for (let k = 1; k < last; k++) {
    const move = stations[0] + ((stations[last] - stations[0]) * k) / last - stations[k];
    for (let line = 0; line < shares.length; line++)
      points[3 * (k * shares.length + line) + 1] += shares[line] * move;
  }
}
