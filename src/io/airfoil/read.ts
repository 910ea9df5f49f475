import { InputError } from "../../errors.ts";
import { MOST_SECTION_POINTS, sectionFromPoints, type Section } from "../../geometry/section.ts";
import { decodeText } from "../text/text.ts";
import { pointsFromColumns, type Row } from "./columns.ts";
import { parseAirfoilLines } from "./line.ts";

export const MOST_AIRFOIL_BYTES = 16 * 2 ** 20;
const MOST_LINES = 4 * MOST_SECTION_POINTS;
const LONGEST_NAME = 120;
/** Fewer rows of numbers than this, set apart by words, are part of a title or a note. */
const LEAST_RUN = 3;
/** MSES ends each element of a multi-element section with this in both columns. */
const MSES_SEPARATOR = 999;
/** Column headings such as "y,x". */
const ORDINATE_FIRST = /^"?[yz](?:\/c)?"?[\s,;]+"?x(?:\/c)?"?$/i;
/** Printed tables bracket a few ordinates at the edges. A spreadsheet brackets every negative number. */
const MOST_PARENTHESISED = 4;

/** Reads airfoil coordinates in Selig, Lednicer or a related layout. The section's name is the file's title. */
export function readAirfoil(bytes: Uint8Array): Section {
  if (bytes.length > MOST_AIRFOIL_BYTES) {
    throw new InputError(
      `The airfoil file has ${bytes.length} bytes; the limit is ${MOST_AIRFOIL_BYTES} (16 MiB).`,
    );
  }
  const lines = decodeText(bytes).split(/\r\n|[\n\r\u0085\u2028]/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw new InputError(`The airfoil file has more than ${MOST_LINES} lines.`);
  if (lines.every((line) => line.trim() === "")) throw new InputError("The airfoil file is empty.");

  const warnings: string[] = [];
  const { rows, start } = coordinateRows(lines, warnings);
  const header = lines.slice(0, start - 1);
  const swapped = rows[0].values.length === 2 && header.some((line) => ORDINATE_FIRST.test(line.trim()));
  const listed = pointsFromColumns(
    swapped ? rows.map((row) => ({ ...row, values: row.values.toReversed() })) : rows,
    warnings,
  );
  const section = sectionFromPoints(
    title(header),
    listed.map(({ point }) => point),
    listed.map(({ line }) => line),
  );
  return { ...section, warnings: [...warnings, ...section.warnings] };
}

/** The rows that hold points, and the line on which they or their counts start. */
function coordinateRows(lines: readonly string[], warnings: string[]): { rows: Row[]; start: number } {
  const parsed = parseAirfoilLines(lines);
  const width = commonest(
    parsed.flatMap((line) => (line.kind === "numbers" && line.values.length > 1 ? [line.values.length] : [])),
  );
  const runs: Row[][] = [[]];
  parsed.forEach((line, index) => {
    if (line.kind === "numbers" && line.values.length === width)
      runs[runs.length - 1].push({ line: index + 1, values: line.values });
    else if (line.kind === "words" && runs[runs.length - 1].length > 0) runs.push([]);
  });
  const isLong = (run: readonly Row[]): boolean => run.length >= LEAST_RUN;
  if (!runs.some(isLong))
    throw new InputError("The file holds no list of points: expected an x and a y on each line.");
  const rows = runs.slice(runs.findIndex(isLong), runs.findLastIndex(isLong) + 1).flat();
  const start = rows[0].line;
  if (isCountLine(rows)) rows.shift();
  dropElementSeparator(rows);

  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  const linesWhere = (test: (index: number) => boolean): number[] =>
    parsed.flatMap((_, index) => (test(index) ? [index + 1] : []));
  const inside = (index: number): boolean => index + 1 >= first && index + 1 <= last;
  const [broken] = linesWhere((index) => {
    const line = parsed[index];
    // A lone whole number between the surfaces is the count of the second.
    const ragged =
      line.kind === "numbers" &&
      line.values.length !== width &&
      !(line.values.length === 1 && isCount(line.values[0]));
    return inside(index) && (line.kind === "broken" || ragged);
  });
  if (broken)
    throw new InputError(
      `Line ${broken} is not a row of ${width} numbers: "${lines[broken - 1].trim().slice(0, 60)}".`,
    );

  const remark = (what: string, found: readonly number[]): void => {
    if (found.length === 0) return;
    warnings.push(`${what} on line ${found[0]}${found.length > 1 ? ` and ${found.length - 1} more` : ""}.`);
  };
  remark(
    "Skipped a placeholder without an ordinate",
    linesWhere((index) => parsed[index].kind === "placeholder"),
  );
  remark(
    "Skipped text among the points",
    linesWhere((index) => inside(index) && parsed[index].kind === "words"),
  );
  const parenthesised = linesWhere((index) => {
    const line = parsed[index];
    return inside(index) && line.kind === "numbers" && line.parenthesised;
  });
  if (
    parenthesised.length > MOST_PARENTHESISED &&
    rows.every(({ values }) => values.every((value) => value >= 0))
  ) {
    throw new InputError(
      `Parentheses may mean negative numbers on line ${parenthesised[0]} and others. Write them with a minus sign.`,
    );
  }
  remark("Read a value in parentheses as a plain number", parenthesised);
  return { rows, start };
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 2;
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value > 1;
}

/**
 * Lednicer's two counts, or a title such as "63 412". A real first point may be whole numbers too (in millimetres),
 * but then the contour starts or ends beside it. The counts themselves are often wrong, so they are not used.
 */
function isCountLine(rows: readonly Row[]): boolean {
  const [x, y] = rows[0].values;
  if (rows[0].values.length !== 2 || !isCount(x) || !isCount(y)) return false;
  const away = (row: Row): number => Math.hypot(row.values[0] - x, row.values[1] - y);
  const xs = Float64Array.from(rows.slice(1), (row) => row.values[0]).sort();
  return Math.min(away(rows[1]), away(rows[rows.length - 1])) > 0.11 * (xs[xs.length - 1] - xs[0]);
}

function dropElementSeparator(rows: Row[]): void {
  const index = rows.findIndex(({ values }) => values[0] === MSES_SEPARATOR && values[1] === MSES_SEPARATOR);
  if (index === rows.length - 1) rows.pop();
  else if (index >= 0) {
    throw new InputError(
      `A second contour starts after the separator at line ${rows[index].line}. Give one section a file.`,
    );
  }
}

function title(header: readonly string[]): string {
  const line =
    header.map((text) => text.trim().slice(0, 4 * LONGEST_NAME)).find((text) => /[^\s,;#"]/.test(text)) ?? "";
  const name = (/^title\s*=\s*"(.*)"/i.exec(line)?.[1] ?? line)
    .replace(/^#+/, "")
    .replace(/\s+/g, " ")
    .trim();
  const isHeading = /^(?:variables\s*=|"?x(?:\/c)?"?[\s,;]+"?[yz])/i.test(name);
  return name === "" || isHeading ? "Airfoil" : name.slice(0, LONGEST_NAME);
}
