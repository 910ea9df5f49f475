import { mergeCutNodes } from "../../mesh/cut-nodes.ts";
import { Boundary, nodeIndex, type Mesh } from "../../mesh/mesh.ts";
import type { Point } from "./camera.ts";

/** The plane of a mesh that is drawn: a section's whole mesh, or the root plane of a wing. Its cells come first in the state. */
export interface Plane {
  readonly dimension: 2 | 3;
  readonly ni: number;
  readonly nj: number;
  readonly origin: Point;
  /** x and height of each node, from the origin. */
  readonly positions: Float32Array<ArrayBuffer>;
  /** The cells round each node, those across a cut included; -1 where there are fewer than four. */
  readonly around: Int32Array<ArrayBuffer>;
}

function cellsAround(mesh: Mesh): Int32Array<ArrayBuffer> {
  const [ni, nj] = mesh.cells;
  const nodes = (ni + 1) * (nj + 1);
  const merged = mergeCutNodes(mesh);
  const around = new Int32Array(4 * nodes).fill(-1);
  const found = new Uint8Array(nodes);
  const corners = [0, 1, ni + 1, ni + 2];
  for (let cell = 0; cell < ni * nj; cell++) {
    for (const corner of corners) {
      const node = merged[cell + Math.floor(cell / ni) + corner];
      if (found[node] < 4) around[4 * node + found[node]++] = cell;
    }
  }
  for (let node = 0; node < nodes; node++)
    if (merged[node] !== node) around.copyWithin(4 * node, 4 * merged[node], 4 * merged[node] + 4);
  return around;
}

export function planeOf(mesh: Mesh): Plane {
  const { dimension, cells, points, reference } = mesh;
  const [ni, nj] = cells;
  const up = dimension - 1;
  const origin: Point = [reference.quarterChord[0], reference.quarterChord[up]];
  const positions = new Float32Array(2 * (ni + 1) * (nj + 1));
  for (let node = 0; 2 * node < positions.length; node++) {
    positions[2 * node] = points[3 * node] - origin[0];
    positions[2 * node + 1] = points[3 * node + up] - origin[1];
  }
  return { dimension, ni, nj, origin, positions, around: cellsAround(mesh) };
}

/** The wall's nodes in that plane, or in the `k`th along the span of a wing. */
export function outlineOf({ dimension, cells, points, boundaries }: Mesh, k = 0): Point[] {
  const row = boundaries[2].subarray(0, cells[0]);
  const [first, last] = [row.indexOf(Boundary.wall), row.lastIndexOf(Boundary.wall) + 1];
  return Array.from({ length: last - first + 1 }, (_, index): Point => {
    const at = 3 * nodeIndex(cells, first + index, 0, k);
    return [points[at], points[at + dimension - 1]];
  });
}

/** The cell that holds a point, by the even-odd rule; undefined inside the body and beyond the far field. */
export function cellAt({ ni, nj, origin, positions }: Plane, point: Point): [number, number] | undefined {
  const [x, y] = [point[0] - origin[0], point[1] - origin[1]];
  const crosses = (from: number, to: number): number => {
    const [y0, y1] = [positions[2 * from + 1], positions[2 * to + 1]];
    if (y0 > y === y1 > y) return 0;
    return Number(
      x < positions[2 * from] + ((y - y0) / (y1 - y0)) * (positions[2 * to] - positions[2 * from]),
    );
  };
  for (let j = 0; j < nj; j++) {
    for (let i = 0; i < ni; i++) {
      const [a, b] = [i + (ni + 1) * j, i + (ni + 1) * (j + 1)];
      if (crosses(a, a + 1) ^ crosses(a + 1, b + 1) ^ crosses(b, b + 1) ^ crosses(a, b)) return [i, j];
    }
  }
  return undefined;
}
