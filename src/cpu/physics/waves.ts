import type { Conditions } from "../../solver/backend.ts";
import { ACOUSTIC_FLOOR, CONVECTIVE_FLOOR, GAMMA, THIN_FLOOR_SHARE } from "../../solver/constants.ts";
import { WIDTH } from "../context.ts";
import type { Face } from "./face.ts";
import type { Flow } from "./flow.ts";

/**
 * A matrix that shares its eigenvectors with the flux Jacobian A of a face, in the matrix-free form of
 * Swanson and Turkel 1992, extended to the preconditioner G of Weiss and Smith 1995. With P and Q the
 * changes of pressure and of density times normal velocity that a vector x stands for,
 *
 *   M x = identity x + (pressure P / c^2 + cross Q) (1, u, H) + (cross P + normal Q) (0, n, qn).
 *
 * Set the state with one of the `at` methods, then choose the matrix.
 */
export class Waves {
  u = 0.5;
  v = 0.5;
  w = 0.5;
  soundSquared = 0.5;
  normalSpeed = 0.5;
  /** The same, less the speed of a face that moves. */
  relativeSpeed = 0.5;
  cutoff = 0.5;
  laminar = 0;
  /** The two acoustic speeds are `drift` plus and minus `sound`. */
  drift = 0.5;
  sound = 0.5;
  spectralRadius = 0.5;
  /** A floor on all wave speeds, as a share of the spectral radius, above the standard ones. */
  floor = 0.5;

  identity = 0.5;
  pressure = 0.5;
  normal = 0.5;
  cross = 0.5;

  constructor(private readonly face: Face) {}

  atMean(left: Flow, right: Flow, conditions: Conditions): void {
    this.u = 0.5 * (left.u + right.u);
    this.v = 0.5 * (left.v + right.v);
    this.w = 0.5 * (left.w + right.w);
    this.soundSquared = 0.5 * (left.soundSquared + right.soundSquared);
    this.floor = 0;
    this.findSpeeds(conditions);
  }

  /** At the mean of two entries of the `frozen` field. */
  atFrozen(frozen: Float64Array, left: number, right: number, conditions: Conditions): void {
    this.u = 0.5 * (frozen[left] + frozen[right]);
    this.v = 0.5 * (frozen[left + 1] + frozen[right + 1]);
    this.w = 0.5 * (frozen[left + 2] + frozen[right + 2]);
    this.soundSquared = 0.5 * (frozen[left + 3] + frozen[right + 3]);
    this.floor = Math.max(frozen[left + 4], frozen[right + 4]) * (left === right ? 1 : this.face.weight);
    this.findSpeeds(conditions);
  }

  private findSpeeds({ cutoff, laminar, pitchRate }: Conditions): void {
    const { face } = this;
    this.cutoff = cutoff;
    this.laminar = laminar;
    this.normalSpeed = this.u * face.x + this.v * face.y + this.w * face.z;
    this.relativeSpeed = this.normalSpeed - pitchRate * face.sweep;
    this.drift = 0.5 * (1 + cutoff) * this.relativeSpeed;
    this.sound = Math.sqrt((this.relativeSpeed - this.drift) ** 2 + cutoff * this.soundSquared);
    this.spectralRadius = Math.abs(this.drift) + this.sound;
  }

  /** G |A / G| times the area, with floors under the wave speeds. */
  absolute(): void {
    const { drift, sound, spectralRadius, relativeSpeed, cutoff } = this;
    const acousticFloor = Math.max(ACOUSTIC_FLOOR, this.floor) * spectralRadius;
    const fast = Math.max(Math.abs(drift + sound), acousticFloor);
    const slow = Math.max(Math.abs(drift - sound), acousticFloor);
    const thin = Math.min(1, Math.max(THIN_FLOOR_SHARE, 2 * this.face.weight - 1));
    const thickness = this.laminar ? thin * thin * thin : thin;
    const convective = Math.max(
      Math.abs(relativeSpeed),
      Math.max(CONVECTIVE_FLOOR * thickness, this.floor) * spectralRadius,
    );
    // On the two acoustic waves the modulus is the straight line `offset + slope * speed`.
    const slope = (fast - slow) / (2 * sound);
    const offset = 0.5 * (fast + slow) - slope * drift;
    const { area } = this.face;
    this.identity = area * convective;
    this.pressure = area * (offset / cutoff + slope * relativeSpeed - convective);
    this.normal = area * (offset + slope * relativeSpeed - convective);
    this.cross = area * slope;
  }

