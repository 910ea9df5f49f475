import { LAPLACIAN_COEFFICIENT } from "../../solver/constants.ts";
import { WIDTH } from "../context.ts";
import type { Scheme } from "../physics/stencil.ts";
import { addScalarDissipation } from "./jst.ts";

const scaled = new Float64Array(WIDTH + 1);

/** Constant scalar second differences, for the coarse levels of the explicit smoother. */
export const laplacian: Scheme = (stencil, dissipation) => {
  for (let n = 0; n <= WIDTH; n++) scaled[n] = LAPLACIAN_COEFFICIENT * stencil.across[n];
  addScalarDissipation(stencil, scaled, dissipation);
};
