import { sideFace } from "../mesh/mesh.ts";
import { cellStrides, nodeStrides, type Metrics } from "../mesh/metrics.ts";
import { FREE_STREAM_PRESSURE, GAMMA } from "../solver/constants.ts";
import { FIELD_WIDTHS } from "../solver/fields.ts";

const WIDTH = FIELD_WIDTHS.state;
/** A shock cell's Mach number along the pressure gradient (the sensor of Lovely and Haimes) is at least this. */
const LEAST_NORMAL_MACH = 0.95;
/** Its pressure rises by at least this share from cell to cell. In a smooth compression the rise vanishes with the mesh size. */
const LEAST_RISE = 0.01;
/**
 * The weight of the sensed cells, and of each layer of cells around them. Entropy wiggles for a few cells
 * on either side of a captured shock, and a region that fades out averages the wiggles away.
 */
const WEIGHTS = [1, 1, 1, 0.75, 0.5, 0.25];
/** A boundary layer or wake ends where its shear, in free-stream speeds a chord, falls below this. */
const EDGE_SHEAR = 2;
/** Gas that has lost this share of its speed is inside the layer even without shear, as in a separation bubble. */
const CORE_DEFECT = 0.3;

/** A flow on a mesh, seen a cell and its faces at a time. Sides count as in `BoundaryMap`. */
class Stencil {
  readonly sides: number;
  private readonly cellSteps: readonly number[];
  private readonly nodeSteps: readonly number[];
  private readonly index = [0, 0, 0];
  private cell = 0;
  private node = 0;

  constructor(
    readonly level: Metrics,
    readonly state: Float64Array,
  ) {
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

  /** The cell across a side, through any cut. At a boundary it is the cell itself. */
  beyond(side: number): number {
    const { index, cell } = this;
    const { cells, boundaries } = this.level;
    const direction = side >> 1;
    if (index[direction] !== (side & 1 ? cells[direction] - 1 : 0))
      return cell + (side & 1 ? 1 : -1) * this.cellSteps[direction];
    const code = boundaries[side][sideFace(cells, direction, index[0], index[1], index[2])];
    return code >= 0 ? code : cell;
  }

  /** A component of a side's outward area vector. */
  area(side: number, axis: number): number {
    const faces = this.level.faces[side >> 1];
    return side & 1
      ? faces[3 * (this.node + this.nodeSteps[side >> 1]) + axis]
      : -faces[3 * this.node + axis];
  }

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

function isInShock(flow: Stencil, cell: number): boolean {
  const pressure = flow.pressure(cell);
  const least = (LEAST_NORMAL_MACH ** 2 * GAMMA * pressure) / flow.density(cell);
  if (flow.speedSquared(cell) < least) return false;
  flow.moveTo(cell);
  let [x, y, z, rise] = [0, 0, 0, 0];
  for (let side = 0; side < flow.sides; side++) {
    const jump = flow.pressure(flow.beyond(side)) - pressure;
    x += jump * flow.area(side, 0);
    y += jump * flow.area(side, 1);
    z += jump * flow.area(side, 2);
    rise = Math.max(rise, jump);
  }
  const along = x * flow.velocity(cell, 0) + y * flow.velocity(cell, 1) + z * flow.velocity(cell, 2);
  return rise >= LEAST_RISE * pressure && along > 0 && along * along >= least * (x * x + y * y + z * z);
}

/** How much each cell belongs to a shock, from 0 to 1. */
function shockWeights(flow: Stencil): Float32Array {
  const weights = new Float32Array(flow.level.volumes.length);
  const cells: number[] = [];
  const take = (cell: number, weight: number): void => {
    if (weights[cell] > 0) return;
    weights[cell] = weight;
    cells.push(cell);
  };
  for (let cell = 0; cell < weights.length; cell++) if (isInShock(flow, cell)) take(cell, WEIGHTS[0]);
  for (let layer = 1, next = 0; layer < WEIGHTS.length; layer++) {
    for (const end = cells.length; next < end; next++) {
      flow.moveTo(cells[next]);
      for (let side = 0; side < flow.sides; side++) take(flow.beyond(side), WEIGHTS[layer]);
    }
  }
  return weights;
}

/**
 * The share of its speed that a cell's gas will lack, for its entropy, once it is back at the free stream's
 * pressure. To first order it is Oswatitsch's entropy rise over gamma R M^2.
 */
function speedDefect(flow: Stencil, cell: number, mach: number): number {
  const temperature = (GAMMA * flow.pressure(cell)) ** (1 / GAMMA) / flow.density(cell);
  return 1 - Math.sqrt(Math.max(0, 1 - (2 * (temperature - 1)) / ((GAMMA - 1) * mach * mach)));
}

/** How many cells of the wall-normal line from `foot` lie in the boundary layer or wake. */
function layerDepth(flow: Stencil, foot: number, mach: number): number {
  const { cells, centres } = flow.level;
  let depth = 0;
  for (let cell = foot; depth < cells[1] - 1; cell += cells[0], depth++) {
    const next = cell + cells[0];
    const step = (axis: number): number => centres[3 * next + axis] - centres[3 * cell + axis];
    const defect = speedDefect(flow, cell, mach);
    const shear = (defect - speedDefect(flow, next, mach)) / Math.hypot(step(0), step(1), step(2));
    if (shear < EDGE_SHEAR && defect < CORE_DEFECT) break;
  }
  return depth;
}

/**
 * The wave drag coefficient: the momentum that the stream loses to the entropy made in shock cells. Entropy
 * from boundary layers, and from the scheme's error at the nose, is only carried through them and does not count.
 * `area` is the reference area in reference chords.
 */
export function waveDrag(
  level: Metrics,
  state: Float64Array,
  { mach, viscous, area }: { mach: number; viscous: boolean; area: number },
): number {
  const flow = new Stencil(level, state);
  const [ni, nj] = level.cells;
  const depths = new Map<number, number>();
  const isInLayer = (cell: number): boolean => {
    if (!viscous) return false;
    const j = Math.floor(cell / ni) % nj;
    const foot = cell - j * ni;
    if (!depths.has(foot)) depths.set(foot, layerDepth(flow, foot, mach));
    return j < (depths.get(foot) ?? 0);
  };
  const defects = new Float64Array(level.volumes.length);
  const defect = (cell: number): number => (defects[cell] ||= speedDefect(flow, cell, mach));
  // The shocks of a supersonic stream fade into waves that no sensor can follow, so there every cell counts.
  const weights = mach >= 1 ? new Float32Array(defects.length).fill(1) : shockWeights(flow);
  let loss = 0;
  for (let cell = 0; cell < weights.length; cell++) {
    if (weights[cell] === 0 || isInLayer(cell)) continue;
    flow.moveTo(cell);
    for (let side = 0; side < flow.sides; side++) {
      const other = flow.beyond(side);
      if (other === cell || isInLayer(other)) continue;
      let outflow = 0;
      for (let axis = 0; axis < 3; axis++) {
        const momentum =
          flow.density(cell) * flow.velocity(cell, axis) + flow.density(other) * flow.velocity(other, axis);
        outflow += (momentum / 2) * flow.area(side, axis);
      }
      loss += (weights[cell] * outflow * (defect(other) - defect(cell))) / 2;
    }
  }
  return Math.max(0, (2 * loss) / (mach * area));
}
