import { GAMMA } from "../solver/constants.ts";
import { isDual, type AnyLevel } from "../solver/dual/levels.ts";
import { BlockStencil, DualStencil, type Stencil } from "./stencils.ts";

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
  const weights = new Float32Array(flow.count);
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

/** Which cells lie in a boundary layer or wake. */
function layerCells(flow: Stencil, centres: Float64Array, mach: number): Uint8Array {
  const inside = new Uint8Array(flow.count);
  for (const line of flow.wallLines()) {
    let cell = -1;
    for (const next of line) {
      if (cell >= 0) {
        const step = (axis: number): number => centres[3 * next + axis] - centres[3 * cell + axis];
        const defect = speedDefect(flow, cell, mach);
        const shear = (defect - speedDefect(flow, next, mach)) / Math.hypot(step(0), step(1), step(2));
        if (shear < EDGE_SHEAR && defect < CORE_DEFECT) break;
        inside[cell] = 1;
      }
      cell = next;
    }
  }
  return inside;
}

/**
 * The wave drag coefficient: the momentum that the stream loses to the entropy made in shock cells. Entropy
 * from boundary layers, and from the scheme's error at the nose, is only carried through them and does not count.
 * `area` is the reference area in reference chords.
 */
export function waveDrag(
  level: AnyLevel,
  state: Float64Array,
  { mach, viscous, area }: { mach: number; viscous: boolean; area: number },
): number {
  const flow = isDual(level) ? new DualStencil(level, state) : new BlockStencil(level, state);
  let layer: Uint8Array | undefined;
  const isInLayer = (cell: number): boolean =>
    viscous && (layer ??= layerCells(flow, level.centres, mach))[cell] > 0;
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
