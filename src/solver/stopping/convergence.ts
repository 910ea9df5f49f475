import { dot, tripleAt, type Triple } from "../../mesh/mesh.ts";
import { wallOf, areaOf } from "../../mesh/wall.ts";
import { isDual, type AnyLevel } from "../dual/levels.ts";
import { forEachWallLink } from "../dual/wall-flow.ts";
import type { Reading } from "../forces.ts";
import type { Method } from "../method.ts";

/** The most cycles between two looks at a case. */
export const BATCH = 5;
/** Settled forces: CL to 0.1%, or to the floor when it is near zero, and CD to half a count. */
export const LIFT_TOLERANCE = { share: 1e-3, floor: 5e-5 };
export const DRAG_TOLERANCE = 5e-5;
/** Forces that hold still while the residual has barely fallen have not felt the far field yet. */
export const LEAST_ORDERS = 2.5;
/** The forces are watched over the last third of the cycles, within these limits, so that slow runs are watched for longer. */
const WINDOW = { share: 1 / 3, plain: [4, Infinity], accelerated: [3, 12] };
/** The most that the movement still to come is taken to exceed the movement seen. */
const LARGEST_TAIL = 3;
/**
 * Acceleration can hold the forces still while the flow is far from settled, so the change that a cycle proposes
 * must be small too. It bounds the error in drag by about this factor, which grows as a tilt of the lift would.
 * More of an unstructured mesh's unknowns lie near the wall, where the change is greatest, so its mean is the larger there.
 */
const DRAG_PER_CHANGE = { plain: 0.06, perLiftSquared: { block: 0.3, dual: 0.1 } };
/** The same for the lift, which can creep as a boundary layer settles. A lift below the last is zero by symmetry. */
const LIFT_PER_CHANGE = { inviscid: 3.5, viscous: 1.5, symmetric: 5e-6 };

export function liftTolerance(cl: number): number {
  return Math.max(LIFT_TOLERANCE.share * Math.abs(cl), LIFT_TOLERANCE.floor);
}

function spread(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

/** What a history's progress is read from: the change that a cycle proposes if that is known, else the residual. */
export function errorsOf(history: readonly Reading[]): number[] {
  const accelerated = Boolean(history.at(-1)?.change);
  return history.map(({ change, residual }) => (accelerated ? change || Infinity : residual));
}

/**
 * How far the forces may be from where they are going, in tolerances. If an error shrinks by q over the window,
 * q / (1 - q) times the movement in the window is still to come.
 */
export function unsettled(history: readonly Reading[], { dual }: Pick<Method, "dual"> = {}): number {
  const { cl = 0, cdFriction = 0, change = 0 } = history.at(-1) ?? {};
  const [least, most] = change ? WINDOW.accelerated : WINDOW.plain;
  const cycles = Math.min(most, Math.max(least, Math.ceil(WINDOW.share * history.length)));
  if (history.length <= cycles) return Infinity;
  const window = history.slice(-cycles - 1);
  const errors = errorsOf(window);
  const shrink = errors[cycles] / errors[0];
  const tail = shrink < 1 ? Math.min(LARGEST_TAIL, Math.max(1, shrink / (1 - shrink))) : LARGEST_TAIL;
  const creep =
    Math.abs(cl) < LIFT_PER_CHANGE.symmetric ? 0 : LIFT_PER_CHANGE[cdFriction ? "viscous" : "inviscid"];
  const tilt = DRAG_PER_CHANGE.perLiftSquared[dual ? "dual" : "block"];
  return Math.max(
    (change * creep) / liftTolerance(cl),
    (tail * spread(window.map((reading) => reading.cl))) / liftTolerance(cl),
    (tail * spread(window.map((reading) => reading.cd))) / DRAG_TOLERANCE,
    (change * (DRAG_PER_CHANGE.plain + tilt * cl * cl)) / DRAG_TOLERANCE,
  );
}

export function forcesSettled(history: readonly Reading[], method?: Pick<Method, "dual">): boolean {
  return unsettled(history, method) <= 1;
}

/** The RMS density residual of a uniform stream, which only the cells on the wall contribute to. */
export function freeStreamResidual(level: AnyLevel, velocity: Triple): number {
  if (isDual(level)) {
    const { volumes, links } = level;
    const rates = new Float64Array(volumes.length);
    forEachWallLink(level, (link, vertex) => {
      rates[vertex] += (dot(velocity, tripleAt(links.normals, link)) * links.areas[link]) / volumes[vertex];
    });
    return Math.sqrt(rates.reduce((sum, rate) => sum + rate * rate, 0) / volumes.length);
  }
  let squares = 0;
  for (const face of wallOf(level)) {
    const [x, y, z] = areaOf(level, face);
    squares += ((velocity[0] * x + velocity[1] * y + velocity[2] * z) / level.volumes[face.cell]) ** 2;
  }
  return Math.sqrt(squares / level.volumes.length);
}
