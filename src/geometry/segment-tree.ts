import { crossing, norm, type Point } from "./plane.ts";
import { clamp } from "./scalar.ts";

export type Segment = readonly [Point, Point];

/** The numbers of a node: its box, and the least size within it. */
const [LEFT, BOTTOM, RIGHT, TOP, SIZE, WIDTH] = [0, 1, 2, 3, 4, 5];

/** Finds segments by their places. They are boxed in the order given, which serves well if that follows curves. */
export class SegmentTree {
  /** A binary heap, whose leaves start at node `leaves`. */
  private readonly nodes: Float64Array;
  private readonly leaves: number;

  /** Each segment may have a size, for `least`. */
  constructor(
    readonly segments: readonly Segment[],
    sizes?: readonly number[],
  ) {
    const leaves = (this.leaves = 2 ** Math.ceil(Math.log2(Math.max(segments.length, 1))));
    const nodes = (this.nodes = new Float64Array(2 * WIDTH * leaves));
    for (let n = 0; n < leaves; n++) {
      const [[ax, ay], [bx, by]] = segments[n] ?? [[], []];
      const box = [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by), sizes?.[n] ?? 0];
      nodes.set(
        n < segments.length ? box : [Infinity, Infinity, -Infinity, -Infinity, Infinity],
        WIDTH * (leaves + n),
      );
    }
    for (let node = leaves - 1; node > 0; node--) {
      for (let part = 0; part < WIDTH; part++) {
        const outer = part === RIGHT || part === TOP ? Math.max : Math.min;
        nodes[WIDTH * node + part] = outer(
          nodes[2 * WIDTH * node + part],
          nodes[(2 * node + 1) * WIDTH + part],
        );
      }
    }
  }

  /** The least, over the segments, of the size plus `growth` times the distance. Without sizes, the distance. */
  least(x: number, y: number, growth = 1): number {
    return this.search(1, x, y, growth, Infinity);
  }

  /** The segments whose boxes come within `reach` of a point. */
  near([x, y]: Point, reach: number): number[] {
    return this.within(1, x - reach, y - reach, x + reach, y + reach, []);
  }

  /** The segments that pass through the one from a to b. */
  crossed(a: Point, b: Point): number[] {
    const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
    return this.within(1, left, Math.min(a[1], b[1]), right, Math.max(a[1], b[1]), []).filter((n) =>
      crossing(a, b, ...this.segments[n]),
    );
  }

  private within(
    node: number,
    left: number,
    bottom: number,
    right: number,
    top: number,
    found: number[],
  ): number[] {
    const { nodes, leaves } = this;
    const at = WIDTH * node;
    if (
      nodes[at + LEFT] > right ||
      nodes[at + RIGHT] < left ||
      nodes[at + BOTTOM] > top ||
      nodes[at + TOP] < bottom
    )
      return found;
    // A reach that has overflowed takes in the spare leaves too.
    if (node - leaves >= this.segments.length) return found;
    if (node >= leaves) found.push(node - leaves);
    else
      for (let child = 2 * node; child < 2 * node + 2; child++)
        this.within(child, left, bottom, right, top, found);
    return found;
  }

  /** No segment of a node gives less than this. */
  private bound(node: number, x: number, y: number, growth: number): number {
    const { nodes } = this;
    const at = WIDTH * node;
    const dx = Math.max(nodes[at + LEFT] - x, x - nodes[at + RIGHT], 0);
    const dy = Math.max(nodes[at + BOTTOM] - y, y - nodes[at + TOP], 0);
    return nodes[at + SIZE] + growth * norm(dx, dy);
  }

  private search(node: number, x: number, y: number, growth: number, best: number): number {
    if (node >= this.leaves) {
      const segment = this.segments[node - this.leaves];
      if (!segment) return best;
      const a = segment[0];
      const dx = segment[1][0] - a[0];
      const dy = segment[1][1] - a[1];
      const along = clamp(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      const away = norm(a[0] + along * dx - x, a[1] + along * dy - y);
      return Math.min(best, this.nodes[WIDTH * node + SIZE] + growth * away);
    }
    const first = this.bound(2 * node, x, y, growth);
    const second = this.bound(2 * node + 1, x, y, growth);
    const nearer = 2 * node + Number(second < first);
    if (Math.min(first, second) < best) best = this.search(nearer, x, y, growth, best);
    return Math.max(first, second) < best ? this.search(nearer ^ 1, x, y, growth, best) : best;
  }
}

/** The sides of a closed polygon. */
export function sidesOf(loop: readonly Point[]): Segment[] {
  return loop.map((point, n) => [point, loop[(n + 1) % loop.length]]);
}
