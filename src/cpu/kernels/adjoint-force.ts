import { Adjoint, placeOf } from "../../solver/adjoint/matrix.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { loadAdjoint } from "../physics/adjoint.ts";
import { entryAt, RESIDUAL } from "../physics/turbulence-system.ts";

const product = new Float64Array(WIDTH);

/** Takes a share of the product into the forcing, which is the residual of an adjoint that is still zero. */
export const adjointForce: Kernel<"adjoint-force"> = (context, { kept, share, turbulent }) => {
  const { residual, forcing, adjoint, turbulenceSystem } = context.fields;
  const place = placeOf("turbulence", context.cells.level.dimension, Adjoint.product);
  for (let cell = 0; cell < context.cells.count; cell++) {
    loadAdjoint(context, cell, Adjoint.product, product);
    for (let n = 0, at = WIDTH * cell; n < WIDTH; n++, at++)
      forcing[at] = kept * forcing[at] + share * product[n];
    if (turbulent)
      turbulenceSystem[entryAt(1, cell, RESIDUAL)] = share * adjoint[Adjoint.width * cell + place];
  }
  residual.set(forcing);
};
