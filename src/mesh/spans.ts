import { forEachFace } from "./face-weights.ts";
import { nodeCount, sideFace } from "./mesh.ts";
import { length3, type Metrics } from "./metrics.ts";

/** The least share of a cell pair's volume over face area that may pass for their distance apart. */
const LEAST_NORMAL_SPAN = 0.5;

/**
 * For each face, stored like the face vectors, the step from the centre of the cell below it to the
 * centre of the cell above, or between the cell and the face itself on a boundary. Viscous terms
 * difference along it. Thin cells that curve, as on coarse levels, can have their centres out of order,
 * so the part along the normal is kept from falling far below what the volumes give.
 */
export function faceSpans(metrics: Metrics): Float64Array[] {
  const { cells, centres, volumes, sideCentres } = metrics;
  return metrics.faces.map((faces, direction) => {
    const spans = new Float64Array(3 * nodeCount(metrics));
    forEachFace(metrics, direction, (node, cell, neighbour, side, i, j, k) => {
      const far = neighbour >= 0 ? centres : sideCentres[side];
      const at = 3 * (neighbour >= 0 ? neighbour : sideFace(cells, direction, i, j, k));
      const area = length3(faces, node);
      let normalSpan = 0;
      for (let axis = 0; axis < 3; axis++) {
        spans[3 * node + axis] = (side & 1 ? 1 : -1) * (far[at + axis] - centres[3 * cell + axis]);
        normalSpan += (spans[3 * node + axis] * faces[3 * node + axis]) / area;
      }
      const heights = (volumes[cell] + (neighbour >= 0 ? volumes[neighbour] : 0)) / (2 * area);
      const shortfall = Math.max(0, LEAST_NORMAL_SPAN * heights - normalSpan);
      for (let axis = 0; axis < 3; axis++)
        spans[3 * node + axis] += (shortfall * faces[3 * node + axis]) / area;
    });
    return spans;
  });
}
