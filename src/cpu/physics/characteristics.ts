import { GAMMA } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Context } from "../context.ts";
import { Face } from "./face.ts";
import { Waves } from "./waves.ts";

/** The fast acoustic wave, the waves that move with the stream, and the slow acoustic wave. */
export const FAMILIES = 3;
/** The family of each characteristic variable. */
export const FAMILY_OF = [0, 1, 1, 1, 2];

/**
 * The eigenvectors of a cell's preconditioned flux Jacobian along one mesh direction. The three middle
 * variables are the tangential momentum with entropy in place of its normal part, so they need no tangents.
 */
export class Characteristics {
  private readonly face = new Face();
  private readonly upper = new Face();
  private readonly waves = new Waves(this.face);

  load({ cells, fields, conditions }: Context, cell: number, direction: number): void {
    const { face, upper } = this;
    face.load(cells, cell, 2 * direction);
    upper.load(cells, cell, 2 * direction + 1);
    const x = upper.area * upper.x - face.area * face.x;
    const y = upper.area * upper.y - face.area * face.y;
    const z = upper.area * upper.z - face.area * face.z;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    face.x = scale * x;
    face.y = scale * y;
    face.z = scale * z;
    const own = FIELD_WIDTHS.frozen * cell;
    this.waves.atFrozen(fields.frozen, own, own, conditions);
  }

  /** Splits a change of the conserved variables into waves. `pressureScale` preconditions it on the way. */
  split(x: Float64Array, at: number, pressureScale: number, amplitudes: Float64Array): void {
    const { face } = this;
    const { u, v, w, normalSpeed, soundSquared, drift, sound, cutoff } = this.waves;
    const kinetic = 0.5 * (u * u + v * v + w * w);
    const p = (GAMMA - 1) * (kinetic * x[at] - u * x[at + 1] - v * x[at + 2] - w * x[at + 3] + x[at + 4]);
    const q = face.x * x[at + 1] + face.y * x[at + 2] + face.z * x[at + 3] - normalSpeed * x[at];
    const swap = Math.sqrt(soundSquared) * (x[at] - p / soundSquared) - q;
    amplitudes[0] = pressureScale * p + (drift + sound - cutoff * normalSpeed) * q;
    amplitudes[1] = x[at + 1] - u * x[at] + swap * face.x;
    amplitudes[2] = x[at + 2] - v * x[at] + swap * face.y;
    amplitudes[3] = x[at + 3] - w * x[at] + swap * face.z;
    amplitudes[4] = pressureScale * p + (drift - sound - cutoff * normalSpeed) * q;
  }

  /** Turns waves back into a change of the conserved variables, in place. */
  join(x: Float64Array, at: number): void {
    const { face } = this;
    const { u, v, w, normalSpeed, soundSquared, drift, sound, cutoff } = this.waves;
    const q = (x[at] - x[at + 4]) / (2 * sound);
    const p = 0.5 * (x[at] + x[at + 4]) - (drift - cutoff * normalSpeed) * q;
    const entropy = face.x * x[at + 1] + face.y * x[at + 2] + face.z * x[at + 3];
    const mass = entropy / Math.sqrt(soundSquared) + p / soundSquared;
    x[at] = mass;
    x[at + 1] += (q - entropy) * face.x + u * mass;
    x[at + 2] += (q - entropy) * face.y + v * mass;
    x[at + 3] += (q - entropy) * face.z + w * mass;
    x[at + 4] =
      p / (GAMMA - 1) + u * x[at + 1] + v * x[at + 2] + w * x[at + 3] - 0.5 * (u * u + v * v + w * w) * mass;
  }
}