  /** The part of A, times the area, that carries waves out of the cell (1) or into it (-1). */
  split(sign: 1 | -1): void {
    this.absolute();
    const { area } = this.face;
    this.identity = 0.5 * (area * this.relativeSpeed + sign * this.identity);
    this.pressure *= 0.5 * sign;
    this.normal *= 0.5 * sign;
    this.cross = 0.5 * (area + sign * this.cross);
  }

  /** G times the number that `identity` holds. */
  precondition(): void {
    this.pressure = this.identity * (1 / this.cutoff - 1);
    this.normal = 0;
    this.cross = 0;
  }

  /** Adds M x to `sum`. */
  addProduct(x: Float64Array, at: number, sum: Float64Array): void {
    const { u, v, w, face, normalSpeed } = this;
    const kinetic = 0.5 * (u * u + v * v + w * w);
    const p = (GAMMA - 1) * (kinetic * x[at] - u * x[at + 1] - v * x[at + 2] - w * x[at + 3] + x[at + 4]);
    const q = face.x * x[at + 1] + face.y * x[at + 2] + face.z * x[at + 3] - normalSpeed * x[at];
    const mass = (this.pressure * p) / this.soundSquared + this.cross * q;
    const force = this.cross * p + this.normal * q;
    sum[0] += this.identity * x[at] + mass;
    sum[1] += this.identity * x[at + 1] + mass * u + force * face.x;
    sum[2] += this.identity * x[at + 2] + mass * v + force * face.y;
    sum[3] += this.identity * x[at + 3] + mass * w + force * face.z;
    sum[4] +=
      this.identity * x[at + 4] + mass * (this.soundSquared / (GAMMA - 1) + kinetic) + force * normalSpeed;
  }

  /** Adds the transpose of M, times y, to `sum`. */
  addTransposedProduct(y: Float64Array, at: number, sum: Float64Array): void {
    const { u, v, w, face, normalSpeed } = this;
    const kinetic = 0.5 * (u * u + v * v + w * w);
    const enthalpy = this.soundSquared / (GAMMA - 1) + kinetic;
    const mass = y[at] + u * y[at + 1] + v * y[at + 2] + w * y[at + 3] + enthalpy * y[at + 4];
    const force = face.x * y[at + 1] + face.y * y[at + 2] + face.z * y[at + 3] + normalSpeed * y[at + 4];
    const p = (GAMMA - 1) * ((this.pressure * mass) / this.soundSquared + this.cross * force);
    const q = this.cross * mass + this.normal * force;
    sum[0] += this.identity * y[at] + p * kinetic - q * normalSpeed;
    sum[1] += this.identity * y[at + 1] - p * u + q * face.x;
    sum[2] += this.identity * y[at + 2] - p * v + q * face.y;
    sum[3] += this.identity * y[at + 3] - p * w + q * face.z;
    sum[4] += this.identity * y[at + 4] + p;
  }

  /** Adds M to a block that is stored by rows. */
  addMatrix(block: Float64Array): void {
    const { u, v, w, face, normalSpeed } = this;
    const kinetic = 0.5 * (u * u + v * v + w * w);
    const enthalpy = this.soundSquared / (GAMMA - 1) + kinetic;
    for (let n = 0; n < WIDTH; n++) {
      const p = (GAMMA - 1) * (n === 0 ? kinetic : n === 1 ? -u : n === 2 ? -v : n === 3 ? -w : 1);
      const q = n === 0 ? -normalSpeed : n === 1 ? face.x : n === 2 ? face.y : n === 3 ? face.z : 0;
      const mass = (this.pressure * p) / this.soundSquared + this.cross * q;
      const force = this.cross * p + this.normal * q;
      block[n] += mass;
      block[WIDTH + n] += mass * u + force * face.x;
      block[2 * WIDTH + n] += mass * v + force * face.y;
      block[3 * WIDTH + n] += mass * w + force * face.z;
      block[4 * WIDTH + n] += mass * enthalpy + force * normalSpeed;
      block[n * WIDTH + n] += this.identity;
    }
  }
}
