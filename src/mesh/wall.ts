import {
  Boundary,
  nodeIndex,
  cellIndex,
  tripleAt,
  type Mesh,
  type BoundaryMap,
  type Triple,
} from "./mesh.ts";
import { forEachOnSide, type Metrics } from "./metrics.ts";
import { Side } from "./side-faces.ts";

/** One face of the wall. Forces, plots and files read these, and need not know where a mesh keeps its wall. */
export interface WallFace {
  /** Its place round the section, and its strip along the span. */
  readonly i: number;
  readonly k: number;
  /** The cell on it, and the next one out. */
  readonly cell: number;
  readonly second: number;
  /** Its nodes: two in the order of `i`, and on a wing the two outboard of those, in the same order. */
  readonly nodes: readonly number[];
  /** The side of the block that it lies on, and its index there. */
  readonly side: number;
  readonly index: number;
}

type Block = Pick<Mesh, "dimension" | "cells" | "boundaries">;

const walls = new WeakMap<BoundaryMap, readonly WallFace[]>();

function findWall({ dimension, cells, boundaries }: Block): WallFace[] {
  const wall: WallFace[] = [];
  const side = Side.jMin;
  forEachOnSide(cells, side, (index, i, j, k) => {
    if (boundaries[side][index] !== Boundary.wall) return;
    const edge = (station: number): number[] => [i, i + 1].map((n) => nodeIndex(cells, n, j, station));
    const nodes = dimension === 2 ? edge(k) : [...edge(k), ...edge(k + 1)];
    wall.push({
      i,
      k,
      cell: cellIndex(cells, i, j, k),
      second: cellIndex(cells, i, j + 1, k),
      nodes,
      side,
      index,
    });
  });
  return wall;
}

/** The wall's faces, round the section and then along the span. */
export function wallOf(block: Block): readonly WallFace[] {
  const wall = walls.get(block.boundaries) ?? findWall(block);
  walls.set(block.boundaries, wall);
  return wall;
}

/** The faces of each span station. A section has one. */
export function stripsOf<Face extends Pick<WallFace, "k">>(faces: readonly Face[]): Face[][] {
  const strips: Face[][] = [];
  for (const face of faces) (strips[face.k] ??= []).push(face);
  return strips.filter((strip) => strip.length > 0);
}

/** The wall's nodes round the section, at each span station from the root to the tip. */
export function wallRings(block: Block): number[][] {
  const ring = (strip: readonly WallFace[], first: number): number[] => [
    strip[0].nodes[first],
    ...strip.map(({ nodes }) => nodes[first + 1]),
  ];
  const strips = stripsOf(wallOf(block));
  const outboard = block.dimension === 3 ? strips.map((strip) => ring(strip, 2)) : [];
  return [...strips.slice(0, 1).map((strip) => ring(strip, 0)), ...outboard];
}

/** A face's area vector, out of the body. */
export function areaOf({ faces }: Metrics, { side, nodes }: WallFace): Triple {
  return tripleAt(faces[side >> 1], nodes[0]);
}

export function centreOf({ sideCentres }: Metrics, { side, index }: WallFace): Triple {
  return tripleAt(sideCentres[side], index);
}
