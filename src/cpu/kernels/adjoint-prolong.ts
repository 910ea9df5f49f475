import { cellIndex } from "../../mesh/mesh.ts";
import { forEachIndex } from "../../mesh/metrics.ts";
import { Adjoint } from "../../solver/adjoint/matrix.ts";
import { WIDTH, type Kernel } from "../context.ts";
import { blendAdjoint, loadAdjoint } from "../physics/adjoint.ts";
import { below, coarserOf } from "../transfer.ts";

const change = new Float64Array(WIDTH);

/** Adds each coarse cell's adjoint to its children's: the transpose of summing their residuals. */
export const adjointProlong: Kernel<"adjoint-prolong"> = (context) => {
  const coarser = coarserOf(context);
  const [alongI, alongJ, alongK] = below(context.cells.level.coarsening).map(({ parents }) => parents);
  const { cells } = context.cells.level;
  forEachIndex(cells, (i, j, k) => {
    loadAdjoint(
      coarser,
      cellIndex(coarser.cells.level.cells, alongI[i], alongJ[j], alongK[k]),
      Adjoint.unknowns,
      change,
    );
    blendAdjoint(context, cellIndex(cells, i, j, k), 1, 1, change, 0);
  });
};
