/** One line of an airfoil file. */
export type AirfoilLine =
  | { readonly kind: "blank" }
  /** A title, header or note. */
  | { readonly kind: "words" }
  /** A station with dots or dashes for its ordinate, as in printed tables. */
  | { readonly kind: "placeholder" }
  /** Something that starts or ends like a point, but is not one. */
  | { readonly kind: "broken"; readonly values: number[] }
  /** A row in which a program left NaN, #REF! or the like for a number. */
  | { readonly kind: "missing" }
  | {
      readonly kind: "numbers";
      readonly values: number[];
      readonly parenthesised: boolean;
      readonly units?: string[];
    };

/** No row of numbers is this long, so longer lines are not searched. */
const LONGEST_ROW = 500;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
const PLACEHOLDER = /^(?:\.{2,}|-+|…+|\*+)$/;
/** What programs write for a number that they do not have. Spreadsheets' errors differ from language to language. */
const NO_NUMBER =
  /(?<=^|[\s,;|"'])(?:[+-]?(?:nan(?:\(ind\))?|inf(?:inity)?|1\.#[a-z]+\d*)|n\/?a|null|none|undefined|err:\d+|#[\p{L}¡¿/0_]+[!?]|#n\/?[adv]|#nv)(?=$|[\s,;|"'])/giu;
/** SolidWorks writes a unit after each coordinate. */
const UNIT = /(?<=[\d.]) ?(mm|cm|m|in|ft|%)(?=$|[\s,;|"])/gi;

/** A number that stands alone, with a point or a comma for its decimals; NaN for anything else. */
export function parseNumber(field: string): number {
  return NUMBER.test(field) ? Number(field.replace(",", ".").replace(/d/i, "e")) : NaN;
}

export function parseAirfoilLines(lines: readonly string[]): AirfoilLine[] {
  const parsed = lines.map(parseLine);
  const labelled = parsed.filter((line) => line.kind === "broken" && line.values.length > 1);
  if (labelled.length <= parsed.filter((line) => line.kind === "numbers").length) return parsed;
  // When most points have words beside them, those are a column of labels and not slips.
  return parsed.map((line) =>
    line.kind === "broken" && line.values.length > 1
      ? { kind: "numbers", values: line.values, parenthesised: false }
      : line,
  );
}

function parseLine(line: string): AirfoilLine {
  if (line.length > LONGEST_ROW) line = line.trim().replace(/\s+/g, " ");
  if (line.length > LONGEST_ROW) return { kind: "words" };
  // Full-width digits and signs, as East Asian keyboards type them.
  line = line.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));
  // AutoCAD lists "at point X= 1.0 Y= 0.0 Z= 0.0".
  if (/\bx *=.*\by *=/i.test(line)) line = line.replace(/^\s*at point|\b[xyz] *=/gi, " ");
  const filled = line.replace(NO_NUMBER, "0");
  if (filled !== line && valuesIn(filled) > Math.max(1, valuesIn(line))) return { kind: "missing" };
  const units = [...line.matchAll(UNIT)].map(([, unit]) => unit.toLowerCase());
  const bare = units.length > 1 ? parseFields(line.replace(UNIT, "")) : undefined;
  return bare?.kind === "numbers" && bare.values.length > 1 ? { ...bare, units } : parseFields(line);
}

function valuesIn(line: string): number {
  const parsed = parseFields(line);
  return "values" in parsed ? parsed.values.length : 0;
}

function parseFields(line: string): AirfoilLine {
  const content = line
    .replace(/(?:[#!%]|\/\/).*/s, "")
    .replace(/[\u2212\u2013]/g, "-")
    // Fixed-width Fortran output leaves no space before a minus sign.
    .replace(/(?<=\d)-(?=\d*\.)/g, " -");
  const fields = splitFields(content);
  if (fields.length === 0) return { kind: "blank" };
  const numeric = fields.filter((field) => NUMBER.test(field));
  const values = numeric.map(parseNumber);
  if (numeric.length === fields.length)
    return { kind: "numbers", values, parenthesised: /\([^\s,;()]+\)/.test(content) };
  if (numeric.length === 0) return { kind: "words" };
  if (fields.every((field) => NUMBER.test(field) || PLACEHOLDER.test(field))) return { kind: "placeholder" };
  const likePoint =
    NUMBER.test(fields[0]) ||
    (fields.length <= 4 && numeric.length >= fields.length - 1 && /[.,]/.test(numeric[0]));
  return likePoint ? { kind: "broken", values } : { kind: "words" };
}

/** A comma is a decimal mark if something else already parts the line into numbers, and a separator otherwise. */
function splitFields(content: string): string[] {
  const fields = content.split(/[\s;|"'()[\]{}]+/).filter((field) => field !== "" && field !== ",");
  if (fields.length > 1 && fields.every((field) => NUMBER.test(field) || PLACEHOLDER.test(field)))
    return fields;
  return fields.flatMap((field) => field.split(",")).filter((field) => field !== "");
}
