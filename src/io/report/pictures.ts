import { extent, mean, minIndex, range } from "d3-array";
import { nodeIndex } from "../../mesh/mesh.ts";
import { wallRings } from "../../mesh/wall.ts";
import { QUANTITIES, STATE_WIDTH, type FlowField } from "../../results/flow-field.ts";
import { GAMMA } from "../../solver/constants.ts";
import { COLOUR_MAPS } from "./colours.ts";
import { contourPlot, type Sheet } from "./contour-plot.ts";
import type { Point } from "./markup.ts";

/** The view around a section, in its own chords. */
const MARGIN = { along: 0.5, across: 0.7 };
/** It grows to this multiple of a supersonic pocket's reach, for a pocket within so many chords. */
const POCKET = { margin: 1.15, most: 6 };

/** The pressure coefficient at which isentropic flow is sonic. */
export function criticalCp(mach: number): number {
  const ratio = (2 + (GAMMA - 1) * mach * mach) / (GAMMA + 1);
  return (2 / (GAMMA * mach * mach)) * (ratio ** (GAMMA / (GAMMA - 1)) - 1);
}

/** The supersonic nodes of a subsonic stream, moved a little further from the section's middle. */
function pocketOf({ size: [columns, rows], place, value }: Sheet, [x, y]: Point, chord: number): Point[] {
  return range(columns * rows)
    .map((node) => [node % columns, Math.floor(node / columns)])
    .filter(([i, j]) => value(i, j) > 1 || value(i, Math.max(0, j - 1)) > 1)
    .map(([i, j]) => place(i, j))
    .filter((point) => Math.hypot(point[0] - x, point[1] - y) < POCKET.most * chord)
    .map((point) => [x + POCKET.margin * (point[0] - x), y + POCKET.margin * (point[1] - y)]);
}

function machPicture(flow: FlowField, states: Float64Array): string {
  const { cells, points, dimension } = flow.mesh;
  const sheet: Sheet = {
    size: [cells[0] + 1, cells[1] + 1],
    place: (i, j) => [
      points[3 * nodeIndex(cells, i, j, 0)],
      points[3 * nodeIndex(cells, i, j, 0) + dimension - 1],
    ],
    value: (i, j) => QUANTITIES.Mach(states, STATE_WIDTH * nodeIndex(cells, i, j, 0), flow.mach),
  };
  const wall = wallRings(flow.mesh)[0].map((node) => [points[3 * node], points[3 * node + dimension - 1]]);
  const [[nose = 0, tail = 1], [low = 0, high = 0]] = [0, 1].map((axis) =>
    extent(wall, (point) => point[axis]),
  );
  const [along, across] = [MARGIN.along * (tail - nose), MARGIN.across * (tail - nose)];
  const view: Point[] = [
    [nose - along, low - across],
    [tail + along, high + across],
    ...(flow.mach < 1 ? pocketOf(sheet, [(nose + tail) / 2, (low + high) / 2], tail - nose) : []),
  ];
  const where = dimension === 2 ? "" : " at the root";
  return contourPlot({
    caption: `Mach number${where}; a white line is sonic`,
    sheet,
    view,
    line: 1,
    wide: true,
  });
}

/** The two sides of a wing in plan, with the stream running down the page. */
function planPictures(flow: FlowField, states: Float64Array): string[] {
  const { points } = flow.mesh;
  const rings = wallRings(flow.mesh);
  const [root] = rings;
  const nose = minIndex(root, (node) => points[3 * node]);
  const height = (side: number[]): number => mean(side, (n) => points[3 * root[n] + 2]) ?? 0;
  const sides = [range(nose + 1), range(nose, root.length)].sort((a, b) => height(b) - height(a));
  const cp = (node: number): number => QUANTITIES.Cp(states, STATE_WIDTH * node, flow.mach);
  const plan = (node: number): Point => [points[3 * node + 1], -points[3 * node]];
  const nodes = rings.flat();
  const [least = 0, most = 1] = extent(nodes, cp);
  return sides.flatMap((side, index) =>
    side.length < 2
      ? []
      : contourPlot({
          caption: `Cp on the ${index === 0 ? "upper" : "lower"} surface; a white line is critical`,
          sheet: {
            size: [side.length, rings.length],
            place: (column, k) => plan(rings[k][side[column]]),
            value: (column, k) => cp(rings[k][side[column]]),
          },
          view: nodes.map(plan),
          span: [least, most],
          line: criticalCp(flow.mach),
          colours: COLOUR_MAPS.cp,
        }),
  );
}

/** `states` are the flow's `nodeStates`. */
export function flowPictures(flow: FlowField, states: Float64Array): string[] {
  return [...(flow.mesh.dimension === 3 ? planPictures(flow, states) : []), machPicture(flow, states)];
}
