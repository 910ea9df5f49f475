import { extent } from "d3-array";
import { InputError } from "../../errors.ts";
import type { Point } from "../../geometry/plane.ts";
import { MOST_SECTION_POINTS, sectionFromPoints, type Section } from "../../geometry/section.ts";
import { columnNames } from "../text/heading.ts";
import { decodeText } from "../text/text.ts";
import { pointsFromColumns, type Row } from "./columns.ts";
import { splitContours } from "./contours.ts";
import { ROUND_OFF } from "./flatten.ts";
import { surfaceLines, withMirrorImage } from "./layouts.ts";
import { parseAirfoilLines, type AirfoilLine } from "./line.ts";
import type { Curve } from "./outline.ts";
import { isHeading } from "./roles.ts";

export const MOST_AIRFOIL_BYTES = 16 * 2 ** 20;
const MOST_LINES = 4 * MOST_SECTION_POINTS;
const LONGEST_NAME = 120;
/** Fewer rows of numbers than this, set apart by words, are part of a title or a note. */
const LEAST_RUN = 3;
/** MSES ends each element of a multi-element section with this in both columns. */
const MSES_SEPARATOR = 999;
/** A row beside the list is one of its points if it is within this share of the chord of an end of the list. */
const NEXT_POINT = 0.11;
/** Printed tables bracket a few ordinates at the edges. A spreadsheet brackets every negative number. */
const MOST_PARENTHESISED = 4;

const NO_POINTS = "The file holds no list of points: expected an x and a y on each line.";
const SKIPPED_TEXT = "Skipped text among the points";

export function airfoilText(bytes: Uint8Array): string {
  if (bytes.length > MOST_AIRFOIL_BYTES) {
    throw new InputError(
      `The airfoil file has ${bytes.length} bytes; the limit is ${MOST_AIRFOIL_BYTES} (16 MiB).`,
    );
  }
  return decodeText(bytes);
}

/** The section through a file's points, with its reader's warnings ahead of its own. */
export function sectionWith(
  warnings: readonly string[],
  name: string,
  points: readonly Point[],
  lines?: readonly number[],
): Section {
  const section = sectionFromPoints(
    name.replace(/\s+/g, " ").trim().slice(0, LONGEST_NAME) || "Airfoil",
    points,
    lines,
  );
  return { ...section, warnings: [...warnings, ...section.warnings] };
}

