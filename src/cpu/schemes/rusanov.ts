import { UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { WIDTH } from "../context.ts";
import type { Scheme } from "../physics/stencil.ts";
import { addScalarDissipation } from "./jst.ts";

const scaled = new Float64Array(WIDTH + 1);

/** First-order scalar upwinding, for the coarse levels of a high-speed flow, where `upwind` grows carbuncles. */
export const rusanov: Scheme = (stencil, dissipation) => {
  for (let n = 0; n <= WIDTH; n++) scaled[n] = UPWIND_COEFFICIENT * stencil.across[n];
  addScalarDissipation(stencil, scaled, dissipation);
};
