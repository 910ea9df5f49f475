/** Polars from elsewhere: XFOIL's and XFLR5's files, our own CSV, and tunnel tables with a heading. */
import { groups } from "d3-array";
import { InputError } from "../../errors.ts";
import { parseNumber } from "../airfoil/line.ts";
import { bareName } from "../text/heading.ts";

const COLUMNS = {
  alpha: /^(?:alpha|alfa|aoa|α|angle of attack)(?: |$)/,
  mach: /^(?:mach|m|ma|minf)$/,
  reynolds: /^(?:re|reynolds)$/,
  flap: /^flap$/,
  cl: /^c ?l$/,
  cd: /^c ?d$/,
  cm: /^c ?m$/,
  cdWave: /^cd ?w(?:ave)?$/,
};
type Column = keyof typeof COLUMNS;

export type PolarRow = Readonly<Partial<Record<Column, number | null>>>;

export interface PolarTable {
  readonly name: string;
  /** By a program, and so smooth enough for a line. */
  readonly computed: boolean;
  readonly rows: readonly PolarRow[];
}

const HEADING_LINES = 100;
const MOST_TABLES = 200;
/** Columns of words that tell one curve from another. */
const LABELS = /^(?:name|label|flow|series)$/;

/** Parts a line at the first of tabs, semicolons and commas that it has outside quotes, or else at spaces. */
function cellsOf(line: string): string[] {
  const text = line
    .replace(/,\t/g, ",")
    .replace(/^\s*[#!%]*\s*(?:variables\s*=)?/i, (start) => (start.trim() ? "" : start));
  const mark = ["\t", ";", ","].find((each) => text.replace(/"[^"]*"/g, "").includes(each));
  const cells = mark
    ? [...`${text}${mark}`.matchAll(new RegExp(`((?:"[^"]*"|[^"${mark}])*)${mark}`, "gy"))].map(
        ([, cell]) => cell,
      )
    : (text.replace(/\s+(?=[([])/g, "").match(/"[^"]*"|\S+/g) ?? []);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replaceAll('""', '"'),
  );
}

function placesIn(names: readonly string[]): [Column, number][] {
  return (Object.keys(COLUMNS) as Column[])
    .map((column): [Column, number] => [column, names.findIndex((name) => COLUMNS[column].test(name))])
    .filter(([, place]) => place >= 0);
}

const namesIn = (line: string): string[] =>
  line.length < 2000 ? cellsOf(line).map((cell) => bareName(cell.toLowerCase())) : [];

/** The line that names lift or drag and something to plot it against, and no pressures; -1 if there is none. */
function headingIn(lines: readonly string[]): number {
  return lines.slice(0, HEADING_LINES).findLastIndex((line) => {
    const names = namesIn(line);
    const columns = placesIn(names).map(([column]) => column);
    // Without lift, a table of both angles and Mach numbers only lists cases.
    const forces =
      columns.includes("cl") ||
      (columns.includes("cd") && columns.includes("alpha") !== columns.includes("mach"));
    return (
      forces &&
      columns.length > 1 &&
      !line.replace(/variables\s*=/i, "").includes("=") &&
      !names.includes("cp")
    );
  });
}

const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);

export function looksLikePolarTable(text: string): boolean {
  return headingIn(linesOf(text)) >= 0;
}

/** One table for each Tecplot zone or labelled curve. Rows whose status is not `converged` are left out. */
export function readPolarTables(name: string, text: string): PolarTable[] {
  const lines = linesOf(text);
  const heading = headingIn(lines);
  if (heading < 0)
    throw new InputError("A polar needs a heading that names its columns, such as alpha, CL and CD.");
  const names = namesIn(lines[heading]);
  const places = placesIn(names);
  const [label, status] = [names.findIndex((each) => LABELS.test(each)), names.indexOf("status")];
  const computed = status >= 0 || lines.slice(0, heading).some((line) => /Calculated polar/i.test(line));
  let zone = "";
  const rows = lines.slice(heading + 1).flatMap((line, index) => {
    if (/^\s*zone\b/i.test(line)) zone = /"([^"]*)"/.exec(line)?.[1] ?? `zone at line ${heading + index + 2}`;
    const cells = /^\s*(?:[#!%]|zone\b)/i.test(line) ? [] : cellsOf(line);
    const values = places.map(([column, place]) => [column, parseNumber(cells[place] ?? "")] as const);
    const found = values.filter(([, value]) => Number.isFinite(value));
    if (found.length < 2 || (status >= 0 && cells[status] !== "converged")) return [];
    return [{ title: (cells[label] ?? zone).slice(0, 100), row: Object.fromEntries(found) as PolarRow }];
  });
  const tables = groups(rows, ({ title }) => title);
  if (tables.length === 0) throw new InputError("The polar has a heading, but no rows of numbers under it.");
  if (tables.length > MOST_TABLES)
    throw new InputError(`The file has ${tables.length} curves, and the limit is ${MOST_TABLES}.`);
  return tables.map(([title, members]) => ({
    name: tables.length > 1 && title ? `${name}: ${title}` : name,
    computed,
    rows: members.map(({ row }) => row),
  }));
}
