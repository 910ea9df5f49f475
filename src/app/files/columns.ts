/** Our own tables of numbers, other than those of Cp: a history, a span loading and velocity profiles. */
import { groups } from "d3-array";
import { InputError } from "../../errors.ts";

export type Columns = Readonly<Record<string, readonly number[] | undefined>>;

const HEADINGS = /^(?:cycle,residual,cl,cd|station,width,chord,cl,load|(?:y,)?x,side,height,speed)\b/;
/** Fewer faces at one y than this are no section. */
const FEWEST_ROUND = 8;

export function looksLikeColumns(text: string): boolean {
  return HEADINGS.test(text);
}

export function readColumns(text: string): Columns {
  const [names, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const wrong = rows.findIndex(
    (row) => row.length !== names.length || !row.every((cell) => Number.isFinite(Number(cell))),
  );
  if (wrong >= 0) throw new InputError(`Line ${wrong + 2} does not hold ${names.length} numbers.`);
  return Object.fromEntries(names.map((name, column) => [name, rows.map((row) => Number(row[column]))]));
}

/** A wing's surface.csv or surface.tec as a table of Cp against x/c at each station. Any other text is left as it is. */
export function withWingStations(text: string): string {
  const table = text.replace(/^TITLE.*\nVARIABLES = (.*)\nZONE.*/, (_, names: string) =>
    names.replace(/[" ]/g, "").toLowerCase(),
  );
  if (!/^x,y,z,cp\b/.test(table)) return text;
  const { x = [], y = [], cp = [] } = readColumns(table.replaceAll(" ", ","));
  const strips = groups(y.keys(), (face) => Number(y[face].toPrecision(6)));
  if (strips.length < 2 || strips.some(([, faces]) => faces.length < FEWEST_ROUND)) return text;
  // Each y is a strip's middle, and the root is at zero.
  const tip = strips.reduce((edge, [middle]) => 2 * middle - edge, 0);
  const rows = strips.flatMap(([middle, faces]) => {
    const along = faces.map((face) => x[face]);
    const [nose, tail] = [Math.min(...along), Math.max(...along)];
    return faces.map((face) =>
      [(middle / tip).toFixed(3), ((x[face] - nose) / (tail - nose)).toFixed(6), cp[face].toFixed(5)].join(),
    );
  });
  return ["station,x,cp", ...rows].join("\n");
}
