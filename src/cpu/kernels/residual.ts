import { Forcing, wholeCall } from "../../solver/kernels.ts";
import { WIDTH, type AnyKernel } from "../context.ts";
import { addCellBalances } from "../physics/cell-balances.ts";
import { FaceFlux } from "../physics/face-flux.ts";
import { viscous as viscousBalance } from "./viscous.ts";

/** The flux balance of each cell. In a viscous flow `residual` arrives holding the viscous balance, unless that is `compact`. */
export const residual: AnyKernel<"residual"> = (context, call) => {
  const { cells, viscous } = context;
  const { residual, dissipation, forcing } = context.fields;
  const { beta } = call;
  const face = new FaceFlux(call);
  const { flux, damping } = face;
  if (call.compact) viscousBalance(context, wholeCall("viscous", { coarse: call.coarse }));
  for (let at = 0; at < residual.length; at++) {
    dissipation[at] = (beta < 1 ? (1 - beta) * dissipation[at] : 0) + (viscous ? beta * residual[at] : 0);
    residual[at] = 0;
  }

  for (let cell = 0; cell < cells.count; cell++) {
    for (let side = 0, sides = cells.sidesOf(cell); side < sides; side++) {
      const near = cells.neighbour(cell, side);
      if (near >= 0 && near <= cell) continue;
      face.load(context, cell, side);
      for (let n = 0; n < WIDTH; n++) residual[WIDTH * cell + n] += flux[n];
      for (let n = 0; n < WIDTH && near >= 0; n++) {
        residual[WIDTH * near + n] -= flux[n];
        dissipation[WIDTH * cell + n] += beta * damping[n];
        dissipation[WIDTH * near + n] -= beta * damping[n];
      }
    }
  }
  if (cells.dual && cells.level.cellVertex) addCellBalances(cells, context.fields.state, residual);

  for (let at = 0; at < residual.length; at++) {
    residual[at] -= dissipation[at];
    if (call.forcing === Forcing.derive) forcing[at] -= residual[at];
    if (call.forcing !== Forcing.none) residual[at] += forcing[at];
  }
};
