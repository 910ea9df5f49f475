// What a change of shape does through the turbulence model's wall distance. A cell's nearest face may lie many columns
// from its own, so this term cannot be found by moving columns in colours. Leaving it out costs up to 0.1% of a gradient.
import { nearestOn, type Point } from "../../geometry/plane.ts";
import { Cells } from "../../cpu/context.ts";
import { locateCell, nodeIndex } from "../../mesh/mesh.ts";
import { WALL_LAYER_WIDTH } from "../../mesh/wall-layer.ts";
import type { MeshMotion } from "../mesh-motion.ts";
import type { Linearisation } from "./linearisation.ts";

const STEP = 1e-7;

/** The slope of each cell's turbulence residual with its own wall distance. `origin` is the flow's residual. */
function residualSlopes(flow: Linearisation, origin: Float64Array): Float64Array {
  const { context, width } = flow;
  const { level } = context.cells;
  const wallLayer = level.wallLayer.map((value, at) =>
    at % WALL_LAYER_WIDTH === 0 ? value * (1 + STEP) : value,
  );
  const residual = flow.residual({ ...context, cells: new Cells({ ...level, wallLayer }, true) });
  return level.volumes.map((_, cell) => {
    const at = width * (cell + 1) - 1;
    return (residual[at] - origin[at]) / (STEP * level.wallLayer[WALL_LAYER_WIDTH * cell]);
  });
}

/** Adds the term to each adjoint's `slopes` on the handles of a section. */
export function addWallDistanceTerms(
  flow: Linearisation,
  origin: Float64Array,
  { mesh: { cells, points, reference }, handles, shares }: MeshMotion,
  adjoints: readonly Float64Array[],
  slopes: readonly Float64Array[],
): void {
  const { wall } = flow.context.cells.level;
  if (!wall) return;
  const handleOf = new Map(handles.flatMap(({ feet }, handle) => feet.map(([i]) => [i, handle])));
  const point = (node: number): Point => [points[3 * node], points[3 * node + 1]];
  residualSlopes(flow, origin).forEach((slope, cell) => {
    const [i, j] = locateCell(cells, cell);
    const corners = [0, 1, 2, 3].map((n) => nodeIndex(cells, i + (n & 1), j + (n >> 1), 0));
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, node) => sum + points[3 * node + axis], 0) / 4);
    const face = wall.nearest[cell];
    const [from, to] = [point(face), point(face + 1)];
    const foot = nearestOn(from, to, [x, y]);
    const along =
      Math.hypot(foot[0] - from[0], foot[1] - from[1]) / Math.hypot(to[0] - from[0], to[1] - from[1]);
    // The distance grows as the centre rises, and shrinks as its foot does.
    const perRise = (slope * (y - foot[1])) / (Math.hypot(x - foot[0], y - foot[1]) * reference.chord);
    const moves = [
      ...corners.map((node, n) => [i + (n & 1), shares[node] / 4]),
      [face, along - 1],
      [face + 1, -along],
    ];
    for (const [column, share] of moves) {
      const handle = handleOf.get(column);
      if (handle !== undefined)
        adjoints.forEach(
          (adjoint, n) => (slopes[n][handle] -= adjoint[flow.width * (cell + 1) - 1] * perRise * share),
        );
    }
  });
}
