import { zebraLines, type Line } from "../mesh/lines.ts";
import { cellIndex, nodeIndex, sideFace } from "../mesh/mesh.ts";
import { forEachIndex, neighbourOf, nodeStrides } from "../mesh/metrics.ts";
import { faceSpans } from "../mesh/spans.ts";
import type { Conditions, Sample } from "../solver/backend.ts";
import type { FieldName } from "../solver/fields.ts";
import type { Call, KernelName } from "../solver/kernels.ts";
import type { Level } from "../solver/levels.ts";
import type { Vertices } from "./vertices.ts";

/** Values in a state or flux. 2D flows carry a zero third velocity, so one code serves both dimensions. */
export const WIDTH = 5;

/** A level as lists of cells and their neighbours, so that kernels need no index arithmetic. */
export class Cells {
  readonly dual = false;
  readonly count: number;
  readonly sides: number;
  /** Per cell and side, the cell beyond or a `Boundary` code. */
  readonly neighbours: Int32Array;
  /** Per cell and side, the node at which the face's geometry is stored. */
  readonly faceNodes: Int32Array;
  /** Red or black, like a chessboard. */
  readonly colours: Uint8Array;
  readonly spans: readonly Float64Array[];
  readonly lines: readonly Line[][];

  constructor(
    readonly level: Level,
    viscous: boolean,
  ) {
    const { cells } = level;
    const strides = nodeStrides(cells);
    this.count = level.volumes.length;
    this.sides = 2 * level.dimension;
    this.neighbours = new Int32Array(this.count * this.sides);
    this.faceNodes = new Int32Array(this.count * this.sides);
    this.colours = new Uint8Array(this.count);
    forEachIndex(cells, (i, j, k) => {
      const cell = cellIndex(cells, i, j, k);
      this.colours[cell] = (i + j + k) % 2;
      for (let side = 0; side < this.sides; side++) {
        this.neighbours[cell * this.sides + side] = neighbourOf(level, side, i, j, k);
        this.faceNodes[cell * this.sides + side] =
          nodeIndex(cells, i, j, k) + (side & 1) * strides[side >> 1];
      }
    });
    this.spans = viscous ? faceSpans(level) : [];
    this.lines = zebraLines(level);
  }

  sidesOf(): number {
    return this.sides;
  }

  neighbour(cell: number, side: number): number {
    return this.neighbours[cell * this.sides + side];
  }

  /** The second cell beyond `side`. Across a wake cut the index runs the other way. */
  secondNeighbour(cell: number, side: number): number {
    const near = this.neighbour(cell, side);
    return this.neighbour(near, this.neighbour(near, side ^ 1) === cell ? side : side ^ 1);
  }

  /** The cell from which, with its own, a boundary face's pressure is found. */
  inward(cell: number, side: number): number {
    return this.neighbour(cell, side ^ 1);
  }

  boundaryCentre(cell: number, side: number, axis: number): number {
    return this.level.sideCentres[side][3 * this.sideFace(cell, side) + axis];
  }

  /** Where a boundary cell's face lies in the arrays of that side. */
  sideFace(cell: number, side: number): number {
    const { cells } = this.level;
    const row = (cell / cells[0]) | 0;
    return sideFace(cells, side >> 1, cell % cells[0], row % cells[1], (row / cells[1]) | 0);
  }
}

/** One case on one level: all that a kernel may touch. */
export interface Context<Kind = Cells> {
  readonly cells: Kind;
  readonly fields: Record<FieldName, Float64Array>;
  readonly viscous: boolean;
  readonly conditions: Conditions;
  readonly samples: Sample[];
  readonly matrix?: readonly Float32Array[];
  readonly coarser?: Context<Kind>;
}

export type AnyCells = Cells | Vertices;
export type AnyContext = Context<AnyCells>;

export function isBlock(context: AnyContext): context is Context {
  return !context.cells.dual;
}

export type Kernel<Name extends KernelName, Kind = Cells> = (
  context: Context<Kind>,
  call: Call<Name>,
) => void;
/** One that serves both kinds of mesh, and one in `dual/` that takes a block's place on an unstructured mesh. */
export type AnyKernel<Name extends KernelName> = Kernel<Name, AnyCells>;
export type DualKernel<Name extends KernelName> = Kernel<Name, Vertices>;

/** A kernel whose cells do not depend on each other, and which can so be run on a range of them. */
export type CellKernel<Name extends KernelName, Kind = Cells> = (
  context: Context<Kind>,
  call: Call<Name>,
  first?: number,
  end?: number,
) => void;

export function copyVector(to: Float64Array, target: number, from: Float64Array, source: number): void {
  for (let n = 0; n < WIDTH; n++) to[target + n] = from[source + n];
}

export function clear(values: Float64Array): void {
  for (let n = 0; n < values.length; n++) values[n] = 0;
}
