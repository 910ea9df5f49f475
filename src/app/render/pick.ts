import type { Triple } from "../../mesh/mesh.ts";
import type { Point, Viewport } from "./camera.ts";
import { projected, projection, type Orbit, type Tilt } from "./orbit.ts";
import { forEachTriangle, type Sheet } from "./sheet.ts";

export interface Hit {
  /** See `Sheet.cellOf`. */
  readonly index: number;
  readonly cell: readonly number[];
  /** x, span and height, in the shape's units. */
  readonly place: Triple;
}

/** The shares of a triangle's corners in the middle of clip space; undefined if it lies outside. */
function sharesAtMiddle(clip: Float64Array, corners: Triple): number[] | undefined {
  const areas = corners.map((_, n) => {
    const [a, b] = [3 * corners[(n + 1) % 3], 3 * corners[(n + 2) % 3]];
    return clip[a] * clip[b + 1] - clip[b] * clip[a + 1];
  });
  const shares = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
  return shares.every((share) => share >= 0) ? shares : undefined;
}

/** What is seen at a point of the camera's plane: the nearest sheet there, if any. */
export function pick(
  sheets: readonly Sheet[],
  view: Viewport & { orbit?: Orbit; tilt?: Tilt },
  centre: Point,
): Hit | undefined {
  let nearest: { depth: number; hit: Hit } | undefined;
  for (const sheet of sheets) {
    const { origin, positions, window } = sheet;
    const clip = projected(positions, projection({ ...view, camera: { ...view.camera, centre } }, origin));
    const apart = (a: number, b: number): boolean => clip[3 * a + 1] > 0 !== clip[3 * b + 1] > 0;
    forEachTriangle(sheet, (a, b, c) => {
      // Most triangles lie wholly above or below.
      if (!apart(a, b) && !apart(a, c)) return;
      const corners = [a, b, c] as const;
      const shares = sharesAtMiddle(clip, corners);
      if (!shares) return;
      const mean = (values: ArrayLike<number>, axis: number): number =>
        shares.reduce((sum, share, n) => sum + share * values[3 * corners[n] + axis], 0);
      const [x, y, z] = origin.map((start, axis) => start + mean(positions, axis));
      const cut =
        window && (x < window.least[0] || x > window.most[0] || z < window.least[1] || z > window.most[1]);
      const depth = mean(clip, 2);
      if (cut || (nearest && nearest.depth <= depth)) return;
      nearest = { depth, hit: { ...sheet.cellOf(corners, shares), place: [x, y, z] } };
    });
  }
  return nearest?.hit;
}
