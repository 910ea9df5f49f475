import { Boundary, isPort } from "../../mesh/mesh.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { CellKernel } from "../context.ts";
import { Diffusion, QUANTITIES } from "../physics/diffusion.ts";
import { addWideGradient } from "../physics/wide-gradient.ts";

const diffusion = new Diffusion();

/** Gradients of velocity and temperature in each cell: by Green and Gauss, or at fourth order by the chain rule. */
export const gradients: CellKernel<"gradients"> = (context, _, first = 0, end = context.cells.count) => {
  const { cells } = context;
  const { gradients } = context.fields;
  const { face, jump } = diffusion;
  gradients.fill(0, FIELD_WIDTHS.gradients * first, FIELD_WIDTHS.gradients * end);
  for (let cell = first; cell < end; cell++) {
    if (cells.level.order === 4) {
      addWideGradient(context, cell);
      continue;
    }
    for (let side = 0; side < cells.sides; side++) {
      diffusion.loadJump(context, cell, side);
      const near = cells.neighbour(cell, side);
      if (near === Boundary.farField || near === Boundary.outflow || isPort(near)) continue;
      const scale = ((near >= 0 ? 0.5 : 1) * face.area) / cells.level.volumes[cell];
      for (let n = 0; n < QUANTITIES; n++) {
        const at = FIELD_WIDTHS.gradients * cell + 3 * n;
        gradients[at] += scale * jump[n] * face.x;
        gradients[at + 1] += scale * jump[n] * face.y;
        gradients[at + 2] += scale * jump[n] * face.z;
      }
    }
  }
};
