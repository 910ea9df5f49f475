// Finds the main wing among the surfaces of an AVL file.
import { InputError } from "../../errors.ts";
import { mix } from "../../geometry/wing/wing.ts";
import {
  alike,
  halfWing,
  quoted,
  SAME_PLACE,
  separation,
  short,
  spanOf,
  STAND_IN_THICKNESS,
} from "./aircraft.ts";
import { parseAvl, type AvlFile, type AvlPart, type AvlSection } from "./avl-syntax.ts";
import type { InlineWing } from "./json.ts";

/** The sections on one side of the plane of symmetry, from the root, of one surface or of several in a row. */
interface Half {
  readonly parts: readonly AvlPart[];
  readonly sections: readonly AvlSection[];
  /** Both sides of the plane have a surface, and they differ. */
  readonly lopsided?: boolean;
}

/** Surfaces are taken to meet within this many chords, as their ends come of separate scalings and shifts. */
const JOINT = 0.02;

const first = ({ sections }: Half): AvlSection => sections[0];
const last = ({ sections }: Half): AvlSection => sections[sections.length - 1];

/** The sections in their places, with y measured from the plane of symmetry. */
function placed({ sections, scale, shift, angle, mirror = 0 }: AvlPart): AvlSection[] {
  return sections.map((section) => ({
    ...section,
    leadingEdge: section.leadingEdge.map(
      (value, axis) => scale[axis] * value + shift[axis] - (axis === 1 ? mirror : 0),
    ),
    chord: scale[0] * section.chord,
    twist: section.twist + angle,
  }));
}

function mirrored(section: AvlSection): AvlSection {
  return { ...section, leadingEdge: section.leadingEdge.with(1, 0 - spanOf(section)) };
}

/** What lies at y of 0 or more, cut where it crosses the plane. The sections run towards +y. */
function rightSide(sections: readonly AvlSection[]): AvlSection[] {
  const start = sections.findIndex((section) => spanOf(section) >= -SAME_PLACE * section.chord);
  if (start < 0) return [];
  const [left, right] = [sections[start - 1], sections[start]];
  const rest = sections.slice(start + 1);
  if (spanOf(right) <= SAME_PLACE * right.chord)
    return [{ ...right, leadingEdge: right.leadingEdge.with(1, 0) }, ...rest];
  if (!left) return [right, ...rest];
  const share = spanOf(left) / (spanOf(left) - spanOf(right));
  const root = {
    ...right,
    leadingEdge: left.leadingEdge.map((value, axis) => mix(value, right.leadingEdge[axis], share)).with(1, 0),
    chord: mix(left.chord, right.chord, share),
    twist: mix(left.twist, right.twist, share),
  };
  return [root, right, ...rest];
}

function runsLeft(part: AvlPart): boolean {
  const sections = placed(part);
  return spanOf(sections[sections.length - 1]) < spanOf(sections[0]);
}

function halfOf(part: AvlPart): Half {
  const sections = runsLeft(part) ? placed(part).toReversed() : placed(part);
  const [right, left] = [sections, sections.map(mirrored).toReversed()].map(rightSide);
  if (sizeOf(right) === 0 || sizeOf(left) === 0)
    return { parts: [part], sections: sizeOf(right) === 0 ? left : right };
  const same = (section: AvlSection, n: number): boolean =>
    separation(section, left[n]) < SAME_PLACE && alike(section, left[n]);
  return { parts: [part], sections: right, lopsided: right.length !== left.length || !right.every(same) };
}

/** Area times span, as seen from above. Area alone would favour a fuselage that is modelled as a surface. */
function sizeOf(sections: readonly AvlSection[]): number {
  const stations = sections.map(spanOf);
  const strip = (outer: AvlSection, n: number): number =>
    (Math.abs(spanOf(outer) - spanOf(sections[n])) * Math.abs(outer.chord + sections[n].chord)) / 2;
  const area = sections.slice(1).reduce((sum, outer, n) => sum + strip(outer, n), 0);
  return area && area * (Math.max(...stations) - Math.min(...stations));
}

/** Whether `outer` starts where `inner` ends, over most of the longer chord. */
function continues(inner: Half, outer: Half): boolean {
  const [a, b] = [last(inner), first(outer)];
  const overlap =
    Math.min(a.leadingEdge[0] + a.chord, b.leadingEdge[0] + b.chord) -
    Math.max(a.leadingEdge[0], b.leadingEdge[0]);
  return separation(a, b) < JOINT && overlap > Math.max(a.chord, b.chord) / 2;
}

