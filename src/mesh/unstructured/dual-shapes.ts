import { Boundary, dot, tripleAt, type Triple } from "../mesh.ts";
import { length3 } from "../metrics.ts";
import { scaled, type Dual } from "./dual.ts";
import { edgeVector } from "./measures.ts";

/** What the shapes of a dual's volumes mean for each face between two, and for each patch. */
export interface DualShapes {
  /** Where the flow of each volume is taken to lie. */
  readonly centres: Float64Array;
  /** The cross-section of a face's two volumes in other directions over that along its normal: small across thin cells. */
  readonly aspects: Float64Array;
  /** x, y, z of the step from one to the other, and their distance along the normal. */
  readonly steps: Float64Array;
  readonly gaps: Float64Array;
  /** The distance from each patch to the middle of its volume. */
  readonly depths: Float64Array;
}

/** The least share of the gap that the volumes give that may pass for an edge's, as in `faceSpans`. */
const LEAST_GAP = 0.25;

/** For each volume, the sum over its faces of area times the outer product of the normal: xx, yy, zz, xy, yz, zx. */
class Sections {
  private readonly sums: Float64Array;

  constructor({ volumes, faces: { starts, vectors }, patches }: Dual) {
    this.sums = new Float64Array(6 * volumes.length);
    for (let vertex = 0; vertex < volumes.length; vertex++)
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) this.add(vertex, tripleAt(vectors, at));
    for (const { vertex, area } of patches) this.add(vertex, area);
  }

  private add(vertex: number, area: Triple): void {
    const size = Math.sqrt(dot(area, area));
    for (let axis = 0; axis < 3; axis++) {
      this.sums[6 * vertex + axis] += area[axis] ** 2 / size;
      this.sums[6 * vertex + 3 + axis] += (area[axis] * area[(axis + 1) % 3]) / size;
    }
  }

  /** Twice a volume's cross-section, seen along a vector. */
  along(vertex: number, way: Triple): number {
    let sum = 0;
    for (let axis = 0, at = 6 * vertex; axis < 3; axis++, at++)
      sum += way[axis] * (this.sums[at] * way[axis] + 2 * this.sums[at + 3] * way[(axis + 1) % 3]);
    return sum / dot(way, way);
  }

  surface(vertex: number): number {
    return this.sums[6 * vertex] + this.sums[6 * vertex + 1] + this.sums[6 * vertex + 2];
  }
}

/**
 * A vertex on a no-slip wall holds the flow in the middle of its half cell, so that the wall pulls on it as on a
 * block's first cell. No kernel then needs a row of its own for it, and coarse levels have the same wall.
 */
function offWall({ centres, patches }: Dual, depths: Float64Array): Float64Array {
  const moved = centres.slice();
  const areas = new Float64Array(centres.length / 3);
  const walls = [...patches.entries()].filter(([, { kind }]) => kind === Boundary.wall);
  for (const [, { vertex, area }] of walls) areas[vertex] += Math.hypot(...area);
  for (const [n, { vertex, area }] of walls)
    for (let axis = 0; axis < 3; axis++) moved[3 * vertex + axis] -= (depths[n] * area[axis]) / areas[vertex];
  return moved;
}

/** Sums of thin cells that curve have their centres out of order, so only the `finest` level steps between centres. */
export function dualShapes(dual: Dual, finest: boolean, viscous: boolean): DualShapes {
  const { dimension, volumes, patches } = dual;
  const { starts, near, vectors } = dual.faces;
  const sections = new Sections(dual);
  const depths = Float64Array.from(
    patches,
    ({ vertex, area }) => volumes[vertex] / sections.along(vertex, area),
  );
  const centres = finest && viscous ? offWall(dual, depths) : dual.centres;
  const [aspects, gaps, steps] = [1, 1, 3].map((width) => new Float64Array(width * near.length));
  for (let own = 0; own < volumes.length; own++) {
    for (let at = starts[own]; at < starts[own + 1]; at++) {
      const other = near[at];
      const area = tripleAt(vectors, at);
      const [ours, theirs] = [sections.along(own, area), sections.along(other, area)];
      const surface = sections.surface(own) + sections.surface(other);
      aspects[at] = Math.max(0, surface / (ours + theirs) - 1) / (dimension - 1);
      const [gap, size] = [volumes[own] / ours + volumes[other] / theirs, length3(vectors, at)];
      const step = finest ? edgeVector({ dimension, points: centres }, own, other) : scaled(area, gap / size);
      steps.set(step, 3 * at);
      gaps[at] = Math.max(LEAST_GAP * gap, dot(step, area) / size);
    }
  }
  return { centres, aspects, steps, gaps, depths };
}
