import { isBlanking } from "./block.ts";
import type { Block } from "./block.ts";
import { FortranNumbers } from "./fortran-numbers.ts";
import { checkHeader, lengthError, MAX_HEADER_LENGTH, possibleHeaders, product } from "./header.ts";
import type { Header } from "./header.ts";

/** A table has x and y, and perhaps z or a row number; decimal commas make x and y into four. */
const TABLE_COLUMNS = [2, 3, 4];

function readHeaders(text: string): Header[] {
  const numbers = new FortranNumbers(text);
  const integers: number[] = [];
  const breaks: number[] = [];
  for (let end = 0; integers.length < MAX_HEADER_LENGTH; end = numbers.end) {
    const more = numbers.next();
    if (!more || /[\r\n]/.test(text.slice(end, numbers.start))) breaks.push(integers.length);
    if (!more || !/^(\d+\*)?\d+$/.test(numbers.token())) break;
    for (let n = 0; n < numbers.repeats && integers.length < MAX_HEADER_LENGTH; n++)
      integers.push(numbers.value());
  }
  return possibleHeaders(integers, breaks);
}

function countValues(text: string): number {
  const numbers = new FortranNumbers(text);
  let count = 0;
  while (numbers.next()) count += numbers.repeats;
  return count;
}

/** Checks every number of the text, and keeps `count` of them after the first `skipped`. */
function readValues(text: string, skipped: number, count: number): Float64Array {
  const numbers = new FortranNumbers(text);
  const values = new Float64Array(count);
  for (let at = -skipped; numbers.next(); at += numbers.repeats) {
    const value = numbers.value();
    if (!Number.isFinite(value)) throw numbers.error();
    const end = Math.min(at + numbers.repeats, count);
    for (let n = Math.max(at, 0); n < end; n++) values[n] = value;
  }
  return values;
}

/** Whether `total` numbers are this header and its coordinates, with or without IBLANK. */
function accountsFor({ sizes, points, length }: Header, total: number): boolean {
  return total === length + sizes.length * points || total === length + (sizes.length + 1) * points;
}

/** Counts before it allocates, so a header cannot ask for more memory than its file fills. */
export function readFormatted(text: string): Block[] {
  const headers = readHeaders(text);
  const total = countValues(text);
  for (const header of headers.filter((header) => accountsFor(header, total))) {
    checkHeader(header);
    const values = readValues(text, header.length, total - header.length);
    const each = values.length / header.points;
    let at = 0;
    const blocks = header.allSizes.map((sizes) => ({
      sizes,
      values: values.subarray(at, (at += each * product(sizes))),
    }));
    const flagged = ({ sizes, values }: Block): boolean =>
      isBlanking(values.subarray(sizes.length * product(sizes)));
    if (each === header.sizes.length || blocks.every(flagged)) return blocks;
  }
  const [header] = headers;
  checkHeader(header);
  // A stray word also spoils the count, and is the better thing to report; a number cut short is not.
  readValues(text.slice(0, Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"), 0)), 0, 0);
  throw lengthError(header, header.sizes.length * header.points, total - header.length, "values");
}

/**
 * Airfoil files also start with whole numbers: a title such as 4412, or counts of points. But they are
 * tables, where a value is closer to the one a row later than to the next, while Plot3D lists all x first.
 */
function startsLikeCoordinates(sample: string, { length, points }: Header): boolean {
  const numbers = new FortranNumbers(sample);
  const values: number[] = [];
  let words = 0;
  for (let skipped = 0; numbers.next() && values.length < points; skipped += numbers.repeats) {
    if (skipped < length) continue;
    if (Number.isFinite(numbers.value())) values.push(numbers.value());
    else words++;
  }
  const meanStep = (stride: number): number =>
    values.slice(stride).reduce((sum, value, n) => sum + Math.abs(value - values[n]), 0) /
    (values.length - stride);
  const isTable = TABLE_COLUMNS.some(
    (columns) => values.length >= 2 * columns && meanStep(columns) < meanStep(1),
  );
  return words <= values.length && !isTable;
}

/** The start of the file usually decides. A block only a few points thick starts like a table, and is counted. */
export function looksLikeFormatted(sample: string, wholeText: () => string): boolean {
  const headers = readHeaders(sample);
  if (headers.length === 0) return false;
  if (startsLikeCoordinates(sample, headers[0])) return true;
  const text = wholeText();
  const total = countValues(text);
  // ICEM's curves have two counts and three values a point, as a 2D block with IBLANK has.
  const endsInFlags = ({ points }: Header): boolean => {
    try {
      return isBlanking(readValues(text, total - points, points));
    } catch {
      return false;
    }
  };
  const isBare = ({ sizes, points, length }: Header): boolean => total === length + sizes.length * points;
  return headers.some((header) => accountsFor(header, total) && (isBare(header) || endsInFlags(header)));
}
