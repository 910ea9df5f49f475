import { WALL_LAYER_WIDTH } from "../../mesh/wall-layer.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { WIDTH, type AnyCells, type CellKernel } from "../context.ts";
import { Flow } from "../physics/flow.ts";
import { DIAGONAL, entryAt, RESIDUAL } from "../physics/turbulence-system.ts";
import { vorticity } from "../physics/vorticity.ts";
import * as C from "../../solver/constants.ts";

/** The relative step of the difference that gives the source's slope. */
const PROBE = 0.01;

const flow = new Flow();
/** The cell in hand, and the rates at which its working variable is made and destroyed. */
const local = {
  chi: 0.5,
  viscosity: 0.5,
  vorticity: 0.5,
  distance: 0.5,
  intermittency: 0.5,
  laminarTerm: 0.5,
  production: 0.5,
  destruction: 0.5,
};

function findRates(): void {
  const { chi, vorticity } = local;
  const scale = (chi * local.viscosity) / (C.SA_KAPPA * local.distance) ** 2;
  // SA-neg: both terms draw a negative variable back to zero.
  if (chi < 0) {
    local.production = C.SA_CB1 * (1 - C.SA_CT3) * vorticity;
    local.destruction = -C.SA_CW1 * C.SA_KAPPA ** 2 * scale;
    return;
  }
  const cubed = chi * chi * chi;
  const fv1 = cubed / (cubed + C.SA_CV1 ** 3);
  const fv2 = 1 - chi / (1 + chi * fv1);
  const extra = scale * fv2;
  const modified =
    extra >= -C.SA_C2 * vorticity
      ? vorticity + extra
      : vorticity *
        (1 +
          (C.SA_C2 * C.SA_C2 * vorticity + C.SA_C3 * extra) / ((C.SA_C3 - 2 * C.SA_C2) * vorticity - extra));
  const r = Math.min(C.SA_LARGEST_R, scale / modified);
  const g = r + C.SA_CW2 * (r * r * r * r * r * r - r);
  const fw = g * Math.sqrt(Math.cbrt((1 + C.SA_CW3 ** 6) / (g * g * g * g * g * g + C.SA_CW3 ** 6)));
  const ft2 = local.laminarTerm * C.SA_CT3 * Math.exp(-C.SA_CT4 * chi * chi);
  local.production = local.intermittency * C.SA_CB1 * (1 - ft2) * modified;
  local.destruction = (C.SA_CW1 * C.SA_KAPPA ** 2 * fw - C.SA_CB1 * ft2) * scale;
}

/**
 * Starts the Spalart-Allmaras system of each cell with its source. The diagonal takes only what damps: the
 * net rate of loss and its rise with the variable (Spalart and Allmaras 1992).
 */
export const turbulenceSource: CellKernel<"turbulence-source", AnyCells> = (
  { cells, fields, conditions },
  call,
  first = 0,
  end = cells.count,
) => {
  const { turbulence, turbulenceSystem } = fields;
  const { wallLayer, volumes } = cells.level;
  local.laminarTerm = Number(!call.tripped);
  for (let cell = first; cell < end; cell++) {
    flow.load(fields.state, WIDTH * cell);
    local.viscosity = molecularViscosity(conditions, flow.soundSquared) / flow.density;
    local.vorticity = vorticity(fields.gradients, cell);
    local.distance = wallLayer[WALL_LAYER_WIDTH * cell];
    local.intermittency = wallLayer[WALL_LAYER_WIDTH * cell + 2];
    local.chi = (turbulence[cell] * conditions.viscosity) / local.viscosity;
    findRates();
    const loss = local.destruction - local.production;
    local.chi *= 1 + PROBE;
    findRates();
    const rise = (local.destruction - local.production - loss) / PROBE;
    turbulenceSystem[entryAt(1, cell, DIAGONAL)] = volumes[cell] * (Math.max(0, loss) + Math.max(0, rise));
    turbulenceSystem[entryAt(1, cell, RESIDUAL)] = volumes[cell] * loss * turbulence[cell];
  }
};
