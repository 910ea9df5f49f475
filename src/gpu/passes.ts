import type { Triple } from "../mesh/mesh.ts";
import { KERNELS, type KernelName, type Domain, type KernelEntry } from "../solver/kernels.ts";
import { LINE_GROUP, TILE_I, TILE_J } from "./compose.ts";

/** The sizes that a dispatch may follow. */
export interface Extents {
  readonly cells: Triple;
  readonly coarser: Triple;
  /** The first line of each colour, and the number of lines. */
  readonly lines: Triple;
  /** The cell count of the finest level. */
  readonly finest: number;
}

/** Workgroup counts for one case. Cases repeat along the third. */
type Shape = (extents: Extents, call: { colour: number; direction: number }) => Triple;

const tiles = ([i, j, k]: Triple): Triple => [Math.ceil(i / TILE_I), Math.ceil(j / TILE_J), k];
const lineGroups = (across: number, rows = 1): Triple => [Math.ceil(across / LINE_GROUP), rows, 1];

const SHAPES: Record<Domain, Shape> = {
  cells: ({ cells }) => tiles(cells),
  "coarse cells": ({ coarser }) => tiles(coarser),
  "coloured cells": ({ cells: [i, j, k] }) => tiles([Math.ceil(i / 2), j, k]),
  columns: ({ cells }) => lineGroups(cells[0], cells[2]),
  lines: ({ lines }) => lineGroups(lines[2]),
  "coloured lines": ({ lines }, { colour }) => lineGroups(lines[colour + 1] - lines[colour]),
  "coloured planes": ({ cells }, { colour }) => [Math.ceil((cells[2] - colour) / 2), 1, 1],
  "lines along": ({ cells }, { direction }) =>
    lineGroups(cells[direction === 0 ? 1 : 0], cells[direction === 2 ? 1 : 2]),
  cases: () => [1, 1, 1],
};

export interface Pass {
  /** The file in `shaders/kernels`. */
  readonly shader: string;
  readonly groups: Triple;
  /** Only a pass with one workgroup to a case may change its conditions. */
  readonly writesCases: boolean;
}

/** The dispatches that make up a call. */
export function passesOf(kernel: KernelName, extents: Extents, call: object): Pass[] {
  const entry: KernelEntry = KERNELS[kernel];
  return [...(entry.after ? [entry.after] : []), { shader: kernel, over: entry.over }].map(
    ({ shader, over }) => ({
      shader,
      groups: SHAPES[over](extents, { colour: 0, direction: 0, ...call }),
      writesCases: over === "cases",
    }),
  );
}
