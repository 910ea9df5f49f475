import { turn, type Point } from "../geometry/plane.ts";
import { Boundary, type Mesh } from "./mesh.ts";

/** A corner turns by this many radians, and `CONTRAST` times as much as one of its neighbours. */
const LEAST_TURN = 0.8;
const CONTRAST = 4;

/** The i of each sharp corner within the wall of a section, or of a wing's root. */
export function wallCorners({ points, dimension, cells: [around], boundaries }: Mesh): number[] {
  const [, , jMin] = boundaries;
  const isWall = (i: number): boolean => jMin?.[i] === Boundary.wall;
  const node = (i: number): Point => [points[3 * i], points[3 * i + dimension - 1]];
  const turns = Array.from({ length: around + 1 }, (_, i) =>
    i < around && isWall(i - 1) && isWall(i) ? Math.abs(turn(node(i - 1), node(i), node(i + 1))) : 0,
  );
  return [...turns.keys()].filter(
    (i) => turns[i] > Math.max(LEAST_TURN, CONTRAST * Math.min(turns[i - 1], turns[i + 1])),
  );
}
