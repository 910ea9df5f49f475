import { InputError } from "../../errors.ts";
import { cellIndex, nodeIndex } from "../mesh.ts";
import type { Grid, Triple } from "../mesh.ts";
import { computeMetrics, forEachIndex, length3, nodeStrides } from "../metrics.ts";

/** A cell this much thinner than it is wide is rounding error. Viscous wakes reach about 1e-9. */
const LEAST_THICKNESS = 1e-13;

/** Whether the sides of a 2D cell cross, which they can while its area stays positive. */
function isTwisted({ cells, points }: Grid, node: number, sign: number): boolean {
  const [a, b, c, d] = [node, node + 1, node + cells[0] + 2, node + cells[0] + 1];
  const turnsBack = (p: number, q: number, r: number): boolean =>
    sign * (points[3 * q] - points[3 * p]) * (points[3 * r + 1] - points[3 * p + 1]) <
    sign * (points[3 * q + 1] - points[3 * p + 1]) * (points[3 * r] - points[3 * p]);
  return (turnsBack(a, b, c) || turnsBack(a, c, d)) && (turnsBack(a, b, d) || turnsBack(b, c, d));
}

/**
 * Refuses a grid with a collapsed or inverted cell, measured as the solver measures it.
 * Returns 1 if the grid is right-handed and -1 if it is left-handed.
 */
export function checkCells(grid: Grid): number {
  const { dimension, cells } = grid;
  const reference = { chord: 1, area: 1, quarterChord: [0, 0, 0] as Triple };
  const { volumes, faces } = computeMetrics({ ...grid, boundaries: [], reference });
  const sign = volumes.reduce((votes, volume) => votes + Math.sign(volume), 0) < 0 ? -1 : 1;
  const strides = nodeStrides(cells);
  let first = "";
  let faults = 0;
  forEachIndex(cells, (i, j, k) => {
    const node = nodeIndex(cells, i, j, k);
    let least = Infinity;
    let most = 0;
    for (let side = 0; side < 2 * dimension; side++) {
      const area = length3(faces[side >> 1], node + (side & 1) * strides[side >> 1]);
      least = Math.min(least, area);
      most = Math.max(most, area);
    }
    const volume = sign * volumes[cellIndex(cells, i, j, k)];
    const width = dimension === 2 ? most : Math.sqrt(most);
    const collapsed = !(least > 0 && Math.abs(volume) > LEAST_THICKNESS * most * width);
    if (!collapsed && volume > 0 && !(dimension === 2 && isTwisted(grid, node, sign))) return;
    if (faults++ > 0) return;
    first = `Cell (${[i + 1, j + 1, k + 1].slice(0, dimension).join(", ")}) of the mesh is ${collapsed ? "collapsed" : "inverted"}`;
  });
  if (faults > 0) throw new InputError(`${first}, counting from 1; faulty cells in all: ${faults}.`);
  return sign;
}
