import type { WallFlow } from "./surface.ts";

/** A stretch of reversed flow on one side of a section, in the shape's own units. */
export interface Separation {
  readonly surface: "upper" | "lower";
  readonly x: number;
  /** Where the flow reattaches; null if it does not. */
  readonly reattachment: number | null;
  /** The span station, on a wing. */
  readonly y?: number;
  /** Its index among several elements. */
  readonly element?: number;
}

/** Follows the wall shear of one strip of faces from the stagnation point to the trailing edge, each way round. */
export function findSeparations(strip: readonly WallFlow[], dimension: 2 | 3): Separation[] {
  const up = dimension - 1;
  const step = (n: number, axis: number): number =>
    strip[Math.min(n + 1, strip.length - 1)].centre[axis] - strip[Math.max(n - 1, 0)].centre[axis];
  const along = strip.map(
    ({ shear }, n) => (shear[0] * step(n, 0) + shear[up] * step(n, up)) / Math.hypot(step(n, 0), step(n, up)),
  );
  return [1, -1].flatMap((way) => {
    const crossings: { x: number; upper: boolean }[] = [];
    const isAttached = (face: WallFlow, n: number): boolean => face.way === way && along[n] * way > 0;
    const first = way > 0 ? strip.findIndex(isAttached) : strip.findLastIndex(isAttached);
    for (let n = first; first >= 0 && along[n + way] !== undefined; n += way) {
      if (along[n] * way > 0 === along[n + way] * way > 0) continue;
      const share = along[n] / (along[n] - along[n + way]);
      crossings.push({
        x: (1 - share) * strip[n].centre[0] + share * strip[n + way].centre[0],
        upper: strip[n].area[up] > 0,
      });
    }
    return crossings
      .filter((_, index) => index % 2 === 0)
      .map(({ x, upper }, index): Separation => ({
        surface: upper ? "upper" : "lower",
        x,
        reattachment: crossings[2 * index + 1]?.x ?? null,
        ...(dimension === 3 && { y: strip[first].centre[1] }),
      }));
  });
}
