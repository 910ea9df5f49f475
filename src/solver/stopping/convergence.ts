import type { Triple } from "../../mesh/mesh.ts";
import { wallOf, areaOf } from "../../mesh/wall.ts";
import type { Reading } from "../forces.ts";
import type { Level } from "../levels.ts";

/** Cycles between read-backs. */
export const BATCH = 5;
/** Settled forces: CL to 0.1%, or to the floor when it is near zero, and CD to half a count. */
export const LIFT_TOLERANCE = { share: 1e-3, floor: 5e-5 };
export const DRAG_TOLERANCE = 5e-5;
/** Forces that hold still while the residual has barely fallen have not felt the far field yet. */
export const LEAST_ORDERS = 2.5;
/** The forces are watched over the last third of the cycles, so that slow runs are watched for longer. */
const WINDOW = { share: 1 / 3, least: 4 };
/** The most that the movement still to come is taken to exceed the movement seen. */
const LARGEST_TAIL = 3;

export function liftTolerance(cl: number): number {
  return Math.max(LIFT_TOLERANCE.share * Math.abs(cl), LIFT_TOLERANCE.floor);
}

function spread(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/**
 * Whether the forces lie within tolerance of where they are going. If an error shrinks by q over the window,
 * q / (1 - q) times the movement in the window is still to come; the residual supplies q.
 */
export function forcesSettled(history: readonly Reading[]): boolean {
  const cycles = Math.max(WINDOW.least, Math.ceil(WINDOW.share * history.length));
  if (history.length <= cycles) return false;
  const window = history.slice(-cycles - 1);
  const last = window[cycles];
  const shrink = last.residual / window[0].residual;
  const tail = shrink < 1 ? Math.min(LARGEST_TAIL, Math.max(1, shrink / (1 - shrink))) : LARGEST_TAIL;
  return (
    tail * spread(window.map(({ cl }) => cl)) <= liftTolerance(last.cl) &&
    tail * spread(window.map(({ cd }) => cd)) <= DRAG_TOLERANCE
  );
}

/** The RMS density residual of a uniform stream, which only the cells on the wall contribute to. */
export function freeStreamResidual(level: Level, velocity: Triple): number {
  let squares = 0;
  for (const face of wallOf(level)) {
    const [x, y, z] = areaOf(level, face);
    squares += ((velocity[0] * x + velocity[1] * y + velocity[2] * z) / level.volumes[face.cell]) ** 2;
  }
  return Math.sqrt(squares / level.volumes.length);
}
