// Several elements as JSON. This checks their form; whether they lie apart is for `checkApart`.
import { InputError } from "../../errors.ts";
import { MOST_ELEMENTS, type Placement } from "../../geometry/elements.ts";
import { isJsonObject } from "../text/json.ts";
import {
  checkFormat,
  expected,
  fieldsOf,
  isNumbers,
  nameOf,
  parseInlineSection,
  show,
  unquoted,
  type InlineSection,
} from "../wing/json.ts";

export const ELEMENTS_FORMAT = { format: "sonicline-elements", version: 1 } as const;

export const MOST_DEFLECTION = 90;
const CHORDS = [1e-9, 1e12] as const;

export interface InlineElement extends Placement {
  readonly name?: string;
  /** A built-in name, a path or the points themselves. */
  readonly airfoil: string | InlineSection;
}

/** A section of several elements, as its file holds it. */
export interface InlineElements {
  readonly format?: string;
  readonly version?: number;
  readonly name?: string;
  readonly elements: readonly InlineElement[];
}

export function refuseElement(index: number, error: unknown): never {
  throw error instanceof InputError
    ? new InputError(`Element ${index + 1}: ${error.message}`, { cause: error })
    : error;
}

function parseElement(value: unknown, index: number): InlineElement {
  const what = `Element ${index + 1}`;
  const { name, airfoil, ...fields } = fieldsOf(
    value,
    ["name", "airfoil", "chord", "leadingEdge", "deflection"],
    what,
  );
  const within = (given: unknown, least: number, most: number): boolean =>
    typeof given === "number" && given >= least && given <= most;
  const forms: Record<string, [form: string, (given: unknown) => boolean]> = {
    chord: ["a positive number", (given) => within(given, ...CHORDS)],
    leadingEdge: [
      "two numbers, [x, y]",
      (given) => isNumbers(given, 2) && given.every((x) => Math.abs(x) <= CHORDS[1]),
    ],
    deflection: [
      `from -${MOST_DEFLECTION} to ${MOST_DEFLECTION} degrees`,
      (given) => within(given, -MOST_DEFLECTION, MOST_DEFLECTION),
    ],
  };
  const placement = Object.entries(fields).flatMap(([key, given]) => {
    if (given === null || given === undefined) return [];
    const [form, isSound] = forms[key];
    if (!isSound(unquoted(given))) throw new InputError(`${what}'s ${key}: ${expected(form, given)}`);
    return [[key, unquoted(given)]];
  });
  const rest = { ...nameOf(name, what), ...Object.fromEntries(placement) };
  if (typeof airfoil === "string" && airfoil !== "") return { airfoil, ...rest };
  if (!isJsonObject(airfoil))
    throw new InputError(
      `${what}'s airfoil: ${expected('a built-in name, a path or { "coordinates": [...] }', airfoil)}`,
    );
  try {
    return { airfoil: parseInlineSection(airfoil), ...rest };
  } catch (error) {
    refuseElement(index, error);
  }
}

export function parseElements(value: unknown): InlineElements {
  const what = "A section of several elements";
  const fields = fieldsOf(value, ["format", "version", "name", "elements", "$schema"], what);
  checkFormat(fields, ELEMENTS_FORMAT);
  const { elements } = fields;
  if (!Array.isArray(elements) || elements.length < 1 || elements.length > MOST_ELEMENTS) {
    const given = Array.isArray(elements) ? elements.length : show(elements);
    throw new InputError(`elements must be a list of 1 to ${MOST_ELEMENTS} elements, not ${given}.`);
  }
  return { ...nameOf(fields.name, what), elements: Array.from(elements, parseElement) };
}
