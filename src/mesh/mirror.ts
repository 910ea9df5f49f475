import { nodeCount, type Mesh } from "./mesh.ts";

/** In chords. */
const ROUND_OFF = 1e-10;

/** Whether a section's mesh is its own mirror image in a line along x, with i running the other way. */
export function isMirrored(mesh: Mesh): boolean {
  const { dimension, cells, points, reference } = mesh;
  const level = points[1] + points[3 * cells[0] + 1];
  for (let node = 0; node < nodeCount(mesh) && dimension === 2; node++) {
    const image = node + cells[0] - 2 * (node % (cells[0] + 1));
    const miss = Math.hypot(
      points[3 * node] - points[3 * image],
      points[3 * node + 1] + points[3 * image + 1] - level,
    );
    if (miss > ROUND_OFF * reference.chord) return false;
  }
  return dimension === 2;
}
