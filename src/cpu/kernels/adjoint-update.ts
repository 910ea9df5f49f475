import { Adjoint, placeOf } from "../../solver/adjoint/matrix.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { blendAdjoint } from "../physics/adjoint.ts";

/** Takes a share of the correction into the flow's adjoint or, when `turbulent`, as the turbulence model's. */
export const adjointUpdate: Kernel<"adjoint-update"> = (context, { kept, share, turbulent }) => {
  const { cells, fields } = context;
  const place = placeOf("turbulence", cells.level.dimension, Adjoint.unknowns);
  for (let cell = 0; cell < cells.count; cell++) {
    if (turbulent) fields.adjoint[Adjoint.width * cell + place] = share * fields.turbulenceCorrection[cell];
    else blendAdjoint(context, cell, kept, share, fields.correction, WIDTH * cell);
  }
};
