import { coarseCells, type Coarsening } from "../mesh/coarsen.ts";
import { Boundary, cellIndex } from "../mesh/mesh.ts";
import { forEachIndex } from "../mesh/metrics.ts";
import type { Family } from "../mesh/unstructured/dual-tables.ts";
import { isBlock, type AnyCells, type AnyContext, type Cells, type Context } from "./context.ts";

export function below<Value>(value: Value | undefined): Value {
  if (!value) throw new RangeError("The coarsest level has no level below it");
  return value;
}

export function coarserOf<Kind>({ coarser }: Context<Kind>): Context<Kind> {
  return below(coarser);
}

const blockParents = new WeakMap<Cells, Int32Array>();

/** For each cell, the one on the next coarser level that it merges into. */
function parentsOf(cells: AnyCells): Int32Array {
  if (cells.dual) return below(cells.level.family).parents;
  const known = blockParents.get(cells);
  if (known) return known;
  const coarsening = below(cells.level.coarsening);
  const [alongI, alongJ, alongK] = coarsening.map(({ parents }) => parents);
  const [fine, coarse] = [cells.level.cells, coarseCells(coarsening)];
  const parents = new Int32Array(cells.count);
  forEachIndex(fine, (i, j, k) => {
    parents[cellIndex(fine, i, j, k)] = cellIndex(coarse, alongI[i], alongJ[j], alongK[k]);
  });
  blockParents.set(cells, parents);
  return parents;
}

/** Fills a coarse field with the sums of a fine one or, `byVolume`, with its means. */
export function gather(
  context: AnyContext,
  fine: Float64Array,
  coarse: Float64Array,
  byVolume: boolean,
): void {
  const parents = parentsOf(context.cells);
  const { volumes } = coarserOf(context).cells.level;
  const width = Math.round(coarse.length / volumes.length);
  coarse.fill(0);
  for (let child = 0; child < parents.length; child++) {
    const parent = parents[child];
    const share = byVolume ? context.cells.level.volumes[child] / volumes[parent] : 1;
    for (let n = 0; n < width; n++) coarse[width * parent + n] += share * fine[width * child + n];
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

  load(context: AnyContext, cell: number, joined = true): void {
    const { cells } = context;
    this.count = 1 << cells.level.dimension;
    if (cells.dual) this.loadFamily(below(cells.level.family), cell);
    else if (isBlock(context))
      this.loadBlock(coarserOf(context), below(cells.level.coarsening), cell, joined);
  }

  private loadFamily({ corners, weights }: Family, cell: number): void {
    for (let corner = 0, at = this.count * cell; corner < this.count; corner++, at++) {
      this.cells[corner] = corners[at];
      this.weights[corner] = Math.abs(weights[at]);
      this.mirrors[corner] = weights[at] < 0 ? -1 : 1;
    }
  }

  private loadBlock(coarser: Context, coarsening: Coarsening, cell: number, joined: boolean): void {
    const { child, at } = this;
    const { cells } = coarser.cells.level;
    for (let direction = 0, rest = cell; direction < 3; direction++) {
      child[direction] = rest % coarsening[direction].parents.length;
      rest = (rest / coarsening[direction].parents.length) | 0;
    }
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
        if (near >= 0 && joined) this.cells[corner] = near;
        if (near === Boundary.wall && coarser.viscous) this.mirrors[corner] = -1;
      }
    }
  }
}
