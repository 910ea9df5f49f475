import { Boundary } from "../../mesh/mesh.ts";
import { SA_CB2, SA_FREE_STREAM, SA_SIGMA, SA_CN1 } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { Forcing } from "../../solver/kernels.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { Face } from "../physics/face.ts";
import { Flow } from "../physics/flow.ts";

const face = new Face();
const own = new Flow();
const other = new Flow();

/**
 * Adds first-order upwind convection and diffusion to the Spalart-Allmaras system. Each face pulls the cell
 * towards the value beyond it; the cb2 term is folded into the diffusivity, which SA-neg keeps positive.
 */
export const turbulenceTransport: Kernel<"turbulence-transport"> = ({ cells, fields, conditions }, call) => {
  const { state, turbulence, turbulenceSystem, turbulenceForcing } = fields;
  for (let cell = 0; cell < cells.count; cell++) {
    const at = FIELD_WIDTHS.turbulenceSystem * cell;
    own.load(state, WIDTH * cell);
    for (let side = 0; side < cells.sides; side++) {
      const near = cells.neighbour(cell, side);
      face.load(cells, cell, side);
      other.load(state, WIDTH * (near >= 0 ? near : cell));
      const beyond = near >= 0 ? turbulence[near] : Number(near !== Boundary.wall) * SA_FREE_STREAM;
      const outflow =
        0.5 * ((own.u + other.u) * face.x + (own.v + other.v) * face.y + (own.w + other.w) * face.z);
      const viscosity =
        molecularViscosity(conditions, 0.5 * (own.soundSquared + other.soundSquared)) /
        (0.5 * (own.density + other.density));
      const mean = 0.5 * conditions.viscosity * (turbulence[cell] + beyond);
      const chi = Math.min(0, mean / viscosity);
      const negative = (SA_CN1 + chi * chi * chi) / (SA_CN1 - chi * chi * chi);
      const eddy = negative * mean + 0.5 * SA_CB2 * conditions.viscosity * (beyond - turbulence[cell]);
      let pull = near === Boundary.wall || near === Boundary.symmetry ? 0 : Math.max(0, -outflow) * face.area;
      if (near >= 0 || near === Boundary.wall)
        pull += (Math.max(0, viscosity + eddy) * face.conductance) / SA_SIGMA;
      turbulenceSystem[at + side] = near >= 0 ? pull : 0;
      turbulenceSystem[at + 6] += pull;
      turbulenceSystem[at + 7] += pull * (turbulence[cell] - beyond);
    }
    if (call.forcing === Forcing.derive) turbulenceForcing[cell] -= turbulenceSystem[at + 7];
    if (call.forcing !== Forcing.none) turbulenceSystem[at + 7] += turbulenceForcing[cell];
  }
};
