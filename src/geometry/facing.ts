import type { Point } from "./plane.ts";

/** Thickness is compared this share of the length from each end, where a nose is several times a tail. */
const SIGHT = 0.03;

export const FLYING_BACKWARDS =
  "The section is sharp at low x and round at high x. The flow runs towards +x, so it is flying backwards.";

/** The least and greatest of one coordinate. */
export function extentOf(
  points: readonly (readonly number[])[],
  axis: number,
): { least: number; most: number; length: number } {
  const least = points.reduce((value, point) => Math.min(value, point[axis]), Infinity);
  const most = points.reduce((value, point) => Math.max(value, point[axis]), -Infinity);
  return { least, most, length: most - least };
}

/** Whether a loop of points is sharp at low x and round at high x. */
export function hasNoseAtHighX(loop: readonly Point[]): boolean {
  const { least, length } = extentOf(loop, 0);
  const thickness = (share: number): number => {
    const x = least + share * length;
    const crossings = loop.flatMap(([ax, ay], k) => {
      const [bx, by] = loop[(k + 1) % loop.length];
      return ax < x === bx < x ? [] : [[ay + ((by - ay) * (x - ax)) / (bx - ax)]];
    });
    return extentOf(crossings, 0).length;
  };
  // A wedge is thick at its base too, but it thickens in proportion and a nose at once.
  const rounded = thickness(1 - SIGHT / 10) < 0.8 * thickness(1 - SIGHT);
  return rounded && thickness(1 - SIGHT) > 2 * thickness(SIGHT);
}
