import { InputError } from "../../errors.ts";
import type { Section } from "../../geometry/section.ts";

export interface SectionMeshOptions {
  readonly topology: "o" | "c";
  /** Cells around the section, with both sides of a C-mesh's wake, and outward from it. */
  readonly cells: readonly [around: number, outward: number];
  /** The distance to the far field, in chords. */
  readonly farfield: number;
  /** The height of the first cell, in chords. Without it, wall cells are about square, for Euler flow. */
  readonly wallSpacing?: number;
  /** Leaves the cut open behind a blunt base, as a strip of dead air. Otherwise the base is a wall. */
  readonly deadAir?: boolean;
  /** Spacing levels off within this many chords of the trailing edge. A base that is a wall has its own rule. */
  readonly tailCore?: number;
  /** The corners of such a base draw nodes this many times as closely as usual. */
  readonly baseFocus?: number;
  /** The share of the cells around that each side of a wake cut takes. */
  readonly wakeShare?: number;
}

const LEAST_CELLS = [16, 4] as const;
const MOST_CELLS = 2 ** 25;
const FARFIELD_RANGE = [2, 1e4] as const;
const WALL_SPACING_RANGE = [1e-9, 0.05] as const;

export function checkOptions(
  section: Section,
  { topology, cells, farfield, wallSpacing }: SectionMeshOptions,
): void {
  if (
    !cells.every((count, n) => Number.isInteger(count) && count >= LEAST_CELLS[n]) ||
    cells[0] * cells[1] > MOST_CELLS
  ) {
    throw new InputError(
      `cells must be whole numbers, at least ${LEAST_CELLS.join("x")} and at most ${MOST_CELLS} in all, not ${cells.join("x")}.`,
    );
  }
  checkRange("farfield", farfield, FARFIELD_RANGE);
  if (wallSpacing !== undefined) {
    checkRange("wallSpacing", wallSpacing, [
      WALL_SPACING_RANGE[0],
      Math.min(WALL_SPACING_RANGE[1], farfield / (2 * cells[1])),
    ]);
  }
  if (topology === "c" && section.surface.tailRadius > 0.1 * section.chord) {
    throw new InputError(
      `${section.name} has no trailing edge for the wake of a C-mesh to leave from. Use topology "o".`,
    );
  }
}

function checkRange(option: string, value: number, [least, most]: readonly [number, number]): void {
  if (!(value >= least && value <= most)) {
    throw new InputError(`${option} must be from ${least} to ${most} chords, not ${value}.`);
  }
}
