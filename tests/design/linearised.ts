// Small flows that between them reach every term and kernel of the adjoint. The validation runs them too.
import type { Setup } from "../../src/case/setup.ts";
import { transposedJacobian } from "../../src/design/adjoint/jacobian.ts";
import { Linearisation, solvedFlow } from "../../src/design/adjoint/linearisation.ts";
import type { Part } from "../../src/solver/adjoint/matrix.ts";
import type { Flows } from "../../src/solver/flows.ts";

const SECTION = { shape: "rae2822", cells: "64x16", mach: 0.75, alpha: 3 };
const VISCOUS = { ...SECTION, cells: "64x20", reynolds: 1e5 };

export const ADJOINT_ROWS = {
  "O-mesh, three levels": { ...SECTION, cells: "96x12" },
  "odd counts, low Mach, fourth order": { ...SECTION, cells: "63x15", mach: 0.1, spatialOrder: 4 },
  "Spalart-Allmaras": { ...VISCOUS, cells: "96x16", spatialOrder: 2 },
  "Spalart-Allmaras, fourth order, QCR": { ...VISCOUS, spatialOrder: 4, qcr: true, transition: 0.1 },
  wing: { shape: "onera-m6", cells: "32x8x6", mach: 0.84, alpha: 3 },
};

/** The present flow of a run, with its residual and Jacobian. */
export async function linearised(
  setup: Setup,
  run: Flows,
): Promise<{ flow: Linearisation; residual: Float64Array; parts: Part[] }> {
  const flow = new Linearisation(setup, await solvedFlow(run, 0));
  const residual = flow.residual();
  return { flow, residual, parts: transposedJacobian(flow.context, setup.settings.method) };
}
