/** For each vertex, some others and a vector to each: those of vertex `n` lie from `starts[n]` up to `starts[n + 1]`. */
export interface Graph {
  readonly starts: Int32Array;
  readonly near: Int32Array;
  /** x, y, z of each. */
  readonly vectors: Float64Array;
}

/** Builds a graph from pieces that come in any order, and adds up those between the same two vertices. */
export class GraphSums {
  private readonly latest: Int32Array;
  private readonly before: number[] = [];
  private readonly near: number[] = [];
  private readonly vectors: number[] = [];

  constructor(count: number) {
    this.latest = new Int32Array(count).fill(-1);
  }

  add(from: number, to: number, x: number, y: number, z: number): void {
    let at = this.latest[from];
    while (at >= 0 && this.near[at] !== to) at = this.before[at];
    if (at < 0) {
      this.before.push(this.latest[from]);
      this.latest[from] = this.near.push(to) - 1;
      this.vectors.push(x, y, z);
      return;
    }
    this.vectors[3 * at] += x;
    this.vectors[3 * at + 1] += y;
    this.vectors[3 * at + 2] += z;
  }

  /** Adds a vector one way, and its opposite the other. */
  addBoth(from: number, to: number, x: number, y: number, z: number): void {
    this.add(from, to, x, y, z);
    this.add(to, from, -x, -y, -z);
  }

  graph(): Graph {
    const starts = new Int32Array(this.latest.length + 1);
    const near = new Int32Array(this.near.length);
    const vectors = new Float64Array(this.vectors.length);
    let place = 0;
    this.latest.forEach((latest, vertex) => {
      for (let at = latest; at >= 0; at = this.before[at], place++) {
        near[place] = this.near[at];
        for (let axis = 0; axis < 3; axis++) vectors[3 * place + axis] = this.vectors[3 * at + axis];
      }
      starts[vertex + 1] = place;
    });
    return { starts, near, vectors };
  }
}

/** The members of each group, from the group of each member. */
export function membersOf(groups: Int32Array): number[][] {
  const members: number[][] = [];
  groups.forEach((group, member) => (members[group] ??= []).push(member));
  return members;
}
