import { cellIndex, locateCell } from "./mesh.ts";
import { forEachOnSide, neighbourOf, type Metrics } from "./metrics.ts";
import { Side } from "./side-faces.ts";
import { isSmoothBody } from "./smooth-body.ts";

/** The cells with one i and one k, from the wall or wake cut to the far field. */
export interface Column {
  readonly i: number;
  readonly k: number;
  /**
   * The first cell of the column beyond each of the i-min, i-max, k-min and k-max sides. It is -1 at a
   * boundary, and where that column has the same colour and so may not be read while this one is solved.
   */
  readonly beside: readonly number[];
}

/** One column, or the two that meet across a wake cut, whose thin cells couple as tightly as any. */
export type Line = readonly [Column] | readonly [Column, Column];

/** The sides that `Column.beside` lists. */
export const LATERAL_SIDES = [0, 1, 4, 5];

/** The wall-normal lines in two colours, so that all lines of one colour can be solved at once. */
export function zebraLines(metrics: Metrics): [Line[], Line[]] {
  const { cells, boundaries } = metrics;
  const [ni] = cells;
  // Mirror-image columns share a colour where a wake joins them, and where the sweep must not favour one side.
  const mirrored = boundaries[Side.jMin].some((code) => code >= 0) || isSmoothBody(metrics);
  const locate = (cell: number): [number, number] => {
    const [i, , k] = locateCell(cells, cell);
    return [i, k];
  };
  const colourOf = (i: number, k: number): number => ((mirrored ? Math.min(i, ni - 1 - i) : i) + k) % 2;
  const column = (i: number, k: number): Column => ({
    i,
    k,
    beside: LATERAL_SIDES.map((side) => {
      const other = side < boundaries.length ? neighbourOf(metrics, side, i, 0, k) : -1;
      return other >= 0 && colourOf(...locate(other)) !== colourOf(i, k) ? other : -1;
    }),
  });

  const lines: [Line[], Line[]] = [[], []];
  forEachOnSide(cells, 2, (face, i, _, k) => {
    const across = boundaries[Side.jMin][face];
    if (across < 0) lines[colourOf(i, k)].push([column(i, k)]);
    else if (across > cellIndex(cells, i, 0, k))
      lines[colourOf(i, k)].push([column(i, k), column(...locate(across))]);
  });
  return lines;
}
