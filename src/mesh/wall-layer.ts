import type { Coarsening } from "./coarsen.ts";
import { cellIndex, nodeIndex, sideSize, type Mesh } from "./mesh.ts";
import { forEachRow, length3, type Metrics } from "./metrics.ts";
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
  const normals = metrics.faces[1];
  forEachRow(cells, (count, j, k) => {
    let cell = cellIndex(cells, 0, j, k);
    let node = nodeIndex(cells, 0, j, k);
    for (let foot = count * k; foot < count * (k + 1); foot++, cell++, node++) {
      const thickness = (2 * volumes[cell]) / (length3(normals, node) + length3(normals, node + count + 1));
      layer[WALL_LAYER_WIDTH * cell] = distances[cell];
      layer[WALL_LAYER_WIDTH * cell + 1] = floors[foot] + 0.5 * thickness;
      layer[WALL_LAYER_WIDTH * cell + 2] = shares ? shares[faces[cell]] : 1;
      floors[foot] += thickness;
    }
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
  const [alongI, alongJ, alongK] = plan.map(({ parents }) => parents);
  forEachRow(fine.cells, (count, j, k) => {
    const first = cellIndex(coarse.cells, 0, alongJ[j], alongK[k]);
    for (let i = 0, child = cellIndex(fine.cells, 0, j, k); i < count; i++, child++) {
      const parent = first + alongI[i];
      const share = fine.volumes[child] / coarse.volumes[parent];
      for (let n = 0; n < WALL_LAYER_WIDTH; n++)
        means[WALL_LAYER_WIDTH * parent + n] += share * layer[WALL_LAYER_WIDTH * child + n];
    }
  });
  return means;
}
