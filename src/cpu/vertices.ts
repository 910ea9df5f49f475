import { Range, type Links } from "../mesh/unstructured/links.ts";
import type { DualLevel } from "../solver/dual/levels.ts";
import { forEachWallLink } from "../solver/dual/wall-flow.ts";

/** A level of an unstructured mesh, as `Cells` is of a block. A cell is the volume round a vertex, and its sides are its links. */
export class Vertices {
  readonly dual = true;
  readonly count: number;
  readonly links: Links;
  readonly wall: { cell: number; side: number }[] = [];

  constructor(readonly level: DualLevel) {
    this.count = level.volumes.length;
    this.links = level.links;
    forEachWallLink(level, (link, cell) => this.wall.push({ cell, side: link - this.link(cell, 0) }));
  }

  link(cell: number, side: number): number {
    return this.links.ranges[Range.width * cell] + side;
  }

  /** The side at which one kind of a cell's links begins; see `Range`. */
  sideAt(cell: number, kind: number): number {
    return this.links.ranges[Range.width * cell + kind] - this.links.ranges[Range.width * cell];
  }

  sidesOf(cell: number): number {
    return this.sideAt(cell, Range.end);
  }

  neighbour(cell: number, side: number): number {
    return this.links.near[this.link(cell, side)];
  }

  inward(cell: number, side: number): number {
    return this.links.seconds[this.link(cell, side)];
  }

  boundaryCentre(cell: number, side: number, axis: number): number {
    return this.links.steps[3 * this.link(cell, side) + axis];
  }
}
