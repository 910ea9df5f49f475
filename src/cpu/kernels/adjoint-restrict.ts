import { WIDTH, type Kernel } from "../context.ts";
import { coarserOf, Corners } from "../transfer.ts";

const corners = new Corners();

/** Starts the next coarser level from zero, forced by the transpose of `prolong`, taken as if no cut were joined. */
export const adjointRestrict: Kernel<"adjoint-restrict"> = (context) => {
  const coarser = coarserOf(context);
  const { forcing, residual, adjoint } = coarser.fields;
  forcing.fill(0);
  for (let cell = 0; cell < context.cells.count; cell++) {
    corners.load(context, cell, false);
    for (let corner = 0; corner < corners.count; corner++) {
      const weight = context.conditions.relaxation * corners.weights[corner];
      for (let n = 0, to = WIDTH * corners.cells[corner]; n < WIDTH; n++, to++)
        forcing[to] +=
          weight *
          (n === 0 || n === 4 ? 1 : corners.mirrors[corner]) *
          context.fields.residual[WIDTH * cell + n];
    }
  }
  residual.set(forcing);
  adjoint.fill(0);
};
