import { nodeIndex } from "./mesh.ts";
import type { Grid } from "./mesh.ts";
import { nodeStrides } from "./metrics.ts";

/** The sides of a block, as a `BoundaryMap` orders them. */
export const Side = { iMin: 0, iMax: 1, jMin: 2, jMax: 3, kMin: 4, kMax: 5 } as const;

/** The two or four nodes of one face of cell (i, j, k), in order around the face. */
export function faceCorners(
  { dimension, cells }: Grid,
  side: number,
  i: number,
  j: number,
  k: number,
): number[] {
  const strides = nodeStrides(cells);
  const direction = side >> 1;
  const first = nodeIndex(cells, i, j, k) + (side & 1) * strides[direction];
  const a = strides[(direction + 1) % dimension];
  const b = strides[(direction + 2) % dimension];
  return dimension === 2 ? [first, first + a] : [first, first + a, first + a + b, first + b];
}
