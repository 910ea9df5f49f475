import { WIDTH, type Kernel } from "../context.ts";
import { Diffusion } from "../physics/diffusion.ts";

const diffusion = new Diffusion();

/** Leaves the viscous balance of each cell in `residual`, for the residual kernel to blend. */
export const viscous: Kernel<"viscous"> = (context, call) => {
  const { cells } = context;
  const { residual } = context.fields;
  residual.fill(0);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let side = 0; side < cells.sides; side++) {
      const near = cells.neighbour(cell, side);
      if (near >= 0 && near < cell) continue;
      diffusion.loadFlux(context, cell, side, call.coarse);
      for (let n = 1; n < WIDTH; n++) {
        residual[WIDTH * cell + n] += diffusion.flux[n];
        if (near >= 0) residual[WIDTH * near + n] -= diffusion.flux[n];
      }
    }
  }
};
