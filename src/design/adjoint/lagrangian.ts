// With its adjoint, an objective J has the derivatives of J - adjoint . residual, taken with the flow held.
import { sum } from "d3-array";
import type { Cells, Context } from "../../cpu/context.ts";
import { cellIndex } from "../../mesh/mesh.ts";
import { Side } from "../../mesh/side-faces.ts";
import { wallOf } from "../../mesh/wall.ts";
import type { Conditions } from "../../solver/backend.ts";
import type { Handle, MeshMotion } from "../mesh-motion.ts";
import type { Portion } from "./jacobian.ts";
import type { Linearisation } from "./linearisation.ts";
import type { Objectives } from "./objectives.ts";

/** In chords. A shorter step would be lost in the rounding of a wall cell's height. */
const MESH_STEP = 1e-9;
/** How many columns beyond its own a node acts on. At fourth order it bends its neighbours, and wide fluxes read wide gradients. */
const REACH = { 2: 1, 4: 5 } as const;

/** The first cells of the columns whose balances change with a handle. */
function columnsReached(cells: Cells, { feet }: Handle): number[] {
  const { cells: counts, order } = cells.level;
  const reached = new Set<number>();
  for (const [i, k] of feet) {
    for (let corner = 0; corner < 4; corner++) {
      const [across, along] = [i - (corner & 1), k - (corner >> 1)];
      if (across >= 0 && across < counts[0] && along >= 0 && along < counts[2])
        reached.add(cellIndex(counts, across, 0, along));
    }
  }
  const spread = (wanted: (side: number) => boolean): void => {
    for (const cell of [...reached]) {
      for (let side = 0; side < cells.sides; side++)
        if (wanted(side) && cells.neighbour(cell, side) >= 0) reached.add(cells.neighbour(cell, side));
    }
  };
  for (let step = 0; step < REACH[order]; step++) spread((side) => side >> 1 !== 1);
  spread((side) => side === Side.jMin);
  return [...reached];
}

/** The first colour for each set that no earlier one which overlaps it has. */
function greedyColours(sets: readonly (readonly number[])[]): number[] {
  const taken: Set<number>[] = [];
  return sets.map((members) => {
    let colour = taken.findIndex((used) => !members.some((member) => used.has(member)));
    if (colour < 0) colour = taken.push(new Set()) - 1;
    for (const member of members) taken[colour].add(member);
    return colour;
  });
}

export class Lagrangian {
  private readonly shares: number[][];

  /** `origin` is the flow's own residual, and there is an adjoint for each objective. */
  constructor(
    private readonly flow: Linearisation,
    private readonly origin: Float64Array,
    private readonly objectives: Objectives,
    private readonly adjoints: readonly Float64Array[],
  ) {
    this.shares = wallOf(flow.context.cells.level).map((face) => objectives.on(face, flow.context));
  }

  /** The change of each objective when some conditions change. */
  changeWith(conditions: Partial<Conditions>): number[] {
    const { context } = this.flow;
    return this.changes({ ...context, conditions: { ...context.conditions, ...conditions } }).map((columns) =>
      sum(columns),
    );
  }

  /**
   * The derivative of each objective with respect to the rise of each handle. Handles that reach no column in common
   * move together, so the cost does not depend on how many there are. Those of other portions are left at zero.
   */
  slopesOn(motion: MeshMotion, [index, of]: Portion): Float64Array[] {
    const { handles, mesh } = motion;
    const reached = handles.map((handle) => columnsReached(this.flow.context.cells, handle));
    const colours = greedyColours(reached);
    // Neighbours step opposite ways, so that the errors of their one-sided differences cancel in any smooth change.
    const stepOf = ({ feet: [[i, k]] }: Handle): number => (-1) ** (i + k) * MESH_STEP * mesh.reference.chord;
    const slopes = this.adjoints.map(() => new Float64Array(handles.length));
    for (const colour of new Set(colours)) {
      if (colour % of !== index) continue;
      const moved = motion.raised((handle, n) => (colours[n] === colour ? stepOf(handle) : 0));
      this.changes(this.flow.on(moved)).forEach((columns, objective) => {
        handles.forEach((handle, n) => {
          if (colours[n] === colour)
            slopes[objective][n] = sum(reached[n], (cell) => columns[cell]) / stepOf(handle);
        });
      });
    }
    return slopes;
  }

  /** For each objective, the change in each column of cells, at the index of its first. */
  private changes(context: Context): Float64Array[] {
    const { flow, origin } = this;
    const { level, count } = context.cells;
    const [around, outward] = level.cells;
    const residual = flow.residual(context);
    const changes = this.adjoints.map((adjoint) => {
      const columns = new Float64Array(count);
      for (let cell = 0, at = 0; cell < count; cell++) {
        let change = 0;
        for (let n = 0; n < flow.width; n++, at++) change -= adjoint[at] * (residual[at] - origin[at]);
        columns[cell - around * (Math.floor(cell / around) % outward)] += change;
      }
      return columns;
    });
    wallOf(level).forEach((face, n) =>
      this.objectives
        .on(face, context)
        .forEach((share, objective) => (changes[objective][face.cell] += share - this.shares[n][objective])),
    );
    return changes;
  }
}
