import { FIELD_WIDTHS } from "../../solver/fields.ts";

/** The entries of a cell's row that follow the pulls of its six sides. */
export const DIAGONAL = 6;
export const RESIDUAL = 7;
/** The length of a row of `turbulencePulls`. */
export const PULLS = FIELD_WIDTHS.turbulencePulls;

/** Where an entry of a cell's row lies in `turbulenceSystem`, for the first of a model's variables. The others follow it. */
export function entryAt(variables: number, cell: number, entry: number): number {
  return variables * (FIELD_WIDTHS.turbulenceSystem * cell + entry);
}
