import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { clear, type Context } from "../context.ts";
import { Diffusion, QUANTITIES } from "./diffusion.ts";
import { Face } from "./face.ts";
import { isWide } from "./wide.ts";

const diffusion = new Diffusion();
const farFace = new Face();
/** For each direction, the flow's change along the line of cells, and the step that goes with it. */
const changes = [0, 1, 2].map(() => new Float64Array(QUANTITIES));
const steps = [0, 1, 2].map(() => new Float64Array(3));
const across = new Float64Array(3);

function addTo(sum: Float64Array, weight: number, values: Float64Array): void {
  for (let n = 0; n < sum.length; n++) sum[n] += weight * values[n];
}

/** Differences the flow and the centres alike, by (1, -8, 0, 8, -1) or else (0, -1, 0, 1, 0). The scale cancels. */
function findSlope(context: Context, cell: number, direction: number): void {
  const { cells } = context;
  const wide = isWide(cells, cell, 2 * direction) && isWide(cells, cell, 2 * direction + 1);
  for (let side = 2 * direction, sign = -1; sign <= 1; side++, sign += 2) {
    diffusion.loadJump(context, cell, side);
    addTo(changes[direction], sign * (wide ? 8 : 1), diffusion.jump);
    addTo(steps[direction], sign * (wide ? 7 : 1), diffusion.face.span);
    if (!wide) continue;
    diffusion.findJump(context, cell, cells.secondNeighbour(cell, side));
    farFace.load(cells, cells.neighbour(cell, side), side);
    addTo(changes[direction], -sign, diffusion.jump);
    addTo(steps[direction], -sign, farFace.span);
  }
}

/** Adds a cell's fourth-order gradients to their field. They are exact for a linear flow on any mesh. */
export function addWideGradient(context: Context, cell: number): void {
  const { dimension } = context.cells.level;
  changes.forEach(clear);
  steps.forEach(clear);
  if (dimension === 2) steps[2][2] = 1;
  for (let direction = 0; direction < dimension; direction++) findSlope(context, cell, direction);
  for (let direction = 0; direction < dimension; direction++) {
    const step = steps[direction];
    const a = steps[(direction + 1) % 3];
    const b = steps[(direction + 2) % 3];
    across[0] = a[1] * b[2] - a[2] * b[1];
    across[1] = a[2] * b[0] - a[0] * b[2];
    across[2] = a[0] * b[1] - a[1] * b[0];
    const volume = across[0] * step[0] + across[1] * step[1] + across[2] * step[2];
    for (let n = 0, at = FIELD_WIDTHS.gradients * cell; n < QUANTITIES; n++)
      for (let axis = 0; axis < 3; axis++, at++)
        context.fields.gradients[at] += (changes[direction][n] * across[axis]) / volume;
  }
}
