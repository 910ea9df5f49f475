import { FREE_STREAM_PRESSURE, GAMMA } from "../../solver/constants.ts";
import type { Face } from "./face.ts";

/** The gas in one cell, unpacked from a state. Kernels reuse instances, so loops allocate nothing. */
export class Flow {
  density = 0.5;
  u = 0.5;
  v = 0.5;
  w = 0.5;
  /** Pressure less its free-stream value. */
  gauge = 0.5;
  pressure = 0.5;
  /** The squared speed of sound, which in our units is also the temperature. */
  soundSquared = 0.5;
  /** Total enthalpy per unit mass. */
  enthalpy = 0.5;

  load(state: Float64Array, at: number): void {
    this.density = 1 + state[at];
    this.u = state[at + 1];
    this.v = state[at + 2];
    this.w = state[at + 3];
    this.gauge = state[at + 4];
    this.pressure = FREE_STREAM_PRESSURE + this.gauge;
    this.soundSquared = (GAMMA * this.pressure) / this.density;
    this.enthalpy =
      this.soundSquared / (GAMMA - 1) + 0.5 * (this.u * this.u + this.v * this.v + this.w * this.w);
  }

  /** Adds the Euler flux through `face`. Gauge pressure serves, since a cell's faces sum to zero. */
  addFlux(face: Face, flux: Float64Array): void {
    const massFlux = this.density * (this.u * face.x + this.v * face.y + this.w * face.z) * face.area;
    const force = this.gauge * face.area;
    flux[0] += massFlux;
    flux[1] += massFlux * this.u + force * face.x;
    flux[2] += massFlux * this.v + force * face.y;
    flux[3] += massFlux * this.w + force * face.z;
    flux[4] += massFlux * this.enthalpy;
  }
}

/** Writes mass, momentum and total energy per unit volume, each less a constant, from a state. */
export function toConserved(state: Float64Array, at: number, conserved: Float64Array): void {
  const density = 1 + state[at];
  const speedSquared = state[at + 1] ** 2 + state[at + 2] ** 2 + state[at + 3] ** 2;
  conserved[0] = state[at];
  for (let n = 1; n < 4; n++) conserved[n] = density * state[at + n];
  conserved[4] = state[at + 4] / (GAMMA - 1) + 0.5 * density * speedSquared;
}
