import { InputError } from "../../errors.ts";
import type { Point } from "../../geometry/plane.ts";

export interface Row {
  readonly line: number;
  readonly values: readonly number[];
}

export interface ListedPoint {
  readonly line: number;
  readonly point: Point;
}

/** Finds x and y among the columns of rows that are all the same width. */
export function pointsFromColumns(rows: readonly Row[], warnings: string[]): ListedPoint[] {
  const pick = (x: number, y: number): ListedPoint[] =>
    rows.map(({ line, values }) => ({ line, point: [values[x], values[y]] }));
  const width = rows[0].values.length;
  if (width === 2) return pick(0, 1);

  const steps = (column: number, test: (step: number) => boolean): boolean =>
    rows.every((row, k) => k === 0 || test(row.values[column] - rows[k - 1].values[column]));
  const monotone = (column: number): boolean =>
    steps(column, (step) => step >= 0) || steps(column, (step) => step <= 0);
  const isCounter = (column: number): boolean => column === 0 && steps(column, (step) => step === 1);
  const columns = rows[0].values.map((_, column) => column);
  const varying = columns.filter((column) => !steps(column, (step) => step === 0) && !isCounter(column));
  const [a, b, c, d] = varying;

  if (varying.length === 2) return pick(a, b);
  if (varying.length === 3 && monotone(a)) {
    warnings.push("Read the three columns as x and the ordinates of the two surfaces.");
    return [...pick(a, b), ...pick(a, c)];
  }
  if (varying.length === 4 && monotone(a) && monotone(c)) {
    warnings.push("Read the four columns as x and y of one surface, then of the other.");
    return [...pick(a, b), ...pick(c, d)];
  }
  throw new InputError(
    `The rows from line ${rows[0].line} have ${width} numbers, of which ${varying.length} vary. Give x and y, with an optional constant z.`,
  );
}
