import type { Grid, Triple } from "../mesh.ts";
import { nodeStrides } from "../metrics.ts";

/**
 * The first cell whose volume is not positive. This is the volume of the trilinear cell, as in `computeMetrics`,
 * but as three triple products of its diagonals, which need no storage.
 */
export function firstInvertedCell({ cells, points }: Grid): Triple | undefined {
  const [di, dj, dk] = nodeStrides(cells).map((stride) => 3 * stride);
  const far = di + dj + dk;
  /** (a + b) . (c x d), where a and c end at the far corner, and b and d start at the near one. */
  function product(at: number, a: number, b: number, c: number, d: number): number {
    const cx = points[at + far] - points[at + c];
    const cy = points[at + far + 1] - points[at + c + 1];
    const cz = points[at + far + 2] - points[at + c + 2];
    const dx = points[at + d] - points[at];
    const dy = points[at + d + 1] - points[at + 1];
    const dz = points[at + d + 2] - points[at + 2];
    const x = points[at + far] - points[at + a] + (points[at + b] - points[at]);
    const y = points[at + far + 1] - points[at + a + 1] + (points[at + b + 1] - points[at + 1]);
    const z = points[at + far + 2] - points[at + a + 2] + (points[at + b + 2] - points[at + 2]);
    return x * (cy * dz - cz * dy) + y * (cz * dx - cx * dz) + z * (cx * dy - cy * dx);
  }
  for (let k = 0; k < cells[2]; k++) {
    for (let j = 0; j < cells[1]; j++) {
      for (let i = 0; i < cells[0]; i++) {
        const at = i * di + j * dj + k * dk;
        const volume =
          product(at, di, dj + dk, dj, di + dj) +
          product(at, dj, dk + di, dk, dj + dk) +
          product(at, dk, di + dj, di, dk + di);
        if (!(volume > 0)) return [i, j, k];
      }
    }
  }
  return undefined;
}
