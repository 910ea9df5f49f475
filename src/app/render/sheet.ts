/** The surfaces on which the flow is drawn: a section's whole mesh, a slice through a wing's, and a wing's wall. */
import type { Setup } from "../../case/setup.ts";
import { cellIndex, nodeIndex, type Mesh, type Triple } from "../../mesh/mesh.ts";
import { Side } from "../../mesh/side-faces.ts";
import { MODELS } from "../../solver/models/index.ts";
import type { Bounds } from "./camera.ts";
import { nodeAt, wallExtent } from "./skin.ts";

/** Ends a triangle strip. */
export const RESTART_STRIP = 0xffffffff;
/** A mark that is never whole. */
export const NO_MARK = 0.5;

/** Triangles, and how each of their nodes gets its value from the solver's cells. */
export interface Sheet {
  readonly origin: Triple;
  /** x, span and height of each node, from the origin. */
  readonly positions: Float32Array<ArrayBuffer>;
  /** Three for each node. The mesh's lines are where one of them is whole. */
  readonly marks: Float32Array<ArrayBuffer>;
  /** The nodes of triangle strips. */
  readonly strips: Uint32Array<ArrayBuffer>;
  /** The cells that are averaged for each node; -1 where there are fewer than four. */
  readonly around: Int32Array<ArrayBuffer>;
  /** A share and a stride for each node. Each of its cells is first mixed by that share with the one so far after it. */
  readonly blend: Float32Array<ArrayBuffer>;
  /** The x and heights, in the shape's units, outside which it is not drawn. */
  readonly window?: Bounds;
  /** The cell at a place in a triangle: its index in the state, and its indices for a reader. */
  cellOf(corners: Triple, shares: readonly number[]): { index: number; cell: readonly number[] };
}

interface SheetNode {
  readonly place: Triple;
  readonly cells: readonly number[];
  readonly blend: number;
}

export function sheetNodes(
  { dimension, reference: { quarterChord } }: Pick<Mesh, "dimension" | "reference">,
  count: number,
  nodeOf: (node: number) => SheetNode & { stride: number; marks: Triple },
): Omit<Sheet, "strips" | "cellOf"> {
  const origin: Triple = dimension === 3 ? quarterChord : [quarterChord[0], 0, quarterChord[1]];
  const [positions, marks, blend] = [3, 3, 2].map((width) => new Float32Array(width * count));
  const around = new Int32Array(4 * count).fill(-1);
  for (let node = 0; node < count; node++) {
    const found = nodeOf(node);
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * node + axis] = found.place[axis] - origin[axis];
      marks[3 * node + axis] = found.marks[axis];
    }
    for (let n = 0; n < Math.min(4, found.cells.length); n++) around[4 * node + n] = found.cells[n];
    blend[2 * node] = found.blend;
    blend[2 * node + 1] = found.stride;
  }
  return { origin, positions, marks, around, blend };
}

export function forEachTriangle({ strips }: Sheet, visit: (a: number, b: number, c: number) => void): void {
  for (let at = 2; at < strips.length; at++) {
    if (strips[at] === RESTART_STRIP) at += 2;
    else visit(strips[at - 2], strips[at - 1], strips[at]);
  }
}

/** A grid of `ni` by `nj` quadrilaterals, with a strip for each row. `cellOf` gives the cell that one lies in. */
function gridOf(
  mesh: Mesh,
  [ni, nj]: readonly [number, number],
  stride: number,
  nodeOf: (a: number, b: number) => SheetNode,
  cellOf: (a: number, b: number) => Triple,
): Sheet {
  const row = ni + 1;
  const strips = new Uint32Array((2 * row + 1) * nj).fill(RESTART_STRIP);
  for (let j = 0; j < nj; j++)
    for (let n = 0; n < 2 * row; n++) strips[(2 * row + 1) * j + n] = (n >> 1) + row * (j + (n & 1));
  return {
    ...sheetNodes(mesh, row * (nj + 1), (node) => {
      const [a, b] = [node % row, Math.floor(node / row)];
      const { place, cells, blend } = nodeOf(a, b);
      return { place, cells, blend, stride, marks: [a, b, NO_MARK] };
    }),
    strips,
    cellOf(corners) {
      const cell = cellOf(
        Math.min(...corners.map((node) => node % row)),
        Math.floor(Math.min(...corners) / row),
      );
      return { index: cellIndex(mesh.cells, ...cell), cell };
    },
  };
}