function linesOf(bytes: Uint8Array): string[] {
  const lines = airfoilText(bytes).split(/\r\n|[\n\r\u0085\u2028]/, MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw new InputError(`The airfoil file has more than ${MOST_LINES} lines.`);
  if (lines.every((line) => line.trim() === "")) throw new InputError("The airfoil file is empty.");
  return lines;
}

/** A file's points, the lines above them, and the lines of MSES's separators between them. */
function listedPoints(
  lines: readonly string[],
  warnings: string[],
): { listed: Curve; header: string[]; breaks: number[] } {
  const { rows, start, breaks } = coordinateRows(lines, warnings);
  const header = lines.slice(0, start - 1);
  const names = columnNames(header, rows[0].values.length, isHeading, lines[rows[0].line - 1]);
  return { listed: withMirrorImage(pointsFromColumns(rows, names, warnings), header), header, breaks };
}

/** Reads airfoil coordinates in Selig, Lednicer or a related layout. The section's name is the file's title. */
export function readAirfoil(bytes: Uint8Array): Section {
  const warnings: string[] = [];
  const { listed, header, breaks } = listedPoints(linesOf(bytes), warnings);
  if (breaks.length > 0)
    throw new InputError(
      `A second contour starts after the separator at line ${breaks[0]}. Give one section a file.`,
    );
  return sectionWith(
    warnings,
    title(header),
    listed.map(({ point }) => point),
    listed.map(({ line }) => line),
  );
}

/** The contours of a file in the same layouts, however many. If each has a title of its own, those are their names. */
export function readContours(bytes: Uint8Array): {
  contours: Curve[];
  names?: string[];
  title: string;
  warnings: string[];
} {
  const lines = linesOf(bytes);
  const warnings: string[] = [];
  const { listed, header, breaks } = listedPoints(lines, warnings);
  const contours = splitContours(listed, breaks);
  const titles = contours.map((contour, n) => {
    const above = n === 0 ? header : lines.slice(contours[n - 1].at(-1)?.line, contour[0].line - 1);
    return title(above.filter((line) => /\p{L}{2}/u.test(line)).slice(n === 0 ? -1 : 0)).slice(
      0,
      LONGEST_NAME,
    );
  });
  const named = contours.length > 1 && titles.every(Boolean);
  return {
    contours,
    names: named ? titles : undefined,
    title: title(header).slice(0, LONGEST_NAME),
    warnings: warnings.filter((warning) => !(named && warning.startsWith(SKIPPED_TEXT))),
  };
}

/** The rows that hold points, and the line on which they or their counts start. */
function coordinateRows(
  lines: readonly string[],
  warnings: string[],
): { rows: Row[]; start: number; breaks: number[] } {
  const parsed = surfaceLines(parseAirfoilLines(lines), lines);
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
  if (!runs.some(isLong)) throw new InputError(NO_POINTS);
  const all = runs.slice(runs.findIndex(isLong), runs.findLastIndex(isLong) + 1).flat();
  const start = all[0].line;
  const rows = all.filter((row) => !isSeparator(row));
  if (rows.length < LEAST_RUN) throw new InputError(NO_POINTS);
  if (isCountLine(rows)) rows.shift();

  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  const linesWhere = (test: (index: number) => boolean): number[] =>
    parsed.flatMap((_, index) => (test(index) ? [index + 1] : []));
  const inside = (index: number): boolean => index + 1 >= first && index + 1 <= last;
  const filled = (line: AirfoilLine): boolean => line.kind !== "blank";
  const beside = [
    parsed.findLastIndex((line, index) => index + 1 < start && filled(line)),
    parsed.findIndex((line, index) => index + 1 > last && filled(line)),
  ];
  const [broken] = linesWhere((index) => {
    const line = parsed[index];
    // A lone whole number between the surfaces is the count of the second.
    const ragged =
      line.kind === "numbers" &&
      line.values.length !== width &&
      !(line.values.length === 1 && isCount(line.values[0]));
    if (line.kind === "missing") return inside(index) || beside.includes(index);
    if (beside.includes(index)) return isSpoiltPoint(line, lines[index], rows);
    return inside(index) && (line.kind === "broken" || ragged);
  });
  if (broken)
    throw new InputError(
      `Line ${broken} is not a row of ${width} numbers: "${lines[broken - 1].trim().slice(0, 60)}".`,
    );
  refuseMixedUnits(parsed, rows);

  const remark = (what: string, found: readonly number[]): void => {
    if (found.length === 0) return;
    warnings.push(`${what} on line ${found[0]}${found.length > 1 ? ` and ${found.length - 1} more` : ""}.`);
  };
  remark(
    "Skipped a placeholder without an ordinate",
    linesWhere((index) => parsed[index].kind === "placeholder"),
  );
  remark(
    SKIPPED_TEXT,
    linesWhere((index) => inside(index) && parsed[index].kind === "words"),
  );
  const parenthesised = linesWhere((index) => {
    const line = parsed[index];
    return inside(index) && line.kind === "numbers" && line.parenthesised;
  });
  if (
    parenthesised.length > MOST_PARENTHESISED &&
    rows.every(({ values }) => values.every((value) => value > -ROUND_OFF))
  ) {
    throw new InputError(
      `Parentheses may mean negative numbers on line ${parenthesised[0]} and others. Write them with a minus sign.`,
    );
  }
  remark("Read a value in parentheses as a plain number", parenthesised);
  const breaks = all.flatMap((row) => (isSeparator(row) && row.line < last ? row.line : []));
  return { rows, start, breaks };
}

/** Whether the line before or after the rows is not a title or a note, but one of them with a cell empty or mistyped. */
function isSpoiltPoint(line: AirfoilLine, text: string, rows: readonly Row[]): boolean {
  const width = rows[0].values.length;
  const words = text.match(/\p{L}{2,}/gu) ?? [];
  const isWhole = line.kind === "numbers" && line.values.length >= width;
  if (isWhole || words.length > 1 || !/\d[.,]\d|^[01][,;]/.test(text)) return false;
  const [found] = parseAirfoilLines([text.replace(/[^\d\s,;.+-]+(?<!\de)/gi, " ")]);
  const values = found.kind === "numbers" ? found.values : [];
  if (values.length < width - 1 || values.length > width) return false;
  // A lone number may be a note's, unless it stands where x does or the cell before it is empty.
  if (values.length === 1 && !/^[\s"]*[-+.,;\d]/.test(text)) return false;
  const ranges = rows[0].values.map((_, column) => extent(rows, (row) => row.values[column]));
  const reach = NEXT_POINT * Math.max(...ranges.map(([least = 0, most = 0]) => most - least));
  const lacking =
    values.length === width ? [width] : width > 2 ? [...ranges.keys()] : [/^"*[,;]/.test(text) ? 0 : 1];
  const isNear = (row: Row): boolean =>
    lacking.some((gap) =>
      row.values.toSpliced(gap, 1).every((value, k) => Math.abs(value - values[k]) <= reach),
    );
  return isNear(rows[0]) || isNear(rows[rows.length - 1]);
}

function refuseMixedUnits(parsed: readonly AirfoilLine[], rows: readonly Row[]): void {
  let usual: string | undefined;
  for (const { line } of rows) {
    const row = parsed[line - 1];
    for (const unit of (row.kind === "numbers" && row.units) || []) {
      if (unit !== (usual ??= unit))
        throw new InputError(
          `Line ${line} has a length in ${unit} among others in ${usual}. Give all in one unit.`,
        );
    }
  }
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

function isSeparator({ values }: Row): boolean {
  return values[0] === MSES_SEPARATOR && values[1] === MSES_SEPARATOR;
}

function title(header: readonly string[]): string {
  const line =
    header.map((text) => text.trim().slice(0, 4 * LONGEST_NAME)).find((text) => /[^\s,;#"]/.test(text)) ?? "";
  const name = (/^title\s*=\s*"(.*)"/i.exec(line)?.[1] ?? line).replace(/^#+|^name[,;\t]/i, "").trim();
  const isColumns = /^(?:variables\s*=|group\s+point|\d+\s+NumCoords|"?x(?:[/_]c)?"?[\s,;]+"?[yz])/i.test(
    name,
  );
  return isColumns ? "" : name;
}
