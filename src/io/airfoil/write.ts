import { pathOf, isFlat } from "../../geometry/base.ts";
import { surfaceNodes } from "../../geometry/distribution.ts";
import { toPoints } from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import { encodeLines } from "../text/encode-lines.ts";

/** A spline through this many intervals is within 1e-5 chord of the surface, and XFOIL can still load them. */
const INTERVALS = 280;
/** Coordinates are written to this many decimals of a chord. */
const DECIMALS = 9;

/** Selig's layout in the section's own units: from the trailing edge over the upper surface, with a point on each corner. */
export function writeAirfoil(section: Section): Uint8Array {
  const { name, base, chord } = section;
  const surface = toPoints(surfaceNodes(section, INTERVALS)).reverse();
  // A flat base is the gap between the ends.
  const points = base && !isFlat(base) ? [...surface, ...pathOf(base).reverse().slice(1)] : surface;
  const decimals = Math.max(0, DECIMALS - Math.round(Math.log10(chord)));
  const title = name.replace(/[\p{Cc}\u2028\u2029]/gu, " ").trim();
  return encodeLines([
    // Other programs take a title that starts like a number for the first point.
    /^\p{L}/u.test(title) ? title : `Section ${title}`,
    ...points.map((point) => point.map((value) => value.toFixed(decimals).padStart(decimals + 3)).join(" ")),
  ]);
}
