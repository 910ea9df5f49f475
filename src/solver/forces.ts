import type { Triple } from "../mesh/mesh.ts";
import type { Sample } from "./backend.ts";
import type { Settings } from "./conditions.ts";

/** What one cycle leaves in the history. */
export interface Reading {
  readonly residual: number;
  /** See `Sample`. Absent from the histories of checkpoints that had no acceleration. */
  readonly change?: number;
  /** In degrees. */
  readonly alpha: number;
  readonly cl: number;
  readonly cd: number;
  readonly cm: number;
  readonly cdPressure: number;
  readonly cdFriction: number;
}

/** Turns body-axis sums into coefficients. A sample with an impossible state reads as NaN throughout. */
export function readingOf(sample: Sample, { method, area, momentCentre }: Settings): Reading {
  const { velocity, pressureForce, frictionForce } = sample;
  const up = method.dimension - 1;
  const speed = sample.faults === 0 ? Math.hypot(velocity[0], velocity[up]) : NaN;
  const scale = 1 / (0.5 * speed * speed * area);
  const drag = (force: Triple): number =>
    (scale * (force[0] * velocity[0] + force[up] * velocity[up])) / speed;
  const [axial, normal] = [0, up].map((axis) => pressureForce[axis] + frictionForce[axis]);
  return {
    residual: sample.faults === 0 ? sample.residual : NaN,
    change: sample.change,
    alpha: (Math.atan2(velocity[up], velocity[0]) * 180) / Math.PI,
    cl: (scale * (normal * velocity[0] - axial * velocity[up])) / speed,
    cd: drag(pressureForce) + drag(frictionForce),
    cm: scale * (sample.moment + momentCentre[0] * normal - momentCentre[up] * axial),
    cdPressure: drag(pressureForce),
    cdFriction: drag(frictionForce),
  };
}

export function isFiniteReading(reading: Reading): boolean {
  return Object.values(reading).every(Number.isFinite);
}
