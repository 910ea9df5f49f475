import { sum } from "d3-array";
import { cellCount, type Triple } from "../mesh/mesh.ts";
import type { DualLevel } from "../solver/dual/levels.ts";
import { KERNELS, type KernelName, type Domain, type KernelEntry } from "../solver/kernels.ts";
import { SKETCH_BUCKETS } from "../solver/mixing.ts";
import { TILE_I, TILE_J, LEVEL_GROUP } from "./compose.ts";
import type { Outline } from "./outline.ts";

/** The sizes that a dispatch may follow. */
export interface Extents {
  readonly cells: Triple;
  readonly coarser: Triple;
  /** Of the cells in those two, which on an unstructured mesh is less than their rows could hold. */
  readonly counts: readonly [number, number];
  /** The first line of each colour, and the number of lines. */
  readonly lines: Triple;
  /** The cells on the longest line, and on the finest level. */
  readonly longest: number;
  readonly finest: number;
  /** On an unstructured level, the vertices that a lane visits in one sweep, if a workgroup has them all. */
  readonly sweep?: number;
  /** The lines in a workgroup. */
  readonly lineGroup: number;
}

export function extentsOf({ levels }: Outline, index: number, lineGroup: number): Extents {
  const { cells, count, lines, joined, colours } = levels[index];
  return {
    cells,
    coarser: levels[index + 1]?.cells ?? cells,
    counts: [count, levels[index + 1]?.count ?? count],
    lines: [0, lines[0].length, lines[0].length + lines[1].length],
    longest: cells[1] * (joined ? 2 : 1),
    finest: levels[0].count,
    sweep: colours && sum(colours, (own) => sum(own, ({ length }, n) => (n % LEVEL_GROUP ? 0 : length))),
    lineGroup,
  };
}

/** The extents of one colour of an unstructured level, as if it were the first, or else of all. */
export function colourExtents(extents: Extents, colours: DualLevel["lines"], colour?: number): Extents {
  const before = (end: number): number => sum(colours.slice(0, end), ({ length }) => length);
  const [first, end] = colour === undefined ? [0, colours.length] : [colour, colour + 1];
  return {
    ...extents,
    lines: [before(first), before(end), before(colours.length)],
    longest: Math.max(...colours.slice(first, end).map(([longest]) => longest.length)),
  };
}

/** A dispatch for one case: its workgroup counts, which cases repeat along the third, and the turns of one invocation's loops. */
type Shape = (
  extents: Extents,
  call: { colour: number; direction: number; passes: number },
) => [groups: Triple, steps: number];

const tiles = ([i, j, k]: Triple): Triple => [Math.ceil(i / TILE_I), Math.ceil(j / TILE_J), k];
const lineGroups = ({ lineGroup }: Pick<Extents, "lineGroup">, across: number, rows = 1): Triple => [
  Math.ceil(across / lineGroup),
  rows,
  1,
];
/** The narrowest scan: the invocations that a GPU runs in step anyway. */
const LEAST_SCAN = 32;

const SHAPES: Record<Domain, Shape> = {
  cells: ({ cells }) => [tiles(cells), 1],
  "coarse cells": ({ cells, coarser }) => [tiles(coarser), Math.ceil(cellCount(cells) / cellCount(coarser))],
  "coloured cells": ({ cells: [i, j, k] }) => [tiles([Math.ceil(i / 2), j, k]), 1],
  columns: ({ cells, ...extents }) => [lineGroups(extents, cells[0], cells[2]), cells[1]],
  lines: ({ lines, longest, ...extents }) => [lineGroups(extents, lines[2]), longest],
  "coloured lines": ({ lines, longest, ...extents }, { colour }) => [
    lineGroups(extents, lines[colour + 1] - lines[colour]),
    2 * longest,
  ],
  "coloured planes": ({ cells }, { colour }) => [
    [Math.ceil((cells[2] - colour) / 2), 1, 1],
    cells[0] + cells[1],
  ],
  "lines along": ({ cells, ...extents }, { direction }) => [
    lineGroups(extents, cells[direction === 0 ? 1 : 0], cells[direction === 2 ? 1 : 2]),
    2 * cells[direction],
  ],
  // Each lane folds its share of the columns, and then one adds up the lanes.
  cases: ({ cells }) => [[1, 1, 1], Math.ceil((cells[0] * cells[2]) / 64) + 64],
  "small levels": ({ cells, sweep }, { passes }) => [
    [1, 1, 1],
    sweep ? (1 + passes) * sweep : (2 + passes / 2) * Math.ceil(cellCount(cells) / LEVEL_GROUP),
  ],
};

/** The loops of acceleration over its memory, beyond those of a kernel's domain. */
function mixingSteps(shader: string, depth = 0): number {
  if (shader === "mix-weights") return SKETCH_BUCKETS / 2 + Math.ceil((depth + 2) ** 3 / 6);
  return shader.endsWith("mix") ? depth : 0;
}

/** The turns of the loops of `scan.wgsl`, there and back along a chain of lines. */
function scanSteps(cells: number, longest: number, lanes: number): number {
  const share = Math.ceil(cells / lanes);
  return 2 * (2 * (share - 1) + Math.ceil(Math.log2((longest - 1) / share + 1)));
}

export interface Pass {
  /** The file in `shaders/kernels`. */
  readonly shader: string;
  readonly groups: Triple;
  readonly steps: number;
  /** What the shader is compiled for, beyond the problem and the call. */
  readonly flags: Record<string, boolean>;
  readonly lineGroup: number;
}

/** The dispatches that make up a call. With `scanning`, a kernel that can takes a workgroup to each line. */
export function passesOf(kernel: KernelName, extents: Extents, given: object, scanning: boolean): Pass[] {
  const { after, over, scans = false }: KernelEntry = KERNELS[kernel];
  const call = { colour: 0, direction: 0, passes: 0, depth: 0, ...given };
  const passOf = (shader: string, domain: Domain): Pass => {
    const [groups, steps] = SHAPES[domain](extents, call);
    const flags = {
      WRITES_CASES: domain === "cases",
      ALONE: domain !== "small levels",
      SCANNED: scans && scanning,
    };
    return {
      shader,
      groups,
      steps: steps + mixingSteps(shader, call.depth),
      flags,
      lineGroup: extents.lineGroup,
    };
  };
  const own = passOf(kernel, over);
  if (!own.flags.SCANNED) return after ? [passOf(after.shader, after.over), own] : [own];
  const { cells, lines, longest } = extents;
  if (over === "small levels") {
    const updating = Math.ceil(cellCount(cells) / LEVEL_GROUP);
    const factoring = Math.ceil(lines[2] / LEVEL_GROUP) * longest;
    // A colour has half of the columns, or a joined line more.
    const sweeping = call.passes * scanSteps(Math.ceil(cells[0] / 4) * 2 * cells[1], longest, LEVEL_GROUP);
    return [{ ...own, steps: factoring + sweeping + updating, lineGroup: LEVEL_GROUP }];
  }
  const lineGroup = Math.min(LEVEL_GROUP, Math.max(LEAST_SCAN, 2 ** Math.ceil(Math.log2(longest))));
  const groups: Triple = [lines[call.colour + 1] - lines[call.colour], 1, 1];
  return [{ ...own, groups, steps: scanSteps(longest, longest, lineGroup), lineGroup }];
}
