import { UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { WIDTH } from "../context.ts";
import type { Scheme } from "../physics/stencil.ts";

const scaled = new Float64Array(WIDTH);

/** First-order upwinding, whose Jacobian is the one that implicit smoothers invert. */
export const upwind: Scheme = ({ across, waves }, dissipation) => {
  for (let n = 0; n < WIDTH; n++) scaled[n] = UPWIND_COEFFICIENT * across[n];
  waves.absolute();
  waves.addProduct(scaled, 0, dissipation);
};
