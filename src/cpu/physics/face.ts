import type { AnyCells } from "../context.ts";
import type { Links } from "../../mesh/unstructured/links.ts";

/** One face, as seen from one of its cells. Kernels reuse a single instance. */
export class Face {
  /** The unit normal, pointing out of the cell. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  area = 0.5;
  /** See `faceWeights`. */
  weight = 0.5;
  /** The step to the neighbour's centre, and the area over that step's normal part. Viscous flows only. */
  readonly span = new Float64Array(3);
  conductance = 0.5;
  /** Its velocity at unit pitch rate, and the part of that along the normal. A mesh at rest leaves them stale, as its rate is zero. */
  readonly motion = new Float64Array(3);
  sweep = 0;

  load(cells: AnyCells, cell: number, side: number): void {
    if (cells.dual) return this.loadLink(cells.links, cells.link(cell, side));
    const node = cells.faceNodes[cell * cells.sides + side];
    const faces = cells.level.faces[side >> 1];
    const sign = side & 1 ? 1 : -1;
    const x = faces[3 * node];
    const y = faces[3 * node + 1];
    const z = faces[3 * node + 2];
    this.area = Math.sqrt(x * x + y * y + z * z);
    const scale = sign / this.area;
    this.x = x * scale;
    this.y = y * scale;
    this.z = z * scale;
    this.weight = cells.level.weights[side >> 1][node];
    const motion = cells.level.motion?.[side >> 1];
    if (motion) {
      for (let axis = 0; axis < 3; axis++) this.motion[axis] = motion[3 * node + axis];
      this.sweep = this.motion[0] * this.x + this.motion[1] * this.y + this.motion[2] * this.z;
    }
    if (cells.spans.length === 0) return;
    const { span } = this;
    for (let axis = 0; axis < 3; axis++) span[axis] = sign * cells.spans[side >> 1][3 * node + axis];
    this.conductance = this.area / (span[0] * this.x + span[1] * this.y + span[2] * this.z);
  }

  private loadLink({ normals, areas, weights, steps, conductances }: Links, link: number): void {
    this.x = normals[3 * link];
    this.y = normals[3 * link + 1];
    this.z = normals[3 * link + 2];
    this.area = areas[link];
    this.weight = weights[link];
    for (let axis = 0; axis < 3; axis++) this.span[axis] = steps[3 * link + axis];
    this.conductance = conductances[link];
  }
}
