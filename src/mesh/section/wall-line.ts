// The line that a section's mesh is marched from. It is the wall, but for an O-mesh with an open cut.
import { arcLengths, between, nearestOn, norm, type Point, type Polyline } from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import { baseCellCount, wallNodes } from "./base.ts";
import type { SectionMeshOptions } from "./options.ts";

export interface WallLine {
  /** The middle of the trailing edge, in the section's own units. The rest is in chords from there. */
  readonly tail: Point;
  readonly wall: Polyline;
  /** The cells on each half of a base that is a wall. */
  readonly baseCells: number;
  /** A point just inside that base. */
  readonly insideBase?: Point;
  /** Moves the nodes of a mesh of this line, `row` to a layer, onto the true wall. */
  readonly restore?: (points: Float64Array, row: number) => void;
}

export function wallLine(section: Section, cells: number, options: SectionMeshOptions): WallLine {
  const { topology, deadAir } = options;
  const { base, chord } = section;
  const baseCells = deadAir ? 0 : baseCellCount(section, cells);
  const { x, y } = wallNodes(section, cells, baseCells, options);
  const tail = between([x[0], y[0]], [x[cells], y[cells]], 0.5);
  const wall = {
    x: x.map((value) => (value - tail[0]) / chord),
    y: y.map((value) => (value - tail[1]) / chord),
  };
  const line = { tail, wall, baseCells };
  if (!base) return line;
  if (deadAir) return topology === "o" ? { ...line, ...drawTogether(wall) } : line;

  const [[lowerX, lowerY], [upperX, upperY]] = [base.lower[0], base.upper[0]];
  const depth = roomInTail(wall, baseCells) / (2 * base.height);
  return { ...line, insideBase: [depth * (lowerY - upperY), depth * (upperX - lowerX)] };
}

/** The distance from the middle of the base to the nearer surface. */
function roomInTail({ x, y }: Polyline, baseCells: number): number {
  let room = Infinity;
  for (let i = baseCells; i < x.length - baseCells - 1; i++)
    room = Math.min(room, norm(...nearestOn([x[i], y[i]], [x[i + 1], y[i + 1]], [0, 0])));
  return room;
}

/** Draws the ends of an open wall together. Moving each line of its O-mesh back opens the cut by the same gap. */
function drawTogether(wall: Polyline): Pick<WallLine, "wall" | "restore"> {
  const lengths = arcLengths(wall);
  const last = lengths.length - 1;
  const nose = (lengths[Math.floor(last / 2)] + lengths[Math.ceil(last / 2)]) / 2;
  const [x, y] = [wall.x, wall.y].map((values) =>
    lengths.map((s) => {
      const end = s < nose ? 0 : last;
      return values[end] * ((s - nose) / (lengths[end] - nose)) ** 2;
    }),
  );
  return {
    wall: { x: wall.x.map((value, i) => value - x[i]), y: wall.y.map((value, i) => value - y[i]) },
    restore(points, row) {
      for (let node = 0; 3 * node < points.length; node++) {
        points[3 * node] += x[node % row];
        points[3 * node + 1] += y[node % row];
      }
    },
  };
}
