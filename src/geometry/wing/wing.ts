import { InputError } from "../../errors.ts";
import type { Section } from "../section.ts";
import { shapeSection, type Shaping } from "../shaping.ts";

export type Position = readonly [x: number, y: number, z: number];

/** What one section of a wing may change of its airfoil. */
export type SectionEdits = Pick<Shaping, "flap" | "thickness" | "camber">;

/** An airfoil placed in a plane of constant y. */
export interface WingSection extends SectionEdits {
  readonly airfoil: Section;
  readonly leadingEdge: Position;
  readonly chord: number;
  /** In degrees, nose up, about the leading edge. */
  readonly twist: number;
}

/** A half wing, ruled between its sections, which run from the root to the tip. */
export interface Wing {
  readonly sections: readonly WingSection[];
  readonly halfSpan: number;
  readonly area: number;
  /** The mean aerodynamic chord. */
  readonly meanChord: number;
  readonly warnings: readonly string[];
  /** The same wing with its flaps undeflected, if it has any. The reference lengths are this one's. */
  readonly undeflected?: Wing;
}

/** What a mesh of stacked sections can follow. Angles are in degrees. */
export const WING_LIMITS = {
  sections: 200,
  twist: 45,
  sweep: 80,
  dihedral: 60,
  /** The shortest chord over the longest. */
  taper: 0.001,
  aspectRatio: [0.2, 200],
  length: [1e-9, 1e12],
} as const;

/** A tail with a radius of more than this many chords gives a wake no edge to leave from. */
const ROUND_TAIL = 0.1;
/** A step in x or z below this many mean chords is too small for its slope to matter, as round a curved tip. */
const SMALL_STEP = 0.1;

const NO_FLAP = [1, 0] as const;

export function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

export function degrees(radians: number): number {
  return (radians * 180) / Math.PI;
}

/** Refuses one field of a section, which is named as it would be in a script and as a person would count it. */
export function refuseField(index: number, field: string, problem: string): never {
  throw new InputError(`Wing section ${index + 1} (sections[${index}].${field}): ${problem}`);
}

/** Says which section's airfoil an `InputError` is about. */
export function refuseAirfoil(index: number, error: unknown): never {
  if (error instanceof InputError) refuseField(index, "airfoil", error.message);
  throw error;
}

function checkSection(
  { airfoil, leadingEdge, chord, twist }: WingSection,
  index: number,
  isTip: boolean,
): void {
  const [least, most] = WING_LIMITS.length;
  if (!(chord >= (isTip ? 0 : least) && chord <= most))
    refuseField(
      index,
      "chord",
      `the chord must be positive, from ${least} to 1e12, or 0 at the tip, not ${chord}.`,
    );
  if (!leadingEdge.every((value) => Math.abs(value) <= most))
    refuseField(index, "leadingEdge", "the coordinates must be finite numbers below 1e12.");
  if (!(Math.abs(twist) <= WING_LIMITS.twist))
    refuseField(index, "twist", `the twist must be within ${WING_LIMITS.twist} degrees of 0, not ${twist}.`);
  if (airfoil.surface.tailRadius > ROUND_TAIL * airfoil.chord)
    refuseField(index, "airfoil", `${airfoil.name} has no trailing edge for a wake to leave from.`);
}

function checkOrder(sections: readonly WingSection[], index: number): void {
  const [before, y] = [sections[index - 1].leadingEdge[1], sections[index].leadingEdge[1]];
  if (y > before) return;
  refuseField(
    index,
    "leadingEdge",
    `the sections are out of order: y must rise from root to tip, but ${y} follows ${before}. The axes are x downstream, y spanwise and z up.`,
  );
}

function checkPanel(inner: WingSection, outer: WingSection, index: number, meanChord: number): void {
  const [dx, dy, dz] = outer.leadingEdge.map((value, axis) => value - inner.leadingEdge[axis]);
  const check = (field: string, what: string, step: number, limit: number): void => {
    const angle = degrees(Math.atan2(Math.abs(step), dy));
    if (angle > limit && Math.abs(step) > SMALL_STEP * meanChord)
      refuseField(index, field, `the ${what} is ${angle.toFixed(1)} degrees; the limit is ${limit} degrees.`);
  };
  check("leadingEdge", "sweep of the leading edge", dx, WING_LIMITS.sweep);
  check("chord", "sweep of the trailing edge", dx + outer.chord - inner.chord, WING_LIMITS.sweep);
  check("leadingEdge", "dihedral", dz, WING_LIMITS.dihedral);
}

