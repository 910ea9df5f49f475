import { WIDTH, type AnyKernel } from "../context.ts";
import { ViscousFlux } from "../physics/viscous-flux.ts";

/** Leaves the viscous balance of each cell in `residual`, for the residual kernel to blend. */
export const viscous: AnyKernel<"viscous"> = (context, call) => {
  const { cells } = context;
  const { residual } = context.fields;
  const face = new ViscousFlux(call);
  residual.fill(0);
  for (let cell = 0; cell < cells.count; cell++) {
    for (let side = 0, sides = cells.sidesOf(cell); side < sides; side++) {
      const near = cells.neighbour(cell, side);
      if (near >= 0 && near < cell) continue;
      face.moveTo(context, cell, side);
      face.find(context);
      for (let n = 1; n < WIDTH; n++) {
        residual[WIDTH * cell + n] += face.flux[n];
        if (near >= 0) residual[WIDTH * near + n] -= face.flux[n];
      }
    }
  }
};
