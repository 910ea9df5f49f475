import { UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { WIDTH } from "../context.ts";
import type { Scheme } from "../physics/stencil.ts";

const scaled = new Float64Array(WIDTH);
const CF = +(process.env.CFLOOR ?? 0),
  UC = +(process.env.UC ?? UPWIND_COEFFICIENT);

/** First-order upwinding, whose Jacobian is the one that implicit smoothers invert. */
export const upwind: Scheme = ({ across, waves, face }, dissipation) => {
  for (let n = 0; n < WIDTH; n++) scaled[n] = UC * across[n];
  waves.floor = CF * face.weight;
  waves.absolute();
  waves.addProduct(scaled, 0, dissipation);
};
