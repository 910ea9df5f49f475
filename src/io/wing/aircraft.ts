// What AVL and XFLR5 files have in common: lifting surfaces, made of sections that our wings may not allow.
import { InputError } from "../../errors.ts";
import { degrees, mix, WING_LIMITS } from "../../geometry/wing/wing.ts";
import { parseWing, type InlineWing, type InlineWingSection } from "./json.ts";

/** A section as those programs have it. One with no airfoil is a flat plate. */
export type PlacedSection = Omit<InlineWingSection, "airfoil" | "twist"> & {
  readonly airfoil?: InlineWingSection["airfoil"];
  readonly twist: number;
};

/** A plate has no volume to mesh, so it gets this thickness in per cent, the most usual one. */
export const STAND_IN_THICKNESS = "12";
/** Sections nearer to each other than this many chords are in one place: files round to three or four digits. */
export const SAME_PLACE = 0.005;
/** A step in the section is spread over this many chords of the span, which is less than a cell of the mesh. */
const STEP_WIDTH = 0.05;
/** Beyond this dihedral in degrees, an upright section differs from one square to the panel by over 3%. */
const NOTABLE_DIHEDRAL = 15;

export const spanOf = ({ leadingEdge }: PlacedSection): number => leadingEdge[1];

export function short(value: number): number {
  return Number(value.toPrecision(5));
}

export function quoted(text: string): string {
  return JSON.stringify(text.slice(0, 60));
}

/** How far apart two sections are as seen from ahead, in chords. */
export function separation(a: PlacedSection, b: PlacedSection): number {
  const [, dy, dz] = a.leadingEdge.map((value, axis) => value - b.leadingEdge[axis]);
  return Math.hypot(dy, dz) / Math.max(a.chord, b.chord);
}

/** Whether two sections in one place have the same shape. */
export function alike(a: PlacedSection, b: PlacedSection): boolean {
  const differences = [a.leadingEdge[0] - b.leadingEdge[0], a.chord - b.chord];
  return (
    differences.every((difference) => Math.abs(difference) <= SAME_PLACE * a.chord) &&
    a.twist === b.twist &&
    JSON.stringify(a.airfoil) === JSON.stringify(b.airfoil)
  );
}

/** In degrees from level: over 90 where the wing turns back inboard. */
function dihedral(inner: PlacedSection, outer: PlacedSection): number {
  const [, dy, dz] = outer.leadingEdge.map((value, axis) => value - inner.leadingEdge[axis]);
  return separation(inner, outer) < SAME_PLACE ? 0 : degrees(Math.atan2(Math.abs(dz), dy));
}

function withoutWinglet(sections: readonly PlacedSection[], notes: string[]): readonly PlacedSection[] {
  const angles = sections.slice(1).map((outer, panel) => dihedral(sections[panel], outer));
  const steep = angles.findIndex((angle) => angle > WING_LIMITS.dihedral);
  const notable = Math.max(...(steep < 0 ? angles : angles.slice(0, steep)));
  if (notable > NOTABLE_DIHEDRAL) {
    const loss = 100 * (1 - Math.cos((notable * Math.PI) / 180));
    notes.push(
      `Sections stand upright, not square to the wing. Where the dihedral is ${notable.toFixed(0)} degrees, thickness, camber and twist are therefore ${loss.toFixed(0)}% less than the file means.`,
    );
  }
  if (steep <= 0) return sections;
  notes.push(
    `Left out the winglet, from y = ${short(spanOf(sections[steep]))} on: its dihedral is ${angles[steep].toFixed(1)} degrees, and the limit is ${WING_LIMITS.dihedral}.`,
  );
  return sections.slice(0, steep + 1);
}

/** Two sections in one place start a flap or a new surface. A ruled wing needs some span to change between them. */
function withoutSteps(sections: readonly PlacedSection[], notes: string[]): PlacedSection[] {
  const kept: PlacedSection[] = [];
  sections.forEach((section, index) => {
    const [before, after] = [sections[index - 1], sections[index + 1]];
    const [joins, isJoined] = [before, after].map(
      (other) => other && separation(section, other) < SAME_PLACE,
    );
    // Of several in one place, only those that bound a panel have any effect.
    if ((isJoined || !after) && (joins || !before)) return;
    const last = kept.at(-1);
    if (!joins || !last) return void kept.push(section);
    if (alike(last, section)) return;
    const length = spanOf(after) - spanOf(section);
    const share = Math.min(1 / 3, (STEP_WIDTH * section.chord) / Math.abs(length));
    const leadingEdge = section.leadingEdge.map((value, axis) => mix(value, after.leadingEdge[axis], share));
    kept.push({ ...section, leadingEdge, chord: mix(section.chord, after.chord, share) });
    notes.push(
      `The section changes in a step at y = ${short(spanOf(section))}. The change is spread up to y = ${short(leadingEdge[1])}.`,
    );
  });
  return kept;
}

/** The half wing through `given`, which run from the root. `remarks` say what the reader has left out so far. */
export function halfWing(name: string, given: readonly PlacedSection[], remarks: string[]): InlineWing {
  const notes = [...remarks];
  const negative = given.findIndex(({ chord }) => chord < 0);
  if (negative >= 0) throw new InputError(`Section ${negative + 1} of the main wing has a negative chord.`);
  const sections = withoutSteps(withoutWinglet(given, notes), notes);
  const standIn = `naca00${STAND_IN_THICKNESS}`;
  const plates = sections.filter(({ airfoil }) => !airfoil).length;
  if (plates > 0) {
    notes.push(
      `${plates} of the wing's ${sections.length} sections name no airfoil. A flat plate cannot be meshed, so ${standIn} stands in; the thickness option changes it.`,
    );
  }
  return parseWing({
    ...(name && { name }),
    notes,
    sections: sections.map((section) => ({ ...section, airfoil: section.airfoil ?? standIn })),
  });
}
