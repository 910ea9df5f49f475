// Wings and sections as JSON. This checks their form; whether the wing can exist is for `wingFromSections`.
import { fromDecimal } from "../../case/option-types.ts";
import { optionsSchema } from "../../case/options.ts";
import { InputError } from "../../errors.ts";
import { refuseAirfoil, refuseField, WING_LIMITS, type SectionEdits } from "../../geometry/wing/wing.ts";
import { foldKey, isJsonObject, matchKeys, type JsonObject } from "../text/json.ts";

export const WING_FORMAT = { format: "sonicline-wing", version: 1 } as const;

/** An airfoil given by its points, `[x, y]` each, in any order that a coordinate file may have. */
export interface InlineSection {
  readonly name?: string;
  readonly coordinates: readonly (readonly number[])[];
}

export interface InlineWingSection extends SectionEdits {
  /** A built-in name, a path or the points themselves. */
  readonly airfoil: string | InlineSection;
  /** `[x, y, z]`, with x downstream, y spanwise and z up. */
  readonly leadingEdge: readonly number[];
  readonly chord: number;
  /** In degrees, nose up, about the leading edge. */
  readonly twist?: number;
}

/** A half wing, as a wing file holds it. The sections run from the root to the tip. */
export interface InlineWing {
  readonly format?: string;
  readonly version?: number;
  readonly name?: string;
  /** Each becomes a warning of the result. A wing from another program's file says here what was left out. */
  readonly notes?: readonly string[];
  readonly sections: readonly InlineWingSection[];
}

export const EDITS = ["flap", "thickness", "camber"] as const;
const LONGEST_NAME = 120;

/** Spreadsheets and templates put numbers in quotes. */
export function unquoted(value: unknown): unknown {
  return Array.isArray(value) ? Array.from(value, fromDecimal) : fromDecimal(value);
}

export function isNumbers(value: unknown, count: number): value is number[] {
  return Array.isArray(value) && value.length === count && Array.from(value).every(Number.isFinite);
}

export function show(value: unknown): string {
  const plain = (item: unknown): string =>
    typeof item === "string"
      ? JSON.stringify(item)
      : typeof item === "object" && item
        ? "{...}"
        : String(item);
  return (Array.isArray(value) ? `[${value.slice(0, 8).map(plain).join(", ")}]` : plain(value)).slice(0, 60);
}

export function expected(form: string, value: unknown): string {
  return value === undefined ? `it is missing; give ${form}.` : `it must be ${form}, not ${show(value)}.`;
}

/** Whether an object has this key, in any letter case. */
export function hasKey(value: unknown, name: string): boolean {
  return isJsonObject(value) && Object.keys(value).some((key) => foldKey(key) === name);
}

/** The fields of an object under their proper names. An unknown key is refused, since it may be a misspelt twist. */
export function fieldsOf(value: unknown, names: string[], what: string): JsonObject {
  if (!isJsonObject(value)) throw new InputError(`${what} must be an object, not ${show(value)}.`);
  try {
    return matchKeys(value, names);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${what}: ${cause.message}`, { cause }) : cause;
  }
}

export function nameOf(name: unknown, what: string): { name?: string } {
  if (name === undefined) return {};
  if (typeof name !== "string") throw new InputError(`${what}'s name must be text, not ${show(name)}.`);
  return { name: name.slice(0, LONGEST_NAME) };
}

export function parseInlineSection(value: unknown): InlineSection {
  const { name, coordinates } = fieldsOf(value, ["name", "coordinates"], "An airfoil");
  if (!Array.isArray(coordinates))
    throw new InputError(`coordinates must be a list of [x, y] points, not ${show(coordinates)}.`);
  const points = Array.from(coordinates, (given: unknown, index) => {
    const point = unquoted(given);
    if (isNumbers(point, 2)) return point;
    throw new InputError(
      `Point ${index + 1} of coordinates must be two numbers, [x, y], not ${show(point)}.`,
    );
  });
  return { ...nameOf(name, "An airfoil"), coordinates: points };
}

/** Each has the forms and limits of the option of its name. */
function parseEdits(fields: JsonObject, index: number): SectionEdits {
  const edits = EDITS.filter((name) => (fields[name] ?? undefined) !== undefined).map((name) => {
    const { data, error } = optionsSchema.shape[name].safeParse(fields[name]);
    if (error) refuseField(index, name, `it ${error.issues[0].message}, not ${show(fields[name])}.`);
    return [name, data];
  });
  return Object.fromEntries(edits);
}

function parseSection(value: unknown, index: number): InlineWingSection {
  const names = ["airfoil", "leadingEdge", "chord", "twist", ...EDITS];
  const { airfoil, ...fields } = fieldsOf(value, names, `Wing section ${index + 1}`);
  const [leadingEdge, chord, twist = 0] = [fields.leadingEdge, fields.chord, fields.twist].map(unquoted);
  if (!isNumbers(leadingEdge, 3))
    refuseField(index, "leadingEdge", expected("three numbers, [x, y, z]", leadingEdge));
  if (typeof chord !== "number") refuseField(index, "chord", expected("a positive number", chord));
  if (typeof twist !== "number") refuseField(index, "twist", expected("a number of degrees", twist));
  const placement = { leadingEdge, chord, twist, ...parseEdits(fields, index) };
  if (typeof airfoil === "string" && airfoil !== "") return { airfoil, ...placement };
  if (!isJsonObject(airfoil))
    refuseField(index, "airfoil", expected('a built-in name, a path or { "coordinates": [...] }', airfoil));
  try {
    return { airfoil: parseInlineSection(airfoil), ...placement };
  } catch (error) {
    refuseAirfoil(index, error);
  }
}

function notesOf(notes: unknown = []): { notes?: string[] } {
  if (!Array.isArray(notes) || !Array.from(notes).every((note) => typeof note === "string"))
    throw new InputError(`A wing's notes must be a list of texts, not ${show(notes)}.`);
  return notes.length > 0 ? { notes } : {};
}

export function checkFormat(fields: JsonObject, known: { format: string; version: number }): void {
  const { format = known.format, version = known.version } = fields;
  if (format !== known.format || (version !== known.version && version !== String(known.version)))
    throw new InputError(
      `This is not a ${known.format} file of version ${known.version}. A newer Sonicline may read it.`,
    );
}

export function parseWing(value: unknown): InlineWing {
  const fields = fieldsOf(value, ["format", "version", "name", "notes", "sections", "$schema"], "A wing");
  checkFormat(fields, WING_FORMAT);
  const { name, sections } = fields;
  if (!Array.isArray(sections) || sections.length < 2 || sections.length > WING_LIMITS.sections) {
    const given = Array.isArray(sections) ? sections.length : show(sections);
    throw new InputError(
      `A wing needs a list of 2 to ${WING_LIMITS.sections} sections, root first, not ${given}.`,
    );
  }
  return {
    ...nameOf(name, "A wing"),
    ...notesOf(fields.notes),
    sections: Array.from(sections, parseSection),
  };
}
