import { nodeCount } from "../mesh.ts";
import type { Grid, Triple } from "../mesh.ts";
import { forEachIndex, nodeStrides } from "../metrics.ts";

/** A grid's points under another order or sense of the indices, without a copy. */
export interface View extends Grid {
  readonly origin: number;
  readonly strides: Triple;
}

/** Files keep six decimals or seven digits, so two copies of a coordinate can differ by this share of it. */
const ROUNDING = 1.5e-6;
/** Nodes this share of the smaller cell size apart coincide, whatever the file's precision. */
const CELL_SHARE = 1e-3;
/** Rounding never excuses more than this share of the spacing along i: that is a thin trailing edge. */
const MOST_SPACING_SHARE = 0.05;

/** The view whose direction d is the grid's direction `order[d]`. */
export function viewOf({ dimension, cells, points }: Grid, order: Triple = [0, 1, 2]): View {
  const strides = nodeStrides(cells);
  const [a, b, c] = order;
  return {
    dimension,
    points,
    origin: 0,
    cells: [cells[a], cells[b], cells[c]],
    strides: [strides[a], strides[b], strides[c]],
  };
}

export function reverse(view: View, direction: number): View {
  const [a, b, c] = view.strides.map((stride, d) => (d === direction ? -stride : stride));
  return {
    ...view,
    origin: view.origin + view.cells[direction] * view.strides[direction],
    strides: [a, b, c],
  };
}

/** Where the x of node (i, j, k) is in `points`. */
export function pointAt({ origin, strides }: View, i: number, j: number, k: number): number {
  return 3 * (origin + i * strides[0] + j * strides[1] + k * strides[2]);
}

export function nodeCounts({ dimension, cells }: Grid): Triple {
  return [cells[0] + 1, cells[1] + 1, dimension === 3 ? cells[2] + 1 : 1];
}

export function copyToGrid(view: View): Grid {
  const points = new Float64Array(3 * nodeCount(view));
  let to = 0;
  forEachIndex(nodeCounts(view), (i, j, k) => {
    const from = pointAt(view, i, j, k);
    for (let axis = 0; axis < 3; axis++) points[to++] = view.points[from + axis];
  });
  return { dimension: view.dimension, cells: view.cells, points };
}

export function distance({ points }: View, a: number, b: number): number {
  return Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1], points[a + 2] - points[b + 2]);
}

export function roundingOf(coordinate: number): number {
  return ROUNDING * Math.max(1, Math.abs(coordinate));
}

/** Whether `test` holds for every n from 0 to `count - 1`. */
export function forAll(count: number, test: (n: number) => boolean): boolean {
  for (let n = 0; n < count; n++) if (!test(n)) return false;
  return true;
}

/**
 * Whether node (i, j, k) lies on the node that is as far from the other end of its i line.
 * Every cut of an O, C or wing mesh is made of such pairs.
 */
export function meetsTwin(view: View, i: number, j: number, k: number): boolean {
  const { cells, points } = view;
  const node = pointAt(view, i, j, k);
  const twin = pointAt(view, cells[0] - i, j, k);
  const spacing = distance(view, node, pointAt(view, i === 0 ? 1 : i - 1, j, k));
  const height = distance(view, node, pointAt(view, i, j === 0 ? 1 : j - 1, k));
  return forAll(3, (axis) => {
    const rounding = Math.min(roundingOf(points[node + axis]), MOST_SPACING_SHARE * spacing);
    return (
      Math.abs(points[node + axis] - points[twin + axis]) <=
      Math.max(rounding, CELL_SHARE * Math.min(spacing, height))
    );
  });
}

/** Whether an i line runs out and back along one curve. */
export function isFolded(view: View, j: number, k: number): boolean {
  return forAll(view.cells[0] / 2, (i) => meetsTwin(view, i, j, k));
}

/** Whether one coordinate is the same all over the nodes whose index along `direction`, j or k, is `layer`. */
export function isFlat(view: View, direction: 1 | 2, layer: number, axis: number): boolean {
  const counts = nodeCounts(view);
  const at = (i: number, n: number): number =>
    view.points[(direction === 1 ? pointAt(view, i, layer, n) : pointAt(view, i, n, layer)) + axis];
  const level = at(0, 0);
  return forAll(counts[3 - direction], (n) =>
    forAll(counts[0], (i) => Math.abs(at(i, n) - level) <= roundingOf(level)),
  );
}
