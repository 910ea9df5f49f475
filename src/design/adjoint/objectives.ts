// What is differentiated: sums over the faces of the wall.
import type { Context } from "../../cpu/context.ts";
import { loadOn, type Load } from "../../cpu/physics/wall-load.ts";
import { wallOf, type WallFace } from "../../mesh/wall.ts";
import { readingOf } from "../../solver/forces.ts";
import type { Linearisation } from "./linearisation.ts";
import { Probe } from "./probe.ts";
import { addCellsBeyond } from "./terms.ts";

/** Drag comes first, as its adjoint leaves the most for the others to reuse. */
export const FORCES = ["cd", "cl", "cm"] as const;
export type Force = (typeof FORCES)[number];
export type ObjectiveName = Force | "mismatch";

/** One face's share of how far the pressure is from a target. */
export type Mismatch = (load: Load, face: WallFace, context: Context) => number;

/** The pressure on a slip wall is extrapolated from as many cells as this. */
const WALL_REACH = 3;

export class Objectives {
  constructor(
    private readonly flow: Linearisation,
    readonly names: readonly ObjectiveName[],
    private readonly mismatch?: Mismatch,
  ) {}

  /** One face's share of each. */
  on(face: WallFace, context: Context): number[] {
    const load = loadOn(context, [face]);
    const sample = { ...load, residual: 0, change: 0, faults: 0, velocity: context.conditions.velocity };
    const reading = readingOf(sample, this.flow.setup.settings);
    return this.names.map((name) =>
      name === "mismatch" ? (this.mismatch?.(load, face, context) ?? 0) : reading[name],
    );
  }

  /** The derivative of each with respect to the unknowns, which is the right side of its adjoint equations. */
  rightSides(): Float64Array[] {
    const { context, width } = this.flow;
    const { cells } = context;
    const sides = this.names.map(() => new Float64Array(width * cells.count));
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
}
