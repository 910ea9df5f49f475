// The two ways to mesh a blunt trailing edge: as a wall, or as the start of a strip of dead air.
import { surfaceNodes } from "../../geometry/distribution.ts";
import {
  alongPath,
  arcLengths,
  nearestOn,
  norm,
  pathLength,
  toPoints,
  toPolyline,
  type Point,
  type Polyline,
} from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import { exponentialPoints } from "./stretching.ts";

export const DEAD_AIR =
  "Inviscid flow has no base pressure, so the blunt trailing edge is continued downstream as dead air of the same " +
  "height, which carries no load. The base is taken at free-stream pressure: cdBase is 0. Give a Reynolds number for base drag.";

/** Each half of a base takes this share of the wall's cells, times the square root of its height in chords. */
const BASE_SHARE = 0.25;
/** The corners of a base draw nodes with this weight once it is about `RESOLVED_HEIGHT` chords high. */
const CORNER_WEIGHT = 2;
const RESOLVED_HEIGHT = 0.002;

/** The cells on each half of the base, out of `cells` on the whole wall. */
export function baseCellCount({ base, chord }: Section, cells: number): number {
  return base ? Math.max(1, Math.round(BASE_SHARE * cells * Math.sqrt(base.height / chord))) : 0;
}

/** The `cells + 1` nodes of a closed wall, clockwise from the trailing edge or the middle of the base. */
export function wallNodes(section: Section, cells: number, baseCells: number): Polyline {
  const { base, chord } = section;
  if (!base || baseCells === 0) return surfaceNodes(section, cells);
  const weight = CORNER_WEIGHT / (1 + ((RESOLVED_HEIGHT * chord) / base.height) ** 2);
  const surface = surfaceNodes(section, cells - 2 * baseCells, weight);
  const lengths = arcLengths(surface);
  const last = lengths.length - 1;
  const spacing = (lengths[1] + lengths[last] - lengths[last - 1]) / 2;
  const [lower, upper] = [base.lower, base.upper].map((path) => [
    ...Array.from(exponentialPoints(baseCells, spacing, pathLength(path)).subarray(1, -1), (length) =>
      alongPath(path, length),
    ),
    path[path.length - 1],
  ]);
  return toPolyline([...lower.reverse(), ...toPoints(surface), ...upper]);
}

/**
 * An open wall with its ends drawn together at the origin, midway between them, and how far each node was moved.
 * An O-mesh of that wall, with each line moved back, has the strip of dead air between the two sides of its cut.
 */
export function drawTogether(wall: Polyline): { wall: Polyline; moves: Point[] } {
  const lengths = arcLengths(wall);
  const last = lengths.length - 1;
  const nose = (lengths[Math.floor(last / 2)] + lengths[Math.ceil(last / 2)]) / 2;
  const moves = Array.from(lengths, (s): Point => {
    const end = s < nose ? 0 : last;
    const share = ((s - nose) / (lengths[end] - nose)) ** 2;
    return [-share * wall.x[end], -share * wall.y[end]];
  });
  return {
    wall: { x: wall.x.map((x, i) => x + moves[i][0]), y: wall.y.map((y, i) => y + moves[i][1]) },
    moves,
  };
}

/** The distance from the middle of the base, at the origin, to the nearer surface: the room inside the tail. */
export function roomInTail({ x, y }: Polyline, baseCells: number): number {
  let room = Infinity;
  for (let i = baseCells; i < x.length - baseCells - 1; i++)
    room = Math.min(room, norm(...nearestOn([x[i], y[i]], [x[i + 1], y[i + 1]], [0, 0])));
  return room;
}
