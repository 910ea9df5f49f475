// The fourth-order scheme (Zingg, De Rango, Nemec and Pulliam 2000), as sums of fluxes between pairs of cells.
import { clear, type Cells } from "../context.ts";
import { Face } from "./face.ts";

/** Two cells in line, and the face that their flux goes through. A negative area subtracts it. */
export interface Pair {
  from: number;
  to: number;
  readonly face: Face;
}

/** Sets `sum` to a weighted sum of faces, with the given span: the steps of some of them, end to end. */
function combine(
  sum: Face,
  faces: readonly Face[],
  weights: readonly number[],
  crossed: readonly Face[],
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  let depth = 0;
  for (let n = 0; n < faces.length; n++) {
    const face = faces[n];
    x += weights[n] * face.area * face.x;
    y += weights[n] * face.area * face.y;
    z += weights[n] * face.area * face.z;
  }
  sum.area = Math.sign(weights[1]) * Math.sqrt(x * x + y * y + z * z);
  sum.x = x / sum.area;
  sum.y = y / sum.area;
  sum.z = z / sum.area;
  clear(sum.span);
  for (const { span, area, conductance } of crossed) {
    for (let axis = 0; axis < 3; axis++) sum.span[axis] += span[axis];
    depth += area / conductance;
  }
  sum.conductance = sum.area / depth;
}

/** Whether a face has two cells on both sides, on one smooth line. A cut that folds the mesh is not smooth. */
export function isWide(cells: Cells, cell: number, side: number): boolean {
  const near = cells.neighbour(cell, side);
  if (near < 0 || cells.neighbour(near, side ^ 1) !== cell) return false;
  return cells.neighbour(cell, side ^ 1) >= 0 && cells.neighbour(near, side) >= 0;
}

/** The face that comes before a cell's `side`, or after it, facing the same way. */
export function loadInLine(face: Face, cells: Cells, cell: number, side: number, after: boolean): void {
  if (after) return face.load(cells, cells.neighbour(cell, side), side);
  face.load(cells, cell, side ^ 1);
  face.x = -face.x;
  face.y = -face.y;
  face.z = -face.z;
  for (let axis = 0; axis < 3; axis++) face.span[axis] = -face.span[axis];
}

const WEIGHTS = [
  [1 / 12, 14 / 12, 1 / 12],
  [-1 / 12, -1 / 12, 0],
  [0, -1 / 12, -1 / 12],
];

/**
 * A fourth-order flux is 4/3 of the second-order one, less 1/6 of each of the two that skip a cell across the same
 * face. For a linear flux that is the difference (1, -8, 0, 8, -1) / 12, and in pairs it keeps what the two-cell flux
 * keeps: kinetic energy, and a uniform total enthalpy (Pirozzoli 2010). The three vectors sum to the face's own.
 */
export class WideFace {
  readonly pairs: readonly Pair[] = WEIGHTS.map(() => ({ from: 0, to: 0, face: new Face() }));
  private readonly faces = [new Face(), new Face(), new Face()];
  private readonly crossed = [this.faces.slice(1, 2), this.faces.slice(0, 2), this.faces.slice(1)];
  private cells?: Cells;
  private loaded = -1;

  /** The face must have two cells beyond it. Behind it there may be one, and then a pair starts from a boundary code. */
  load(cells: Cells, cell: number, side: number): void {
    const { faces, pairs } = this;
    // A Jacobian asks for the same face many times over.
    if (cells === this.cells && cells.sides * cell + side === this.loaded) return;
    this.cells = cells;
    this.loaded = cells.sides * cell + side;
    const near = cells.neighbour(cell, side);
    loadInLine(faces[0], cells, cell, side, false);
    faces[1].load(cells, cell, side);
    loadInLine(faces[2], cells, cell, side, true);
    for (let n = 0; n < pairs.length; n++) {
      const pair = pairs[n];
      pair.from = n === 1 ? cells.neighbour(cell, side ^ 1) : cell;
      pair.to = n === 2 ? cells.neighbour(near, side) : near;
      combine(pair.face, faces, WEIGHTS[n], this.crossed[n]);
    }
  }
}
