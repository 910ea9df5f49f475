import type { Coarsening } from "./coarsen.ts";
import { cellIndex, nodeIndex, sideSize, type Mesh, type Triple } from "./mesh.ts";
import { forEachIndex, length3, type Metrics } from "./metrics.ts";
import { wallDistance } from "./wall-distance.ts";
import { stripsOf, wallOf } from "./wall.ts";

/** Where the boundary layer is tripped on the upper and lower surfaces, in local chords. */
export type Transition = readonly [upper: number, lower: number];

/**
 * Values for each cell that turbulence models need: the wall distance; the height along the cell's column
 * from the wall or wake cut; and the intermittency, 0 ahead of the trip and 1 behind it.
 */
export const WALL_LAYER_WIDTH = 3;

/** The share of each j-min face that lies behind the trip. */
function turbulentShares(mesh: Mesh, transition: Transition): Float64Array {
  const { dimension, cells, points } = mesh;
  const shares = new Float64Array(sideSize(cells, 1)).fill(1);
  for (const strip of stripsOf(wallOf(mesh))) {
    const [{ i: first, k }] = strip;
    const last = strip[strip.length - 1].i + 1;
    const at = (i: number, axis: number): number =>
      0.5 *
      (points[3 * nodeIndex(cells, i, 0, k) + axis] +
        points[3 * nodeIndex(cells, i, 0, k + dimension - 2) + axis]);
    let nose = first;
    let clockwise = 0;
    for (let i = first; i < last; i++) {
      if (at(i + 1, 0) < at(nose, 0)) nose = i + 1;
      clockwise += (at(i + 1, 0) - at(i, 0)) * (at(i + 1, dimension - 1) + at(i, dimension - 1));
    }
    const chord = Math.max(at(first, 0), at(last, 0)) - at(nose, 0);
    for (let i = first; i < last; i++) {
      const trip = at(nose, 0) + chord * transition[i >= nose === clockwise >= 0 ? 0 : 1];
      const [front, back] = [Math.min(at(i, 0), at(i + 1, 0)), Math.max(at(i, 0), at(i + 1, 0))];
      shares[k * cells[0] + i] = front >= trip ? 1 : Math.max(0, (back - trip) / (back - front));
    }
  }
  return shares;
}

export function wallLayer(mesh: Mesh, metrics: Metrics, transition?: Transition): Float64Array {
  const { cells, volumes } = metrics;
  const { distances, faces } = wallDistance(mesh, metrics.centres);
  const shares = transition && turbulentShares(mesh, transition);
  const layer = new Float64Array(WALL_LAYER_WIDTH * volumes.length);
  const floors = new Float64Array(cells[0] * cells[2]);
  forEachIndex(cells, (i, j, k) => {
    const cell = cellIndex(cells, i, j, k);
    const node = nodeIndex(cells, i, j, k);
    const thickness =
      (2 * volumes[cell]) /
      (length3(metrics.faces[1], node) + length3(metrics.faces[1], node + cells[0] + 1));
    const foot = i + cells[0] * k;
    layer[WALL_LAYER_WIDTH * cell] = distances[cell];
    layer[WALL_LAYER_WIDTH * cell + 1] = floors[foot] + 0.5 * thickness;
    layer[WALL_LAYER_WIDTH * cell + 2] = shares?.[faces[cell]] ?? 1;
    floors[foot] += thickness;
  });
  return layer;
}

/** The volume means, for the coarse levels that a full-multigrid start solves on. */
export function coarsenWallLayer(
  layer: Float64Array,
  fine: Metrics,
  plan: Coarsening,
  coarse: Metrics,
): Float64Array {
  const means = new Float64Array(WALL_LAYER_WIDTH * coarse.volumes.length);
  const parentOf = (...at: Triple): number =>
    cellIndex(coarse.cells, plan[0].parents[at[0]], plan[1].parents[at[1]], plan[2].parents[at[2]]);
  forEachIndex(fine.cells, (i, j, k) => {
    const child = cellIndex(fine.cells, i, j, k);
    const parent = parentOf(i, j, k);
    const share = fine.volumes[child] / coarse.volumes[parent];
    for (let n = 0; n < WALL_LAYER_WIDTH; n++)
      means[WALL_LAYER_WIDTH * parent + n] += share * layer[WALL_LAYER_WIDTH * child + n];
  });
  return means;
}
