import { greatest } from "d3-array";
import { extentOf } from "../../geometry/facing.ts";
import { between, distance } from "../../geometry/plane.ts";
import type { ChordLine } from "../../geometry/profile.ts";
import { placeText, short } from "../../geometry/trace.ts";
import type { Reference } from "../mesh.ts";

/** Coordinates are in stowed chords if the main element has such a chord and nose, and the whole is so long. */
const STOWED = { main: [0.6, 1.01], nose: 0.2, whole: 0.99 } as const;

/**
 * Coefficients of several elements are quoted on the stowed chord, which the deployed shape does not show.
 * By custom that chord is the unit of the coordinates. Where it plainly is not, the main element's chord serves.
 */
export function elementsReference(lines: readonly ChordLine[], warnings: string[]): Reference {
  const main = greatest(lines, ({ chord }) => chord) ?? lines[0];
  const whole = extentOf(
    lines.flatMap(({ leadingEdge, trailingEdge }) => [leadingEdge, trailingEdge]),
    0,
  );
  const stowed =
    lines.length > 1 &&
    main.chord >= STOWED.main[0] &&
    main.chord <= STOWED.main[1] &&
    distance(main.leadingEdge, [0, 0]) <= STOWED.nose &&
    whole.length >= STOWED.whole;
  const chord = stowed ? 1 : main.chord;
  const centre = stowed ? [0.25, 0] : between(main.leadingEdge, main.trailingEdge, 0.25);
  if (lines.length > 1 && Math.abs(main.chord - 1) > 1 - STOWED.whole) {
    warnings.push(
      `By default, coefficients are on ${stowed ? "a stowed chord of 1" : `the main element's chord, ${short(chord)}`}, with moments about ${placeText(centre)}. refChord and momentRef override them.`,
    );
  }
  return { chord, area: chord, quarterChord: [centre[0], centre[1], 0] };
}
