import { InputError } from "../../errors.ts";
import type { Grid } from "../../mesh/mesh.ts";

/** A block as the file holds it. */
export interface Block {
  /** Points along each of two or three indices. */
  readonly sizes: readonly number[];
  /** All x, then all y, then in 3D all z, then IBLANK if there is any; the first index runs fastest. */
  readonly values: Float64Array;
}

/** Coordinates that differ by less than this share of their size are equal: files keep six or seven digits. */
const ROUNDING = 2e-6;

/** The file's indices of a point, from 1. */
function nameOf(sizes: readonly number[], point: number): string {
  const indices = sizes.map((size) => {
    const index = point % size;
    point = (point - index) / size;
    return index + 1;
  });
  return `point (${indices.join(", ")})`;
}

function checkValues({ sizes, values }: Block, points: number): void {
  const coordinates = sizes.length * points;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    // IBLANK is 0 in a hole, and -n where a point takes its value from block n.
    if (at < coordinates ? Number.isFinite(value) : value !== 0 && value >= -1) continue;
    const point = nameOf(sizes, at % points);
    throw new InputError(
      at < coordinates
        ? `The Plot3D file has ${"xyz"[Math.floor(at / points)]} = ${value} at ${point}.`
        : `The Plot3D file has IBLANK = ${value} at ${point}. An overset mesh cannot be solved.`,
    );
  }
}

function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= ROUNDING * Math.max(1, Math.abs(a));
}

/** The 2D grid of a block that is one plane, or two copies of one, across `thin`; else nothing. */
function flatten({ sizes, values }: Block, thin: number): Grid | undefined {
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const count = strides[2] * sizes[2];
  const [across, up] = [0, 1, 2].filter((direction) => direction !== thin);
  const plane = Int32Array.from(
    { length: sizes[across] * sizes[up] },
    (_, node) => (node % sizes[across]) * strides[across] + Math.floor(node / sizes[across]) * strides[up],
  );
  const normal = [2, 1, 0].find((axis) =>
    plane.every((at) => isSame(values[axis * count], values[axis * count + at])),
  );
  if (normal === undefined) return undefined;

  const axes = [0, 1, 2].filter((axis) => axis !== normal);
  const copy = (sizes[thin] - 1) * strides[thin];
  const points = new Float64Array(3 * plane.length);
  for (let node = 0; node < plane.length; node++) {
    for (let axis = 0; axis < 2; axis++) {
      const at = axes[axis] * count + plane[node];
      if (!isSame(values[at], values[at + copy])) return undefined;
      points[3 * node + axis] = values[at];
    }
  }
  return { dimension: 2, cells: [sizes[across] - 1, sizes[up] - 1, 1], points };
}

export function blockToGrid(block: Block): Grid {
  const { sizes, values } = block;
  const count = sizes.reduce((a, b) => a * b);
  const dimension = sizes.length === 2 ? 2 : 3;
  checkValues(block, count);
  if (dimension === 3) {
    const thinnest = Math.min(...sizes, 2);
    for (const thin of [2, 1, 0].filter((direction) => sizes[direction] === thinnest)) {
      const grid = flatten(block, thin);
      if (grid) return grid;
    }
    if (thinnest === 1) {
      throw new InputError("The Plot3D file holds one surface, and it is not a plane of constant x, y or z.");
    }
  }
  const points = new Float64Array(3 * count);
  for (let axis = 0; axis < dimension; axis++) {
    for (let node = 0; node < count; node++) points[3 * node + axis] = values[axis * count + node];
  }
  return { dimension, cells: [sizes[0] - 1, sizes[1] - 1, dimension === 3 ? sizes[2] - 1 : 1], points };
}

/** IBLANK holds small integers, not all zero. This tells it from coordinates that fill the same space. */
export function isBlanking(flags: Float64Array): boolean {
  const MAX_BLOCK_NUMBER = 100_000;
  return (
    flags.every((flag) => Number.isInteger(flag) && Math.abs(flag) < MAX_BLOCK_NUMBER) && flags.some(Boolean)
  );
}
