import type { Coarsening } from "../mesh/coarsen.ts";
import { Boundary, cellIndex } from "../mesh/mesh.ts";
import type { Context } from "./context.ts";

/** The next coarser level, and how this one's cells merge into it. */
export function coarserOf({ cells, coarser }: Context): { coarser: Context; coarsening: Coarsening } {
  const { coarsening } = cells.level;
  if (!coarser || !coarsening) throw new RangeError("The coarsest level has no level below it");
  return { coarser, coarsening };
}

/** Fills a coarse field with the sums of a fine one or, `byVolume`, with its means. */
export function gather(context: Context, fine: Float64Array, coarse: Float64Array, byVolume: boolean): void {
  const { coarser, coarsening } = coarserOf(context);
  const [alongI, alongJ, alongK] = coarsening;
  const { level } = coarser.cells;
  const width = Math.round(coarse.length / coarser.cells.count);
  coarse.fill(0);
  let child = 0;
  for (let k = 0; k < alongK.parents.length; k++) {
    for (let j = 0; j < alongJ.parents.length; j++) {
      for (let i = 0; i < alongI.parents.length; i++, child++) {
        const parent = cellIndex(level.cells, alongI.parents[i], alongJ.parents[j], alongK.parents[k]);
        const share = byVolume ? context.cells.level.volumes[child] / level.volumes[parent] : 1;
        for (let n = 0; n < width; n++) coarse[width * parent + n] += share * fine[width * child + n];
      }
    }
  }
}

/**
 * The coarse cells and weights of multilinear interpolation, in index space, to one fine cell. A corner
 * beyond a boundary repeats the cell inside it. One beyond two cuts at once crosses the last.
 */
export class Corners {
  readonly cells = new Int32Array(8);
  readonly weights = new Float64Array(8);
  /** -1 beyond a no-slip wall, where what vanishes on the wall changes sign. */
  readonly mirrors = new Float64Array(8);
  count = 0;
  private readonly child = new Int32Array(3);
  private readonly at = new Int32Array(3);

  load(coarser: Context, coarsening: Coarsening, cell: number): void {
    const { child, at } = this;
    const { cells, dimension } = coarser.cells.level;
    for (let direction = 0, rest = cell; direction < 3; direction++) {
      child[direction] = rest % coarsening[direction].parents.length;
      rest = (rest / coarsening[direction].parents.length) | 0;
    }
    this.count = 1 << dimension;
    for (let corner = 0; corner < this.count; corner++) {
      let weight = 1;
      let outside = 0;
      for (let direction = 0; direction < 3; direction++) {
        const share = coarsening[direction].shares[child[direction]];
        const offset = (corner >> direction) & 1;
        const wanted = coarsening[direction].parents[child[direction]] + (share > 0 ? offset : -offset);
        at[direction] = Math.min(Math.max(wanted, 0), cells[direction] - 1);
        if (at[direction] !== wanted) outside |= 1 << (2 * direction + (share > 0 ? 1 : 0));
        weight *= offset ? Math.abs(share) : 1 - Math.abs(share);
      }
      const inside = cellIndex(cells, at[0], at[1], at[2]);
      this.cells[corner] = inside;
      this.weights[corner] = weight;
      this.mirrors[corner] = 1;
      for (let side = 0; outside >> side; side++) {
        if (!((outside >> side) & 1)) continue;
        const near = coarser.cells.neighbour(inside, side);
        if (near >= 0) this.cells[corner] = near;
        if (near === Boundary.wall && coarser.viscous) this.mirrors[corner] = -1;
      }
    }
  }
}
