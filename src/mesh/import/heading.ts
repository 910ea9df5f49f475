// The flow runs towards +x, and other tools' meshes do not always face it.
import { extentOf, FLYING_BACKWARDS, hasNoseAtHighX } from "../../geometry/facing.ts";
import type { Point } from "../../geometry/plane.ts";
import type { Grid, Mesh } from "../mesh.ts";
import { wallRings } from "../wall.ts";
import { isPlate } from "./boundaries.ts";

/** A body this much taller than it is long has its chord along the wrong axis. */
const TALLEST = 2;

/** The wall of a section, or of a wing's root, as x and the upward coordinate. A plate has none. */
function rootSection(mesh: Mesh): Point[] {
  const [ring = []] = isPlate(mesh.boundaries) ? [] : wallRings(mesh);
  return Array.from(ring, (node) => [mesh.points[3 * node], mesh.points[3 * node + mesh.dimension - 1]]);
}

/** If a wall's chord runs along the upward axis: the points with the two axes swapped, nose first, and a warning to say so. */
export function turnedAlongX(
  { dimension, points: given }: Pick<Grid, "dimension" | "points">,
  section: readonly Point[],
): { points: Float64Array; warning: string } | undefined {
  if (section.length === 0 || extentOf(section, 1).length <= TALLEST * extentOf(section, 0).length)
    return undefined;
  const sense = hasNoseAtHighX(section.map(([x, up]) => [up, x])) ? -1 : 1;
  const points = given.slice();
  for (let at = 0; at < points.length; at += 3)
    [points[at], points[at + dimension - 1]] = [sense * points[at + dimension - 1], points[at]];
  const axis = dimension === 3 ? "z" : "the second of its two axes (y or z)";
  return {
    points,
    warning: `The mesh has its chord along ${axis}, not x. The axes were swapped, with the nose upstream. For a body that does stand across the flow, set alpha to 90.`,
  };
}

export function laidAlongX(mesh: Mesh): { grid: Grid; warning: string } | undefined {
  const { dimension, cells } = mesh;
  const turned = turnedAlongX(mesh, rootSection(mesh));
  return turned && { grid: { dimension, cells, points: turned.points }, warning: turned.warning };
}

export function headingWarnings(mesh: Mesh): string[] {
  return hasNoseAtHighX(rootSection(mesh)) ? [FLYING_BACKWARDS] : [];
}
