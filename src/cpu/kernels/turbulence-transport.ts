import { Boundary } from "../../mesh/mesh.ts";
import { LEAST_SQUARED_STEP } from "../../solver/scheme-constants.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { WIDTH, type AnyCells, type CellKernel } from "../context.ts";
import { TRANSPORTED } from "../models/index.ts";
import type { Pair } from "../models/model.ts";
import { Face } from "../physics/face.ts";
import { Flow } from "../physics/flow.ts";
import { DIAGONAL, entryAt, PULLS, RESIDUAL } from "../physics/turbulence-system.ts";

const face = new Face();
const own = new Flow();
const other = new Flow();
const pair: Pair = {
  cell: 0,
  other: 0,
  density: 0.5,
  otherDensity: 0.5,
  viscosity: 0.5,
  own: 0.5,
  beyond: 0.5,
};

/** How far a face's value lies from its upwind cell's: half of van Albada's average of the differences on either side. */
function stepToFace(far: number, upwind: number, downwind: number): number {
  const behind = upwind - far;
  const across = downwind - upwind;
  const share = Math.max(0, behind * across) / (behind * behind + across * across + LEAST_SQUARED_STEP);
  return 0.5 * share * (behind + across);
}

/**
 * Adds upwind convection and diffusion to a model's system. Each face pulls the cell towards the value beyond it.
 * Convection is of first order, which under the fourth-order scheme would be most of the error in lift near stall.
 * There the residual has it at second order, if the model is `reconstructed`.
 */
export const turbulenceTransport: CellKernel<"turbulence-transport", AnyCells> = (
  context,
  call,
  first = 0,
  end = context.cells.count,
) => {
  const { cells, conditions } = context;
  const { state, turbulence, turbulenceSystem, turbulencePulls } = context.fields;
  const { variables, farValue, reconstructed, wallValue, diffusivityAcross } = TRANSPORTED[call.model];
  for (let cell = first; cell < end; cell++) {
    own.load(state, WIDTH * cell);
    pair.cell = cell;
    pair.density = own.density;
    for (let side = 0, sides = cells.sidesOf(cell); side < sides; side++) {
      const near = cells.neighbour(cell, side);
      const onWall = near === Boundary.wall;
      face.load(cells, cell, side);
      pair.other = near >= 0 ? near : cell;
      other.load(state, WIDTH * pair.other);
      pair.otherDensity = other.density;
      pair.viscosity =
        molecularViscosity(conditions, 0.5 * (own.soundSquared + other.soundSquared)) /
        (0.5 * (own.density + other.density));
      const outflow =
        0.5 * ((own.u + other.u) * face.x + (own.v + other.v) * face.y + (own.w + other.w) * face.z) -
        conditions.pitchRate * face.sweep;
      const convection = onWall || near === Boundary.symmetry ? 0 : Math.max(0, -outflow) * face.area;
      const reconstructs = reconstructed && !cells.dual && cells.level.order === 4 && near >= 0;
      const far = !reconstructs
        ? -1
        : outflow > 0
          ? cells.neighbour(cell, side ^ 1)
          : cells.secondNeighbour(cell, side);
      for (let n = 0; n < variables; n++) {
        pair.own = turbulence[variables * cell + n];
        if (onWall) pair.beyond = wallValue(context, n, pair.viscosity, face.area / face.conductance);
        else pair.beyond = near >= 0 ? turbulence[variables * near + n] : farValue;
        const pull =
          convection + (near >= 0 || onWall ? diffusivityAcross(context, n, pair) * face.conductance : 0);
        if (!cells.dual) turbulenceSystem[entryAt(variables, cell, side) + n] = near >= 0 ? pull : 0;
        else if (side < PULLS) turbulencePulls[PULLS * cell + side] = near >= 0 ? pull : 0;
        turbulenceSystem[entryAt(variables, cell, DIAGONAL) + n] += pull;
        turbulenceSystem[entryAt(variables, cell, RESIDUAL) + n] += pull * (pair.own - pair.beyond);
        if (far < 0) continue;
        const behind = turbulence[variables * far + n];
        const step =
          outflow > 0 ? stepToFace(behind, pair.own, pair.beyond) : stepToFace(behind, pair.beyond, pair.own);
        turbulenceSystem[entryAt(variables, cell, RESIDUAL) + n] += outflow * face.area * step;
      }
    }
  }
};
