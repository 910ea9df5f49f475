import { extent, mean, minIndex, range } from "d3-array";
import { nodeIndex } from "../../mesh/mesh.ts";
import { wallRings } from "../../mesh/wall.ts";
import { QUANTITIES, STATE_WIDTH, type FlowField } from "../../results/flow-field.ts";
import { GAMMA } from "../../solver/constants.ts";
import { contourPlot, type Sheet } from "./contour-plot.ts";
import type { Point } from "./markup.ts";

/** The view around a section, in its own chords. A supersonic pocket stands about a chord high. */
const MARGIN = { along: 0.5, across: 0.7 };

/** The pressure coefficient at which isentropic flow is sonic. */
export function criticalCp(mach: number): number {
  const ratio = (2 + (GAMMA - 1) * mach * mach) / (GAMMA + 1);
  return (2 / (GAMMA * mach * mach)) * (ratio ** (GAMMA / (GAMMA - 1)) - 1);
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
        }),
  );
}

/** `states` are the flow's `nodeStates`. */
export function flowPictures(flow: FlowField, states: Float64Array): string[] {
  return [...(flow.mesh.dimension === 3 ? planPictures(flow, states) : []), machPicture(flow, states)];
}
