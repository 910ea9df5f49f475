import { InputError } from "../errors.ts";
import { findKinks } from "./corners.ts";
import { deflectFlap } from "./flap.ts";
import { distance, toPoints } from "./plane.ts";
import { rescale } from "./rescale.ts";
import { sectionFromPoints, type Section } from "./section.ts";
import { Surface } from "./surface.ts";

export const TRAILING_EDGES = ["as-given", "closed"] as const;
export type TrailingEdge = (typeof TRAILING_EDGES)[number];

/** The options that change a section. Lengths are in chords. */
export interface Shaping {
  readonly edition?: number;
  readonly trailingEdge?: TrailingEdge;
  readonly thickness?: number;
  readonly camber?: number;
  /** The hinge, and the degrees down. */
  readonly flap?: readonly number[];
}

/** The first edition closed every trailing edge. */
export function trailingEdgeOf({ edition, trailingEdge }: Shaping): TrailingEdge {
  if (edition === 1 && trailingEdge === "as-given")
    throw new InputError('Edition 1 closes every trailing edge, so trailingEdge cannot be "as-given" in it.');
  return trailingEdge ?? (edition === 1 ? "closed" : "as-given");
}

/** The section that is meshed: read as its edition reads it, then scaled, then with its flap deflected. */
export function shapeSection(given: Section, shaping: Shaping): Section {
  const { thickness, camber, flap } = shaping;
  const read = reread(given, shaping);
  const scaled = (thickness ?? camber) === undefined ? read : rescale(read, { thickness, camber });
  return flap ? deflectFlap(scaled, flap[0], flap[1]) : scaled;
}

function reread(section: Section, shaping: Shaping): Section {
  const { name, source, surface, warnings } = section;
  const keep = { base: trailingEdgeOf(shaping) === "as-given", corners: shaping.edition !== 1 };
  if (!source) {
    // A section that comes from a formula need not say where its corners are.
    const kinks = keep.corners && surface.corners.length === 0 ? findKinks(toPoints(surface.outline)) : [];
    return kinks.length === 0 ? section : { ...section, surface: new Surface(surface.outline, kinks) };
  }
  if (keep.base) return section;
  const again = sectionFromPoints(name, source.points, source.lines, keep);
  const readers = warnings.filter((warning) => !source.warnings.includes(warning));
  // A named section keeps the chord line of its definition.
  const { chord, leadingEdge, trailingEdge } =
    distance(section.leadingEdge, surface.point(surface.nose)) > 0 ? section : again;
  return {
    ...again,
    chord,
    leadingEdge,
    trailingEdge,
    points: section.points,
    warnings: [...readers, ...again.warnings],
  };
}
