// A blunt base along a wing. Every plane has the same number of cells on it, even where it has no height.
import { arcLengths, norm, type Polyline } from "../../geometry/plane.ts";
import type { Slice } from "../../geometry/wing/loft.ts";
import { mix, type Wing } from "../../geometry/wing/wing.ts";
import { baseCellCount, BURIED_BASE, DEAD_AIR, isBuried } from "../section/base.ts";
import { wakeCellCount } from "../section/wake.ts";

/**
 * The wall faces on each half of the base, out of the `around` cells of a plane. There are none if the edge is sharp,
 * or is followed by dead air, and then a warning says so.
 */
export function planBase(
  { sections }: Wing,
  around: number,
  deadAir: boolean,
): { baseCells: number; warnings: string[] } {
  const blunt = sections.map(({ airfoil }) => airfoil).filter(({ base }) => base);
  if (blunt.length === 0) return { baseCells: 0, warnings: [] };
  if (deadAir || blunt.every((airfoil) => isBuried(airfoil, around)))
    return { baseCells: 0, warnings: [deadAir ? DEAD_AIR : BURIED_BASE] };
  const wallCells = around - 2 * wakeCellCount(around);
  return { baseCells: Math.max(...blunt.map((airfoil) => baseCellCount(airfoil, wallCells))), warnings: [] };
}

/**
 * Where the tip is thinned, the two halves of the base close like a book and keep their length, so that their
 * cells do not vanish. The surfaces give way upstream, which leaves the trailing edge where it was.
 */
export function foldBase(
  thin: Polyline,
  { outline: full, tailDirection }: Slice,
  baseCells: number,
): Polyline {
  if (baseCells === 0) return thin;
  const last = thin.x.length - 1;
  const reach = ({ x, y }: Polyline): number =>
    (norm(x[baseCells] - x[0], y[baseCells] - y[0]) +
      norm(x[last - baseCells] - x[0], y[last - baseCells] - y[0])) /
    2;
  const depth = Math.sqrt(Math.max(0, reach(full) ** 2 - reach(thin) ** 2));
  const lengths = arcLengths(full);
  const knots = [0, baseCells, last / 2, last - baseCells, last];
  const shares = lengths.map((s, i) => {
    const piece = knots.findLastIndex((knot) => knot <= Math.min(i, last - 1));
    const [from, to] = [lengths[knots[piece]], lengths[knots[piece + 1]]];
    return mix(piece % 2, 1 - (piece % 2), (s - from) / (to - from));
  });
  const [cos, sin] = [Math.cos(tailDirection), Math.sin(tailDirection)];
  // Opposite nodes move alike, so that the two sides of a slit stay one.
  const move = (i: number): number => ((shares[i] + shares[last - i]) * depth) / 2;
  return { x: thin.x.map((x, i) => x - move(i) * cos), y: thin.y.map((y, i) => y - move(i) * sin) };
}
