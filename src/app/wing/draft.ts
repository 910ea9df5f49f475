/** A wing as it is being edited. Whatever is not a number stays as it was typed, to be refused by name and corrected. */
import { fromDecimal } from "../../case/option-types.ts";
import { isJsonObject } from "../../io/text/json.ts";
import { EDITS, type InlineSection } from "../../io/wing/json.ts";

export type Entry = number | string;

export type EditName = (typeof EDITS)[number];

/** An edit is absent when its box is empty. */
export interface DraftSection extends Readonly<Partial<Record<EditName, Entry | number[]>>> {
  readonly airfoil: string | InlineSection;
  readonly leadingEdge: readonly Entry[];
  readonly chord: Entry;
  readonly twist: Entry;
}

export interface Draft {
  readonly name?: string;
  readonly notes?: readonly string[];
  readonly sections: readonly DraftSection[];
}

/** A section's numbers in the order of the table: x, y, z, chord and twist. */
export function entriesOf({ leadingEdge, chord, twist }: DraftSection): Entry[] {
  return [...leadingEdge, chord, twist];
}

/** `rest` has the airfoil and its edits. */
export function sectionOf(
  rest: Omit<DraftSection, "leadingEdge" | "chord" | "twist">,
  [x, y, z, chord, twist]: readonly Entry[],
): DraftSection {
  return { ...rest, leadingEdge: [x, y, z], chord, twist };
}

export function entryOf(text: string): Entry {
  const value = fromDecimal(text);
  return typeof value === "number" && Number.isFinite(value) ? value : text;
}

export function editOf(name: EditName, text: string): DraftSection[EditName] {
  if (text === "") return undefined;
  if (name !== "flap") return entryOf(text);
  const entries = text.split(",").map(entryOf);
  return entries.every((entry) => typeof entry === "number") ? entries : text;
}

function sectionFrom(value: unknown): DraftSection {
  const { airfoil, leadingEdge, chord, twist = 0, ...others } = Object(value);
  const edits = EDITS.map((name) => [name, editOf(name, String(others[name] ?? ""))]);
  const entries = [...[0, 1, 2].map((axis) => leadingEdge?.[axis]), chord, twist];
  return sectionOf(
    {
      airfoil: typeof airfoil === "string" || isJsonObject(airfoil) ? airfoil : "",
      ...Object.fromEntries(edits),
    },
    entries.map((entry) => (typeof entry === "number" || typeof entry === "string" ? entry : "")),
  );
}

/** The wing in some JSON, however wrong its values; undefined if it is no wing at all. */
export function draftFrom(text: string): Draft | undefined {
  try {
    const { name, notes, sections } = JSON.parse(text);
    return {
      ...(typeof name === "string" && { name }),
      ...(Array.isArray(notes) && { notes }),
      sections: sections.map(sectionFrom),
    };
  } catch {
    return undefined;
  }
}

/** Adds a section halfway to the next, which leaves the planform as it is, or extends the tip by a quarter of the last panel. */
export function withSectionAfter({ sections, ...rest }: Draft, index: number): Draft {
  const isTip = index === sections.length - 1;
  const [own, other] = [sections[index], sections[isTip ? Math.max(0, index - 1) : index + 1]].map(entriesOf);
  const entries = own.map((entry, column) => {
    // Only the leading edge is extended, as a taper carried on could end in no chord at all.
    const share = isTip ? (column < 3 ? -0.25 : 0) : 0.5;
    const towards = other[column];
    if (typeof entry !== "number" || typeof towards !== "number") return entry;
    return Number((entry + share * (towards - entry)).toPrecision(10));
  });
  return { ...rest, sections: sections.toSpliced(index + 1, 0, sectionOf(sections[index], entries)) };
}