/** The cells on either side of a node, along one direction that has them from `first` up to `end`. */
function beside(node: number, first: number, end: number): number[] {
  return [node - 1, node].filter((cell) => cell >= first && cell < end);
}

/** The cells of layer `k` round a node, those across a cut included. */
function cellsAround({ cells, boundaries }: Mesh, i: number, j: number, k: number): number[] {
  const [ni, nj] = cells;
  const found: number[] = [];
  for (const b of beside(j, 0, nj)) {
    for (const a of beside(i, 0, ni)) {
      found.push(cellIndex(cells, a, b, k));
      if (j === 0) found.push(boundaries[Side.jMin][a + ni * k]);
      if (i === 0 || i === ni) found.push(boundaries[i === 0 ? 0 : 1][b + nj * k]);
    }
  }
  return found.filter((cell, index) => cell >= 0 && found.indexOf(cell) === index);
}

export function planeOf(mesh: Mesh): Sheet {
  const nodeOf = (i: number, j: number): SheetNode => ({
    place: nodeAt(mesh, i, j, 0),
    cells: cellsAround(mesh, i, j, 0),
    blend: 0,
  });
  return gridOf(mesh, [mesh.cells[0], mesh.cells[1]], 0, nodeOf, (i, j) => [i, j, 0]);
}

const saturate = (value: number): number => Math.min(1, Math.max(0, value || 0));

/** The plane at `y` through a wing's mesh. The mesh's own planes fan out, so each spanwise line is cut by itself. */
export function sliceOf(mesh: Mesh, y: number): Sheet {
  const { cells, points } = mesh;
  const [ni, nj, nk] = cells;
  const yOf = (i: number, j: number, k: number): number => points[3 * nodeIndex(cells, i, j, k) + 1];
  const layerOf = (i: number, j: number): number => {
    let k = 0;
    while (k < nk - 1 && yOf(i, j, k + 1) <= y) k++;
    return k;
  };
  const nodeOf = (i: number, j: number): SheetNode => {
    const k = layerOf(i, j);
    const [inner, outer] = [nodeAt(mesh, i, j, k), nodeAt(mesh, i, j, k + 1)];
    const share = saturate((y - inner[1]) / (outer[1] - inner[1]));
    const along = (axis: number): number => inner[axis] + share * (outer[axis] - inner[axis]);
    const centre = (layer: number): number => (yOf(i, j, layer) + yOf(i, j, layer + 1)) / 2;
    const before = Math.max(0, Math.min(nk - 2, share < 0.5 ? k - 1 : k));
    return {
      place: [along(0), along(1), along(2)],
      cells: cellsAround(mesh, i, j, before),
      blend: saturate((y - centre(before)) / (centre(before + 1) - centre(before))),
    };
  };
  const stride = nk > 1 ? ni * nj : 0;
  return gridOf(mesh, [ni, nj], stride, nodeOf, (i, j) => [i, j, layerOf(i, j)]);
}

/** A wing's wall. Inviscid flow is extrapolated to it, as it is for the forces. */
export function wallOf({ mesh, levels: [level], options }: Setup): Sheet {
  const { cells } = mesh;
  const { first, end, layers } = wallExtent(mesh);
  const { viscous } = MODELS[options.model];
  const nodeOf = (a: number, k: number): SheetNode => {
    const [round, along] = [beside(first + a, first, end), beside(k, 0, layers)];
    return {
      place: nodeAt(mesh, first + a, 0, k),
      cells: along.flatMap((layer) => round.map((i) => cellIndex(cells, i, 0, layer))),
      blend: viscous ? 0 : -level.weights[1][nodeIndex(cells, round[0], 0, along[0])],
    };
  };
  return gridOf(mesh, [end - first, layers], cells[0], nodeOf, (a, k) => [first + a, 0, k]);
}
