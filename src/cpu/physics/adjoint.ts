import { Adjoint } from "../../solver/adjoint/matrix.ts";
import { WIDTH, type Context } from "../context.ts";

/** Unpacks the flow's part of a cell's `adjoint` record, from `place` on. */
export function loadAdjoint({ cells, fields }: Context, cell: number, place: number, to: Float64Array): void {
  const { dimension } = cells.level;
  const at = Adjoint.width * cell + place;
  for (let n = 0; n < WIDTH - 1; n++) to[n] = n <= dimension ? fields.adjoint[at + n] : 0;
  to[WIDTH - 1] = fields.adjoint[at + dimension + 1];
}

/** Sets a cell's adjoint of the flow to `kept` times itself, plus `share` times the vector at `from`. */
export function blendAdjoint(
  { cells, fields: { adjoint } }: Context,
  cell: number,
  kept: number,
  share: number,
  values: Float64Array,
  from: number,
): void {
  const { dimension } = cells.level;
  for (let n = 0, at = Adjoint.width * cell; n < dimension + 2; n++, at++)
    adjoint[at] = kept * adjoint[at] + share * values[from + (n <= dimension ? n : WIDTH - 1)];
}