/** A mesh needs some chord to wrap, so a pointed tip is cut off at the least. That takes about 1e-6 of the area. */
function withoutPoint(sections: readonly WingSection[], least: number): readonly WingSection[] {
  const [inner, tip] = sections.slice(-2);
  if (tip.chord >= least) return sections;
  if (inner.chord === least) return sections.slice(0, -1);
  const share = (inner.chord - least) / (inner.chord - tip.chord);
  const [x, y, z] = inner.leadingEdge.map((value, axis) => mix(value, tip.leadingEdge[axis], share));
  // Straight lines join the sections, so each has a say in the shape in proportion to its chord.
  const nearer = (1 - share) * inner.chord > share * tip.chord ? inner : tip;
  const twist = mix(inner.twist, tip.twist, (share * tip.chord) / least);
  return sections.with(-1, { ...nearer, leadingEdge: [x, y, z], chord: least, twist });
}

/** Measures a wing, and refuses one that is impossible. */
export function wingFromSections(given: readonly WingSection[], remarks: readonly string[] = []): Wing {
  const leastChord = WING_LIMITS.taper * Math.max(...given.map(({ chord }) => chord));
  given.forEach((section, index) => checkSection(section, index, index === given.length - 1));
  given.forEach(({ chord }, index) => {
    if (index > 0) checkOrder(given, index);
    if (chord < leastChord && index < given.length - 1)
      refuseField(
        index,
        "chord",
        `only the tip's chord may be less than ${WING_LIMITS.taper} of the longest.`,
      );
  });
  const sections = withoutPoint(given, leastChord);
  let [area, chordMoment] = [0, 0];
  for (let index = 1; index < sections.length; index++) {
    const [inner, outer] = [sections[index - 1], sections[index]];
    const width = outer.leadingEdge[1] - inner.leadingEdge[1];
    area += (width * (inner.chord + outer.chord)) / 2;
    chordMoment += (width * (inner.chord ** 2 + inner.chord * outer.chord + outer.chord ** 2)) / 3;
  }
  const meanChord = chordMoment / area;
  sections.slice(1).forEach((outer, panel) => checkPanel(sections[panel], outer, panel + 1, meanChord));

  const root = sections[0].leadingEdge[1];
  const halfSpan = sections[sections.length - 1].leadingEdge[1] - root;
  const aspectRatio = (2 * halfSpan ** 2) / area;
  const [least, most] = WING_LIMITS.aspectRatio;
  if (aspectRatio < least || aspectRatio > most) {
    throw new InputError(
      `The wing's aspect ratio is ${aspectRatio.toPrecision(3)}; it must be from ${least} to ${most}. Are leadingEdge and chord in the same units?`,
    );
  }
  if (root < 0) {
    refuseField(
      0,
      "leadingEdge",
      `y is ${root}, but a wing is a half model: give the half with y from 0 up.`,
    );
  }
  const warnings = [...remarks];
  if (root > 0) warnings.push(`The root is at y = ${root}, not 0. The symmetry plane passes through it.`);
  return { sections, halfSpan, area, meanChord, warnings };
}

/** The wing that is meshed. `shaping` applies to every section, in place of the section's own edits. */
export function shapeWing(wing: Wing, shaping: Shaping): Wing {
  const warnings = [...wing.warnings];
  // Like sections share one airfoil, which is how the mesher knows that the shape does not change between them.
  const shaped = new Map<Section, Map<string, Section>>();
  const sections = wing.sections.map(({ airfoil: given, leadingEdge, chord, twist, ...own }, index) => {
    const { flap = own.flap, thickness = own.thickness, camber = own.camber } = shaping;
    const key = JSON.stringify([flap, thickness, camber]);
    const known = shaped.get(given) ?? new Map<string, Section>();
    let airfoil = known.get(key);
    try {
      airfoil ??= shapeSection(given, { ...shaping, flap, thickness, camber });
    } catch (error) {
      refuseAirfoil(index, error);
    }
    if (known.size === 0)
      warnings.push(...airfoil.warnings.map((text) => `The airfoil of wing section ${index + 1}: ${text}`));
    shaped.set(given, known.set(key, airfoil));
    return { airfoil, leadingEdge, chord, twist };
  });
  const deflected = wing.sections.some((own) => (shaping.flap ?? own.flap)?.[1]);
  const undeflected = deflected ? shapeWing(wing, { ...shaping, flap: NO_FLAP }) : undefined;
  return { ...wing, sections, warnings, undeflected };
}
