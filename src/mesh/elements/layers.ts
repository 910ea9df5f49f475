// Layers of quadrilaterals. Each wall point has a straight column, which ends where its cells are square or room runs out.
import { distance, turn, type Point } from "../../geometry/plane.ts";
import { SegmentTree, sidesOf } from "../../geometry/segment-tree.ts";
import type { Style } from "./style.ts";
import type { Ring } from "./wall-points.ts";

/** Each layer is this many times as high as the one below. */
const GROWTH = 1.18;
/** A cell is at most this share of its width high, and at most `WIDEST` times as wide as the wall's faces there. */
const TALLEST = 0.85;
const WIDEST = 1.6;
/** A ridge that turns by more than `FAN.from` radians has a fan of columns, at most `FAN.step` apart. */
const FAN = { from: 0.6, step: 0.3 } as const;
/** In a hollow that turns by more than `HOLLOW.from` radians, this many columns on each side lean with the corner's own. */
const HOLLOW = { from: 0.2, columns: 12 } as const;
const MOST_LEAN = 1.2;
/** This many layers beyond a column's end, no wall may be much nearer than its own. */
const CLEARANCE = { layers: 1.5, share: 0.9 } as const;

interface Column {
  /** Its point of the ring, and the length of the faces there. */
  readonly foot: number;
  readonly spacing: number;
  /** The place and the height above the wall at the top of a layer, which need not be whole. */
  at(layer: number): Point;
  height(layer: number): number;
  count: number;
}

export interface Layers {
  /** The rings' points come first. */
  readonly points: Point[];
  readonly cells: number[][];
  /** The vertices round each element's layers, clockwise. */
  readonly fronts: number[][];
}

const around = <Item>(items: readonly Item[], n: number): Item =>
  items[((n % items.length) + items.length) % items.length];

/** How far each column leans from the wall's normal, so that those in a hollow do not run together at once. */
function leansOf(turns: readonly number[]): number[] {
  const leans = turns.map(() => 0);
  turns.forEach((bend, corner) => {
    for (const way of bend > HOLLOW.from ? [-1, 1] : []) {
      let reach = 1;
      while (reach < HOLLOW.columns && around(turns, corner + way * reach) >= -FAN.from) reach++;
      for (let n = 1; n < reach; n++)
        leans[(corner + way * n + reach * turns.length) % turns.length] -= (way * bend * (1 - n / reach)) / 2;
    }
  });
  return leans;
}

function columnsOf({ points }: Ring, wallSpacing: number, growth: number): Column[] {
  const turns = points.map((point, n) => turn(around(points, n - 1), point, around(points, n + 1)));
  const leans = leansOf(turns);
  return points.flatMap(([x, y], foot) => {
    const [before, bend] = [around(points, foot - 1), turns[foot]];
    const normal = Math.atan2(x - before[0], before[1] - y);
    const spacing = (distance(before, [x, y]) + distance([x, y], around(points, foot + 1))) / 2;
    const height = (layer: number): number =>
      (Math.min(wallSpacing, spacing / 2) * (growth ** layer - 1)) / (growth - 1);
    const column = (angle: number, lean: number): Column => {
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map(
        (part) => part / Math.cos(Math.min(lean, MOST_LEAN)),
      );
      return {
        foot,
        spacing,
        height,
        at: (layer) => [x + dx * height(layer), y + dy * height(layer)],
        count: Infinity,
      };
    };
    if (bend >= -FAN.from)
      return column(normal + bend / 2 + leans[foot], Math.abs(bend) / 2 + Math.abs(leans[foot]));
    const steps = Math.ceil(-bend / FAN.step);
    return Array.from({ length: steps + 1 }, (_, n) => column(normal + (bend * n) / steps, 0));
  });
}

/** How many layers between two columns are convex and well shaped. */
function soundLayers(left: Column, right: Column): number {
  for (let layer = 1; ; layer++) {
    const [a, b, c, d] = [left.at(layer - 1), right.at(layer - 1), right.at(layer), left.at(layer)];
    const width = distance(c, d);
    const tall = left.foot !== right.foot && left.height(layer) - left.height(layer - 1) > TALLEST * width;
    if (tall || width > WIDEST * left.spacing || !(turn(b, c, d) > 0 && turn(c, d, a) > 0)) return layer - 1;
  }
}

/** Neighbours differ by one layer at most, which a triangle makes up. */
function levelCounts(columns: readonly Column[]): void {
  for (const way of [1, -1]) {
    for (let n = 0; n < 2 * columns.length; n++) {
      const column = around(columns, way * n);
      column.count = Math.min(column.count, around(columns, way * (n - 1)).count + 1);
    }
  }
}

function setCounts(rings: readonly Ring[], stacks: readonly Column[][]): void {
  const walls = new SegmentTree(rings.flatMap(({ points }) => sidesOf(points)));
  const isCrowded = ({ at, height, count }: Column): boolean =>
    walls.least(...at(count + CLEARANCE.layers)) < CLEARANCE.share * height(count + CLEARANCE.layers);
  for (const columns of stacks) {
    const sound = columns.map((column, n) => soundLayers(column, around(columns, n + 1)));
    columns.forEach((column, n) => {
      column.count = Math.min(sound[n], around(sound, n - 1));
      while (column.count > 0 && isCrowded(column)) column.count--;
    });
  }
  // Where rough walls still bring two fronts together, both fall back.
  for (let crossed = true; crossed;) {
    stacks.forEach(levelCounts);
    const ends = stacks.flatMap((columns) => columns.map((column, n) => [column, around(columns, n + 1)]));
    const fronts = new SegmentTree(ends.map(([a, b]) => [a.at(a.count), b.at(b.count)]));
    const crossing = ends.filter((_, n) => fronts.crossed(...fronts.segments[n]).length > 0).flat();
    crossed = crossing.some(({ count }) => count > 0);
    for (const column of new Set(crossing)) column.count = Math.max(0, column.count - 1);
  }
}

export function growLayers(rings: readonly Ring[], { wallSpacing, outward }: Style): Layers {
  const points = rings.flatMap((ring) => ring.points);
  const firsts = rings.map((_, n) => rings.slice(0, n).reduce((sum, ring) => sum + ring.points.length, 0));
  if (!wallSpacing)
    return { points, cells: [], fronts: rings.map((ring, n) => ring.points.map((_, k) => firsts[n] + k)) };

  const stacks = rings.map((ring) => columnsOf(ring, wallSpacing, GROWTH ** outward));
  setCounts(rings, stacks);
  const cells: number[][] = [];
  const fronts = stacks.map((columns, element) => {
    const lines = columns.map(({ foot, count, at }) => [
      firsts[element] + foot,
      ...Array.from({ length: count }, (_, layer) => points.push(at(layer + 1)) - 1),
    ]);
    lines.forEach((left, n) => {
      const right = around(lines, n + 1);
      for (let layer = 1; layer < Math.max(left.length, right.length); layer++) {
        const corners = new Set([
          left[layer - 1],
          right[layer - 1],
          right[layer] ?? right[layer - 1],
          left[layer] ?? left[layer - 1],
        ]);
        if (corners.size > 2) cells.push([...corners]);
      }
    });
    return lines.map((line) => line[line.length - 1]).filter((top, n, tops) => top !== around(tops, n + 1));
  });
  return { points, cells, fronts };
}
