import { Boundary, dot, sideFace, tripleAt } from "../mesh/mesh.ts";
import { cellStrides, nodeStrides, type Metrics } from "../mesh/metrics.ts";
import { Range } from "../mesh/unstructured/links.ts";
import { FREE_STREAM_PRESSURE } from "../solver/constants.ts";
import type { DualLevel } from "../solver/dual/levels.ts";
import { FIELD_WIDTHS } from "../solver/fields.ts";

const WIDTH = FIELD_WIDTHS.state;

/** A flow on a mesh, seen a cell and its faces at a time. */
export abstract class Stencil {
  /** Of the present cell. */
  abstract readonly sides: number;

  constructor(
    readonly count: number,
    private readonly state: Float64Array,
  ) {}

  abstract moveTo(cell: number): void;
  /** The cell across a side, through any cut. At a boundary it is the cell itself. */
  abstract beyond(side: number): number;
  /** A component of a side's outward area vector. */
  abstract area(side: number, axis: number): number;
  /** The cells along each line that leads away from a wall or a wake cut. */
  abstract wallLines(): Iterable<Iterable<number>>;

  density(cell: number): number {
    return 1 + this.state[WIDTH * cell];
  }

  velocity(cell: number, axis: number): number {
    return this.state[WIDTH * cell + 1 + axis];
  }

  pressure(cell: number): number {
    return FREE_STREAM_PRESSURE + this.state[WIDTH * cell + 4];
  }

  speedSquared(cell: number): number {
    return this.velocity(cell, 0) ** 2 + this.velocity(cell, 1) ** 2 + this.velocity(cell, 2) ** 2;
  }
}

/** Sides count as in `BoundaryMap`. */
export class BlockStencil extends Stencil {
  readonly sides: number;
  private readonly cellSteps: readonly number[];
  private readonly nodeSteps: readonly number[];
  private readonly index = [0, 0, 0];
  private cell = 0;
  private node = 0;

  constructor(
    readonly level: Metrics,
    state: Float64Array,
  ) {
    super(level.volumes.length, state);
    this.sides = 2 * level.dimension;
    this.cellSteps = cellStrides(level.cells);
    this.nodeSteps = nodeStrides(level.cells);
  }

  moveTo(cell: number): void {
    const { index, cellSteps, nodeSteps } = this;
    index[0] = cell % cellSteps[1];
    index[1] = Math.floor((cell % cellSteps[2]) / cellSteps[1]);
    index[2] = Math.floor(cell / cellSteps[2]);
    this.cell = cell;
    this.node = index[0] + nodeSteps[1] * index[1] + nodeSteps[2] * index[2];
  }

  beyond(side: number): number {
    const { index, cell } = this;
    const { cells, boundaries } = this.level;
    const direction = side >> 1;
    if (index[direction] !== (side & 1 ? cells[direction] - 1 : 0))
      return cell + (side & 1 ? 1 : -1) * this.cellSteps[direction];
    const code = boundaries[side][sideFace(cells, direction, index[0], index[1], index[2])];
    return code >= 0 ? code : cell;
  }

  area(side: number, axis: number): number {
    const faces = this.level.faces[side >> 1];
    return side & 1
      ? faces[3 * (this.node + this.nodeSteps[side >> 1]) + axis]
      : -faces[3 * this.node + axis];
  }

  *wallLines(): Iterable<Iterable<number>> {
    const [ni, nj, nk] = this.level.cells;
    function* from(foot: number): Iterable<number> {
      for (let j = 0; j < nj; j++) yield foot + j * ni;
    }
    for (let k = 0; k < nk; k++) for (let i = 0; i < ni; i++) yield from(i + ni * nj * k);
  }
}

/** Its cells are the volumes round the vertices. */
export class DualStencil extends Stencil {
  sides = 0;
  private first = 0;
  private cell = 0;

  constructor(
    private readonly level: DualLevel,
    state: Float64Array,
  ) {
    super(level.volumes.length, state);
  }

  moveTo(cell: number): void {
    const { ranges } = this.level.links;
    this.cell = cell;
    this.first = ranges[Range.width * cell + Range.first];
    this.sides = ranges[Range.width * cell + Range.end] - this.first;
  }

  beyond(side: number): number {
    const near = this.level.links.near[this.first + side];
    return near < 0 ? this.cell : near;
  }

  area(side: number, axis: number): number {
    const { normals, areas } = this.level.links;
    return areas[this.first + side] * normals[3 * (this.first + side) + axis];
  }

  *wallLines(): Iterable<Iterable<number>> {
    for (let cell = 0; cell < this.count; cell++) {
      this.moveTo(cell);
      const side = this.level.links.near.subarray(this.first, this.first + this.sides).indexOf(Boundary.wall);
      if (side >= 0) yield this.lineFrom(cell, this.first + side);
    }
  }

  /** Each step is along the edge that lies nearest to the wall's normal. */
  private *lineFrom(foot: number, wall: number): Iterable<number> {
    const { normals, near, steps } = this.level.links;
    for (let cell = foot; cell >= 0;) {
      yield cell;
      this.moveTo(cell);
      cell = -1;
      for (let link = this.first, best = 0; link < this.first + this.sides; link++) {
        const step = tripleAt(steps, link);
        const outward = -dot(step, tripleAt(normals, wall)) / Math.sqrt(dot(step, step));
        if (near[link] >= 0 && outward > best) [cell, best] = [near[link], outward];
      }
    }
  }
}