/** A wing is often given as an inner and an outer surface. `others` are in falling order of size. */
function extended(wing: Half, others: readonly Half[]): Half {
  const outer = others.find((other) => continues(wing, other));
  if (!outer) return wing;
  const [, y, z] = last(wing).leadingEdge;
  const joint = { ...first(outer), leadingEdge: [first(outer).leadingEdge[0], y, z] };
  return extended(
    {
      parts: [...wing.parts, ...outer.parts],
      sections: [...wing.sections, joint, ...outer.sections.slice(1)],
      lopsided: wing.lopsided || outer.lopsided,
    },
    others.filter((other) => other !== outer),
  );
}

function mainWing(parts: readonly AvlPart[]): Half {
  const bySize = (a: Half, b: Half): number => sizeOf(b.sections) - sizeOf(a.sections);
  const lifting = parts.filter(
    ({ kind, inert, sections }) => kind === "surface" && !inert && sections.length > 1,
  );
  const halves = lifting
    .map(halfOf)
    .filter((half) => sizeOf(half.sections) > 0)
    .sort(bySize);
  const roots = halves.filter((half) => !halves.some((other) => other !== half && continues(other, half)));
  const [wing] = roots
    .map((root) =>
      extended(
        root,
        halves.filter((half) => half !== root),
      ),
    )
    .sort(bySize);
  if (!wing) throw new InputError("The AVL file has no lifting surface with two or more sections along y.");
  const name = quoted(wing.parts[0].name);
  if (wing.lopsided)
    throw new InputError(
      `The two sides of ${name} differ. Only a wing that is symmetric about y = 0 can be solved.`,
    );
  const line = wing.sections.find(({ partial }) => partial)?.partial;
  if (line) {
    throw new InputError(
      `Line ${line} of the AVL file gives ${name} only a part of an airfoil's chord. Give the wing as one surface from edge to edge.`,
    );
  }
  return wing;
}

/** The coefficients are on our own reference lengths, as for any wing, so a comparison with AVL needs these options. */
function headerNotes({ mach, symmetry, area, chord, centre: [x, , z] }: AvlFile): string[] {
  const reference = `--ref-area ${short(area / 2)} --ref-chord ${short(chord)} --moment-ref ${short(x)},0,${short(z)}`;
  return [
    `The AVL file's Mach number and reference lengths are not used. For those, add ${mach > 0 ? `--mach ${short(mach)} ` : ""}${reference}.`,
    symmetry[0] < 0 && "Left out the antisymmetry about y = 0 (iYsym): the flow is symmetric.",
    symmetry[1] !== 0 && "Left out the ground plane (iZsym): the wing is in free air.",
  ].filter((note) => note !== false);
}

function wingNotes({ parts, sections }: Half, file: AvlFile): string[] {
  const [inner] = parts;
  const stations = file.parts
    .filter((part) => part.kind === "surface" && part.mirror === undefined)
    .map(placed);
  const tip = spanOf(sections[sections.length - 1]);
  const reaches = (y: number): boolean =>
    stations.flat().some((section) => Math.abs(spanOf(section) - y) < JOINT * sections[0].chord);
  const isMirrored = inner.mirror !== undefined || file.symmetry[0] !== 0 || (reaches(tip) && reaches(-tip));
  const controls = [...new Set(parts.flatMap((part) => [...part.controls]))].slice(0, 20).map(quoted);
  return [
    parts.length > 1 &&
      `The main wing is joined from ${parts.map(({ name }) => quoted(name)).join(" and ")}.`,
    !isMirrored &&
      `${quoted(inner.name)} has no mirror image in the file. It is solved as half of a symmetric wing.`,
    parts.some(runsLeft) &&
      "The wing's sections run towards -y, which in AVL turns camber and incidence over. They are taken as upright here.",
    controls.length > 0 && `Left out the controls ${controls.join(", ")}: they are not deflected.`,
    sections.some(({ thin }) => thin) &&
      `NACA digits that end in 00 give no thickness to mesh, so ${STAND_IN_THICKNESS}% stands in; the thickness option changes it.`,
  ].filter((note) => note !== false);
}

/** The main wing of an AVL geometry file: the largest surface, with those that continue it. */
export function readAvl(bytes: Uint8Array): InlineWing {
  const file = parseAvl(bytes);
  const wing = mainWing(file.parts);
  const others = file.parts.filter((part) => !wing.parts.includes(part));
  const sections = wing.sections.map(({ partial, thin, ...section }) => section);
  return halfWing(file.title, sections, [
    ...others.map(({ kind, name }) => `Left out the ${kind} ${quoted(name)}: only the main wing is solved.`),
    ...wingNotes(wing, file),
    ...headerNotes(file),
  ]);
}
