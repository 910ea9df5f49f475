import { cellIndex, type Triple } from "../../mesh/mesh.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { clear, WIDTH, type Context, type Kernel } from "../context.ts";
import { diffusivity } from "../physics/diffusivity.ts";
import { Face } from "../physics/face.ts";
import { Waves } from "../physics/waves.ts";

const FROZEN = FIELD_WIDTHS.frozen;
const face = new Face();
const waves = new Waves(face);
const balance = new Float64Array(WIDTH);

/** Positive if the forward sweep reaches `near` after `cell`, negative if before, and 0 if they ignore each other. */
function order([ni, nj]: Triple, cell: number, near: number): number {
  const [row, nearRow] = [(cell / ni) | 0, (near / ni) | 0];
  const [k, nearK] = [(row / nj) | 0, (nearRow / nj) | 0];
  return k === nearK ? (near % ni) + nearRow - (cell % ni) - row : (nearK % 2) - (k % 2);
}

function relax(context: Context, cell: number, forward: boolean, implicitness: number): void {
  const { cells, conditions } = context;
  const { frozen, residual, correction } = context.fields;
  const own = FROZEN * cell;
  let diagonal = frozen[own + 5] / implicitness;
  clear(balance);
  for (let n = 0; n < WIDTH && forward; n++) balance[n] = residual[WIDTH * cell + n] / implicitness;
  for (let side = 0; side < cells.sides; side++) {
    const near = cells.neighbour(cell, side);
    const other = near >= 0 ? FROZEN * near : own;
    face.load(cells, cell, side);
    const diffusion = context.viscous ? diffusivity(frozen, own, other) * face.conductance : 0;
    waves.atFrozen(frozen, own, own, conditions);
    diagonal += 0.5 * face.area * waves.spectralRadius + diffusion;
    if (near < 0 || order(cells.level.cells, cell, near) * (forward ? -1 : 1) <= 0) continue;
    // (A - radius G) / 2 at the neighbour, less diffusion.
    waves.atFrozen(frozen, other, other, conditions);
    waves.identity = -0.5 * face.area * waves.spectralRadius - diffusion;
    waves.precondition();
    waves.identity += 0.5 * face.area * waves.normalSpeed;
    waves.cross = 0.5 * face.area;
    waves.addProduct(correction, WIDTH * near, balance);
  }
  waves.atFrozen(frozen, own, own, conditions);
  waves.identity = -1 / diagonal;
  waves.cutoff = 1 / conditions.cutoff;
  waves.precondition();
  const change = correction.subarray(WIDTH * cell, WIDTH * (cell + 1));
  if (forward) clear(change);
  waves.addProduct(balance, 0, change);
}

/**
 * The forward (`forward`) or backward sweep of LU-SGS over the k planes of one colour. Plain loops give the
 * same result as the shader's wavefronts, except across a cut, so the wavefronts are followed here too.
 */
export const luSweep: Kernel<"lu-sweep"> = (context, call) => {
  const { cells } = context.cells.level;
  const [ni, nj, nk] = cells;
  const fronts = ni + nj - 1;
  for (let k = call.colour; k < nk; k += 2) {
    for (let step = 0; step < fronts; step++) {
      const front = call.forward ? step : fronts - 1 - step;
      for (let j = Math.max(0, front - ni + 1); j <= Math.min(front, nj - 1); j++)
        relax(context, cellIndex(cells, front - j, j, k), call.forward, call.implicitness);
    }
  }
};
