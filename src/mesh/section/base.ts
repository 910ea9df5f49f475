// The two ways to mesh a blunt trailing edge: as a wall, or as the start of a strip of dead air.
import { isFlat } from "../../geometry/base.ts";
import { surfaceNodes } from "../../geometry/distribution.ts";
import {
  alongPath,
  arcLengths,
  norm,
  pathLength,
  toPoints,
  toPolyline,
  type Polyline,
} from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import type { SectionMeshOptions } from "./options.ts";
import { exponentialPoints } from "./stretching.ts";

export const DEAD_AIR =
  "Inviscid flow has no base pressure, so the blunt trailing edge is continued downstream as dead air of the same " +
  "height, which carries no load. The base is taken at free-stream pressure: cdBase is 0. Give a Reynolds number for base drag.";

export const BURIED_BASE =
  "The blunt base is too low for this mesh to resolve, so it is continued downstream as dead air of the same height. " +
  "Both surfaces are as given, and cdBase is 0.";

/** Each half of a base takes this share of the wall's cells, times the square root of its height in chords. */
const BASE_SHARE = 0.25;
/** The flow finds its own place to leave a rounded base, which takes at least this share on each half to resolve. */
const ROUNDED_SHARE = 1 / 32;
/** With one face, half a base has no eddy, and lift is out by a percent. */
const LEAST_BASE_CELLS = 2;
/**
 * How many times as closely as a sharp edge the corners of a base are spaced. Between these limits the spacing is in
 * proportion to the height, as it is once that falls below `SCALED_HEIGHT` chords.
 */
const CORNER_WEIGHT = { least: 5, most: 12 } as const;
const SCALED_HEIGHT = 0.012;
/** To be a wall, a base must be as high as this many chords, this over the cells around, and this many first cells. */
const LEAST_HEIGHT = { chords: 2e-4, timesCells: 0.06, wallCells: 2 } as const;

/**
 * Whether a base lies so deep in the boundary layer that its faces would start columns of slivers, which converge
 * slowly and keep the forces from tending to a sharp edge's. `around` counts the wake's cells too.
 */
export function isBuried({ base, chord }: Section, around: number, wallSpacing = 0): boolean {
  const { chords, timesCells, wallCells } = LEAST_HEIGHT;
  return (
    base !== undefined && base.height / chord < Math.max(chords, timesCells / around, wallCells * wallSpacing)
  );
}

/** The cells on each half of the base, out of `cells` on the whole wall. */
export function baseCellCount({ base, chord }: Section, cells: number): number {
  if (!base) return 0;
  const share = Math.max(BASE_SHARE * Math.sqrt(base.height / chord), isFlat(base) ? 0 : ROUNDED_SHARE);
  return Math.max(LEAST_BASE_CELLS, Math.round(share * cells));
}

/** The `cells + 1` nodes of a closed wall, clockwise from the trailing edge or the middle of the base. */
export function wallNodes(
  section: Section,
  cells: number,
  baseCells: number,
  { tailCore, baseFocus = 1 }: Pick<SectionMeshOptions, "tailCore" | "baseFocus"> = {},
): Polyline {
  const { base, chord } = section;
  if (!base || baseCells === 0) return surfaceNodes(section, cells, 0, tailCore);
  const scaled = norm(CORNER_WEIGHT.least, (SCALED_HEIGHT * chord) / base.height);
  const weight = isFlat(base) ? Math.min(scaled, CORNER_WEIGHT.most) : CORNER_WEIGHT.most;
  const surface = surfaceNodes(section, cells - 2 * baseCells, baseFocus * weight);
  const lengths = arcLengths(surface);
  const last = lengths.length - 1;
  const spacing = (lengths[1] + lengths[last] - lengths[last - 1]) / 2;
  const [lower, upper] = [base.lower, base.upper].map((path) => [
    ...Array.from(exponentialPoints(baseCells, spacing, pathLength(path)).subarray(1, -1), (length) =>
      alongPath(path, length),
    ),
    path[path.length - 1],
  ]);
  return toPolyline([...lower.reverse(), ...toPoints(surface), ...upper]);
}
