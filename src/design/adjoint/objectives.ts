// What is differentiated: sums over the faces of the wall.
import type { Context } from "../../cpu/context.ts";
import { loadOn, type Load } from "../../cpu/physics/wall-load.ts";
import { areaOf, wallOf, type WallFace } from "../../mesh/wall.ts";
import { readingOf } from "../../solver/forces.ts";
import type { Linearisation } from "./linearisation.ts";
import { Probe } from "./probe.ts";
import { addCellsBeyond } from "./terms.ts";

/** Drag comes first, as its adjoint leaves the most for the others to reuse. */
export const FORCES = ["cd", "cl", "cm"] as const;
export type Force = (typeof FORCES)[number];
export type ObjectiveName = Force | "mismatch";

/** Some objectives. `mismatch` is half the integral along the wall of the square of the miss of a Cp that is `wanted`, by each face's `i`. */
export interface Aims {
  readonly names: readonly ObjectiveName[];
  readonly wanted?: ReadonlyMap<number, number>;
}

/** The pressure on a slip wall is extrapolated from as many cells as this. */
const WALL_REACH = 3;

export class Objectives {
  constructor(
    private readonly flow: Linearisation,
    private readonly aims: Aims,
  ) {}

  /** One face's share of each. */
  on(face: WallFace, context: Context): number[] {
    const load = loadOn(context, [face]);
    const sample = { ...load, residual: 0, change: 0, faults: 0, velocity: context.conditions.velocity };
    const reading = readingOf(sample, this.flow.setup.settings);
    return this.aims.names.map((name) =>
      name === "mismatch" ? this.mismatchOn(face, load, context) : reading[name],
    );
  }

  /** The derivative of each with respect to the unknowns, which is the right side of its adjoint equations. */
  rightSides(): Float64Array[] {
    const { context, width } = this.flow;
    const { cells } = context;
    const sides = this.aims.names.map(() => new Float64Array(width * cells.count));
    const probe = new Probe(context, "flow");
    for (const face of wallOf(cells.level)) {
      const origin = this.on(face, context);
      const read = [face.cell];
      addCellsBeyond(cells, face.cell, face.side ^ 1, context.viscous ? 0 : WALL_REACH - 1, read);
      for (const cell of read) {
        probe.moveTo(cell);
        for (let row = 0; row < probe.count; row++) {
          probe.change(row);
          this.on(face, context).forEach(
            (value, n) => (sides[n][width * cell + row] += (value - origin[n]) / probe.step),
          );
        }
        probe.restore();
      }
    }
    return sides;
  }

  private mismatchOn(face: WallFace, { pressureForce }: Load, { cells, conditions }: Context): number {
    const wanted = this.aims.wanted?.get(face.i);
    if (wanted === undefined) return 0;
    const [x, y] = areaOf(cells.level, face);
    const length = Math.hypot(x, y);
    const cp =
      -(pressureForce[0] * x + pressureForce[1] * y) /
      (0.5 * (length * Math.hypot(...conditions.velocity)) ** 2);
    return 0.5 * (cp - wanted) ** 2 * length;
  }
}
