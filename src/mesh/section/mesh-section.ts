import { InputError } from "../../errors.ts";
import { surfaceNodes } from "../../geometry/distribution.ts";
import { arcLengths, between, type Point, type Polyline } from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import type { Mesh, Triple } from "../mesh.ts";
import { sectionBoundaries } from "./boundaries.ts";
import { measureTracks, placeNodes, type LayerPlan } from "./layers.ts";
import { marchFronts } from "./march.ts";
import { inviscidLayers, viscousLayers } from "./stretching.ts";
import { unwrapC, unwrapO, type UnitShape } from "./unwrap.ts";
import { joinWake, wakeCellCount, wakeLine } from "./wake.ts";

export interface SectionMeshOptions {
  readonly topology: "o" | "c";
  /** Cells around the section, with both sides of a C-mesh's wake, and outward from it. */
  readonly cells: readonly [around: number, outward: number];
  /** The distance to the far field, in chords. */
  readonly farfield: number;
  /** The height of the first cell, in chords. Without it, wall cells are about square, for Euler flow. */
  readonly wallSpacing?: number;
}

/** Widths of smoothing to march with (see `marchFronts`). The first is the most orthogonal; the rest cure folds. */
const BLURS = [0.6, 1, 1.6, 2.5];
/** The slope at which the layers next to the wake cut fan out, summed over all of them. */
const WAKE_OPENING = { inviscid: 0.4, viscous: 0.15 } as const;
/** The fan starts gently over this many chords, so that the near wake keeps the boundary layer's resolution. */
const WAKE_OPENING_LENGTH = 0.5;
const LEAST_CELLS = [16, 4] as const;
const MOST_CELLS = 2 ** 25;
const FARFIELD_RANGE = [2, 1e4] as const;
const WALL_SPACING_RANGE = [1e-9, 0.05] as const;

/**
 * A body-fitted mesh in the section's own units: i runs clockwise from the lower side, and j outward.
 * `warnings` are the mesher's own; the section keeps its repairs in `section.warnings`.
 */
export function meshSection(
  section: Section,
  options: SectionMeshOptions,
): { mesh: Mesh; warnings: string[] } {
  checkOptions(section, options);
  const { topology, farfield } = options;
  const { surface, chord, trailingEdge } = section;
  const cells: Triple = [options.cells[0], options.cells[1], 1];
  const wakeCells = topology === "c" ? wakeCellCount(cells[0]) : 0;

  const nodes = surfaceNodes(section, cells[0] - 2 * wakeCells);
  const wall = {
    x: nodes.x.map((x) => (x - nodes.x[0]) / chord),
    y: nodes.y.map((y) => (y - nodes.y[0]) / chord),
  };
  const spacing = nodeSpacing(wall);
  const base =
    topology === "c"
      ? joinWake(wall, wakeLine(wakeCells, surface.tailDirection, spacing[0], farfield))
      : wall;
  const unwrapping = (topology === "c" ? unwrapC : unwrapO)(base, unitShape(section), farfield);

  let fold = 0;
  for (const blur of BLURS) {
    const tracks = measureTracks([base, ...marchFronts(unwrapping, blur)], wakeCells);
    const reach = tracks.meanLengths[tracks.meanLengths.length - 1];
    const points = placeNodes(tracks, planLayers(base, spacing, reach, options));
    if (topology === "o") closeSeam(points, cells);
    fold = firstFold(points, cells);
    if (fold >= 0) continue;
    for (let n = 0; n < points.length; n += 3) {
      points[n] = trailingEdge[0] + chord * points[n];
      points[n + 1] = trailingEdge[1] + chord * points[n + 1];
    }
    const quarterChord: Triple = [...between(section.leadingEdge, trailingEdge, 0.25), 0];
    const reference = { chord, area: chord, quarterChord };
    const mesh: Mesh = {
      dimension: 2,
      cells,
      points,
      boundaries: sectionBoundaries(cells, wakeCells),
      reference,
    };
    return { mesh, warnings: [] };
  }
  throw new InputError(
    `The ${topology.toUpperCase()}-mesh of ${section.name} folds at cell (${fold % cells[0]}, ${Math.floor(fold / cells[0])}): ` +
      `the surface has a hollow or a corner too sharp for ${cells[0]}x${cells[1]} cells. Try more cells or the other topology.`,
  );
}

function checkOptions(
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

function unitShape({ surface, chord, trailingEdge }: Section): UnitShape {
  const [x, y] = surface.point(surface.nose);
  const nose: Point = [(x - trailingEdge[0]) / chord, (y - trailingEdge[1]) / chord];
  const { noseRadius, tailRadius, tailAngle } = surface;
  return { nose, noseRadius: noseRadius / chord, tailRadius: tailRadius / chord, tailAngle };
}

/** The mean length of the two wall faces that meet at each node. */
function nodeSpacing(wall: Polyline): Float64Array {
  const s = arcLengths(wall);
  const last = s.length - 1;
  return s.map((_, i) => (i % last === 0 ? s[1] + s[last] - s[last - 1] : s[i + 1] - s[i - 1]) / 2);
}

function planLayers(
  base: Polyline,
  spacing: Float64Array,
  reach: number,
  options: SectionMeshOptions,
): LayerPlan {
  const { cells, wallSpacing } = options;
  const wakeCells = (base.x.length - spacing.length) / 2;
  const inWake = (i: number): boolean => i < wakeCells || i > cells[0] - wakeCells;
  const slope = wallSpacing === undefined ? WAKE_OPENING.inviscid : WAKE_OPENING.viscous;
  const opening = base.x.map((x, i) => (inWake(i) ? (slope * x * x) / (x + WAKE_OPENING_LENGTH) : 0));
  if (wallSpacing !== undefined) {
    return {
      distances: viscousLayers(cells[1], wallSpacing, reach),
      wallScale: base.x.map(() => 1),
      opening,
    };
  }
  const mean = spacing.subarray(1).reduce((sum, length) => sum + length) / (spacing.length - 1);
  // With fewer than one layer to four cells around, square wall cells would cost too much stretching.
  const aspect = Math.max(1, Math.sqrt(cells[0] / (4 * cells[1])));
  const wallScale = base.x.map((_, i) => spacing[inWake(i) ? 0 : i - wakeCells] / mean);
  return { distances: inviscidLayers(cells[1], aspect * mean, reach), wallScale, opening };
}

/** Makes the two sides of an O-mesh's cut equal to the last bit. */
function closeSeam(points: Float64Array, [around]: Triple): void {
  for (let row = 0; row < points.length; row += 3 * (around + 1))
    points.copyWithin(row + 3 * around, row, row + 3);
}

/** The first cell that neither diagonal splits into two positive triangles, or -1. */
function firstFold(points: Float64Array, [around, outward]: Triple): number {
  const positive = (a: number, b: number, c: number): boolean =>
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) >
    (points[b + 1] - points[a + 1]) * (points[c] - points[a]);
  for (let j = 0; j < outward; j++) {
    for (let i = 0; i < around; i++) {
      const a = 3 * (i + (around + 1) * j);
      const b = a + 3;
      const d = a + 3 * (around + 1);
      const c = d + 3;
      if (!((positive(a, b, c) && positive(a, c, d)) || (positive(a, b, d) && positive(b, c, d))))
        return i + around * j;
    }
  }
  return -1;
}
