// What particular tools put among or around their rows of points.
import { InputError } from "../../errors.ts";
import type { AirfoilLine } from "./line.ts";
import type { ListedPoint } from "./outline.ts";

const BLANK: AirfoilLine = { kind: "blank" };
/** The heading of a list that is not the surface, as in AirfoilTools' export, or a Tecplot zone of one. */
const OTHER_CURVE =
  /^\W*(?:zone\W+t\W+)?(?:(?:mean |mean-)?camber(?:[ _-]?line)?|(?:chord|mean)[ _-]?line)"?\s*(?:[,;\t].*|\W*)$/i;
const AERODYN_COUNT = /^\W*(\d+)\W+NumCoords\b/i;

function withoutOtherCurves(parsed: AirfoilLine[], lines: readonly string[]): AirfoilLine[] {
  let state: "surface" | "heading" | "other" = "surface";
  const kept = parsed.map((line, index) => {
    const isRow = line.kind === "numbers";
    if (!isRow && OTHER_CURVE.test(lines[index].slice(0, 100))) state = "heading";
    else if (state === "heading" && isRow) state = "other";
    else if (state === "other" && !isRow && /\p{L}/u.test(lines[index])) state = "surface";
    return state === "surface" ? line : BLANK;
  });
  return kept.some(({ kind }) => kind === "numbers") ? kept : parsed;
}

/** AeroDyn counts its rows, of which the first is the aerodynamic centre. Tables of forces may follow. */
function withoutAeroDynExtras(parsed: AirfoilLine[], lines: readonly string[]): AirfoilLine[] {
  const at = lines.findIndex((line) => AERODYN_COUNT.test(line.slice(0, 100)));
  if (at < 0) return parsed;
  const count = Number(AERODYN_COUNT.exec(lines[at])?.[1]);
  const end = parsed.findIndex(
    (line, index) =>
      index > at &&
      /^\W*\S+\W+(?:BL_file|NumTabs)\b/i.test(lines[index].slice(0, 200)) &&
      line.kind !== "blank",
  );
  const rows = [...parsed.keys()].filter(
    (index) =>
      index > at &&
      (end < 0 || index < end) &&
      parsed[index].kind !== "blank" &&
      parsed[index].kind !== "words",
  );
  if (rows.length !== count)
    throw new InputError(
      `NumCoords on line ${at + 1} is ${count}, but ${rows.length} rows follow. It counts the reference point and then the shape.`,
    );
  return parsed.map((line, index) => (index > rows[0] && index <= rows[count - 1] ? line : BLANK));
}

/** DesignModeler closes a curve with its number and a zero, in a table that is otherwise four or five wide. */
function withCurvesClosed(parsed: AirfoilLine[]): AirfoilLine[] {
  let start: AirfoilLine = BLANK;
  let [group, point] = [NaN, NaN];
  return parsed.map((line) => {
    if (line.kind !== "numbers") return line;
    const { values } = line;
    if (
      start.kind === "numbers" &&
      Number.isInteger(point) &&
      point > 1 &&
      values[0] === group &&
      values[1] === 0
    )
      return { ...start, values: start.values.with(1, point + 1) };
    if (values.length !== 4 && values.length !== 5) return line;
    if (values[0] !== group) start = line;
    [group, point] = values;
    return line;
  });
}

/** Blanks the lines that would pass for points of the surface and are not, and spells out those that stand for one. */
export function surfaceLines(parsed: AirfoilLine[], lines: readonly string[]): AirfoilLine[] {
  return withCurvesClosed(withoutOtherCurves(withoutAeroDynExtras(parsed, lines), lines));
}

/** An OpenVSP .af file has two titles and then a flag. If that is 1, it lists only the upper surface. */
export function withMirrorImage(
  points: readonly ListedPoint[],
  header: readonly string[],
): readonly ListedPoint[] {
  const marked = /airfoil file/i.test(header.join());
  const flagged = header.some((line) => /^\W*1\W+sym/i.test(line) || (marked && /^\W*1\W*$/.test(line)));
  const oneSurface = points.every(({ point }, k) => k === 0 || point[0] >= points[k - 1].point[0]);
  if (!flagged || !oneSurface) return points;
  return [...points, ...points.map(({ line, point: [x, y] }): ListedPoint => ({ line, point: [x, 0 - y] }))];
}
