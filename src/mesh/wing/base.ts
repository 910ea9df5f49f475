// A blunt base along a wing. Every plane has the same number of cells on it, even where it has no height.
import { arcLengths, norm, type Polyline } from "../../geometry/plane.ts";
import type { Slice } from "../../geometry/wing/loft.ts";
import { mix, type Wing } from "../../geometry/wing/wing.ts";
import { baseCellCount } from "../section/base.ts";

/** How a wing's trailing edge is meshed. */
export interface Tail {
  /** The wall faces on each half of the base: none if the edge is sharp, or is left open. */
  readonly baseCells: number;
  /** Whether a strip of dead air follows it, between the two sides of the wake. */
  readonly open: boolean;
}

/** `cells` are those on the wall round one section. */
export function tailOf({ sections }: Wing, cells: number, deadAir: boolean): Tail {
  const baseCells = Math.max(...sections.map(({ airfoil }) => baseCellCount(airfoil, cells)));
  return deadAir ? { baseCells: 0, open: baseCells > 0 } : { baseCells, open: false };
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
