import { polyline, type Polyline } from "./plane.ts";
import type { Section } from "./section.ts";
import { Spline } from "./spline.ts";

/** Spacing grows as this power of the distance from either edge; 0.5 would be cosine spacing. */
const CLUSTERING_POWER = 0.6;
/** Spacing levels off within this many nose radii of the nose: 1e-3 chord on NACA 0012 with 256 cells. */
const NOSE_CORE = 0.3;
/** The least such length at the nose, in chords, so that a sharp nose does not draw in every point. */
const LEAST_NOSE_CORE = 0.001;
/** The same at the trailing edge: it gives a spacing of 2e-3 chord with 256 cells. */
const TAIL_CORE = 0.015;
const TABLE_INTERVALS = 256;

/**
 * The length along the surface at each fraction of the way around it, clustered at both edges. Fractions 0 and 1
 * are the trailing edge and 0.5 is the nose on every section, so a wing can be lofted between equal fractions.
 */
export function surfaceDistribution({ surface, chord }: Section): (fraction: number) => number {
  // The core grows without bound as an end becomes a full circle, which leaves a cylinder evenly spaced.
  const core = (radius: number): number =>
    (NOSE_CORE * radius) / Math.max(1 - (2 * radius) / chord, 1e-4) ** 2;
  const noseCore = Math.max(core(surface.noseRadius), LEAST_NOSE_CORE * chord);
  const tailCore = Math.max(core(surface.tailRadius), TAIL_CORE * chord);
  const lower = sideTable(surface.nose, noseCore, tailCore);
  const upper = sideTable(surface.length - surface.nose, noseCore, tailCore);
  const total = lower.cells + upper.cells;
  return (fraction) => {
    // The longer side wants more than half the cells. This shift puts the nose at 0.5 with no jump in spacing.
    const shift = ((upper.cells - lower.cells) / 2) * Math.sin(Math.PI * fraction) ** 2;
    const fromNose = fraction * total - shift - lower.cells;
    return surface.nose + (fromNose < 0 ? -lower.length.value(-fromNose) : upper.length.value(fromNose));
  };
}

/** The `cells + 1` nodes of the surface, clockwise from the trailing edge and back to it. */
export function surfaceNodes(section: Section, cells: number): Polyline {
  const lengthAt = surfaceDistribution(section);
  const nodes = polyline(cells + 1);
  for (let i = 0; i <= cells; i++) {
    [nodes.x[i], nodes.y[i]] = section.surface.point(i % cells === 0 ? 0 : lengthAt(i / cells));
  }
  return nodes;
}

/** Length from the nose against the integral of cell density, along one side. */
function sideTable(
  sideLength: number,
  noseCore: number,
  tailCore: number,
): { cells: number; length: Spline } {
  const density = (s: number): number =>
    ((1 + (s / noseCore) ** 2) * (1 + ((sideLength - s) / tailCore) ** 2)) ** (-CLUSTERING_POWER / 2);
  const lengths = new Float64Array(TABLE_INTERVALS + 1);
  const cells = new Float64Array(TABLE_INTERVALS + 1);
  for (let k = 1; k <= TABLE_INTERVALS; k++) {
    const from = lengths[k - 1];
    const to = (lengths[k] = sideLength * Math.sin((Math.PI / 2) * (k / TABLE_INTERVALS)) ** 2);
    cells[k] =
      cells[k - 1] + ((to - from) / 6) * (density(from) + 4 * density((from + to) / 2) + density(to));
  }
  return { cells: cells[TABLE_INTERVALS], length: new Spline(cells, lengths) };
}
