import { wallOf } from "../../mesh/wall.ts";
import {
  CFL_GROWTH,
  FREE_STREAM_PRESSURE,
  LARGEST_STATE,
  LEAST_STATE,
  STEERING_LEAD,
} from "../../solver/constants.ts";
import { WIDTH, type AnyKernel } from "../context.ts";
import { turned, turnFor } from "../physics/steering.ts";
import { loadOn } from "../physics/wall-load.ts";

/** Sums the residual and the wall forces, then moves the far-field vortex and the CFL number on. */
export const measure: AnyKernel<"measure"> = (context, call) => {
  const { cells, conditions } = context;
  const { state, residual } = context.fields;
  const { level } = cells;
  let squares = 0;
  let faults = 0;
  for (let cell = 0; cell < cells.count; cell++) {
    const density = 1 + state[WIDTH * cell];
    const pressure = FREE_STREAM_PRESSURE + state[WIDTH * cell + 4];
    squares += (residual[WIDTH * cell] / level.volumes[cell]) ** 2;
    if (!(Math.min(density, pressure) > LEAST_STATE && Math.max(density, pressure) < LARGEST_STATE)) faults++;
  }

  const up = level.dimension - 1;
  const load = loadOn(context, cells.dual ? cells.wall : wallOf(cells.level));
  const { pressureForce, frictionForce } = load;
  const { velocity } = conditions;
  if (call.slot >= 0)
    context.samples[call.slot] = {
      residual: Math.sqrt(squares / cells.count),
      change: conditions.change,
      faults,
      ...load,
      velocity,
    };
  // Kutta-Joukowski: lift is density times speed times circulation.
  const liftTimesSpeed =
    velocity[0] * (pressureForce[up] + frictionForce[up]) -
    velocity[up] * (pressureForce[0] + frictionForce[0]);
  conditions.circulation = conditions.vortex ? liftTimesSpeed / (velocity[0] ** 2 + velocity[up] ** 2) : 0;
  const lift = liftTimesSpeed / Math.hypot(velocity[0], velocity[up]);
  const lead = STEERING_LEAD / conditions.relaxation ** 2;
  const foreseenLift = lift + lead * (lift - conditions.lastLift);
  conditions.lastLift = lift;
  if (call.still) return;
  conditions.cfl = Math.min(conditions.cflLimit, CFL_GROWTH * conditions.cfl);
  if (conditions.turnGain > 0 && !call.held)
    conditions.velocity = turned(velocity, up, turnFor(conditions, foreseenLift));
};
