// Finds x and Cp in a table, and parts it into its cases or stations.
import { groups } from "d3-array";
import { InputError } from "../../errors.ts";
import { parseAirfoilLines } from "../airfoil/line.ts";
import { isHeading, roleOf } from "../airfoil/roles.ts";
import { bareName, columnNames } from "../text/heading.ts";

export interface CpTable {
  /** Empty if the file holds nothing else. */
  readonly title: string;
  /** A heading calls its values Cp. */
  readonly named: boolean;
  readonly points: readonly (readonly [x: number, cp: number])[];
  /** The y of each point, if the table has it. */
  readonly heights?: readonly number[];
}

interface Row {
  readonly values: readonly number[];
  /** The heading of the block that it is in. */
  readonly block: string;
}

interface Columns {
  readonly named: boolean;
  readonly x: number;
  readonly y?: number;
  readonly cp: readonly { column: number; sign: number; title: string }[];
  /** Those that tell one case or station from another. */
  readonly keys: readonly { column: number; name: string }[];
}

const CP = /^(?:minus )?(?:c ?p[ul]?|pressure coef[a-z]*)(?: |$)/;
const KEY = /^(?:alpha|aoa|mach|re|reynolds|eta|y b|station|section|run|case)$/;
const SIDE = /\b(?:upper|lower|suction|pressure)(?:[ _](?:surface|side))?\b/gi;
const LONGEST_TITLE = 100;

/** The columns that a heading names, or else the first and the last, as XFOIL writes them. `top` ends with the first row. */
function columnsOf(top: readonly string[], width: number): Columns {
  const [before, row] = [top.slice(0, -1), top[top.length - 1]];
  const isCp = (name: string): boolean => CP.test(bareName(name));
  const declared = before.filter((line) => /^\s*variables\s*=/i.test(line));
  const names =
    columnNames(declared, width, () => true, row) ??
    columnNames(before, width, (each) => each.some(isCp) || isHeading(each), row);
  // A digitiser calls its two columns x and y, whatever they hold.
  const unnamed = !names || names.map(bareName).join() === "x,y";
  if (unnamed && width <= 3)
    return {
      named: false,
      x: 0,
      y: width === 3 ? 1 : undefined,
      cp: [{ column: width - 1, sign: 1, title: "" }],
      keys: [],
    };
  if (!names) throw new InputError(`The table has ${width} columns, and no heading that names x and Cp.`);
  const where = (test: (name: string) => boolean): number[] =>
    [...names.keys()].filter((column) => test(names[column]));
  const xs = where((name) => roleOf(name).kind === "x");
  const cp = where(isCp);
  if (xs.length === 0 || cp.length === 0)
    throw new InputError(
      `The table has no column of ${cp.length === 0 ? "Cp" : "x"}. It has ${names.join(", ").slice(0, 200)}.`,
    );
  const isCase = (name: string): boolean => cp.length > 1 && !/^-?c_?p[ul]$/.test(name) && !roleOf(name).side;
  // A station is along the chord only if no other column is.
  const keys = where((name) => KEY.test(bareName(name)));
  const x =
    xs.find((column) => /x\W?[cl]\b|x_/.test(names[column])) ??
    xs.find((column) => !keys.includes(column)) ??
    xs[0];
  return {
    named: true,
    x,
    y: where((name) => roleOf(name).kind === "y")[0],
    cp: cp.map((column) => ({
      column,
      sign: /^(?:-|minus)/.test(names[column]) ? -1 : 1,
      title: isCase(names[column]) ? names[column] : "",
    })),
    keys: keys.filter((column) => column !== x).map((column) => ({ column, name: names[column] })),
  };
}

/** A Tecplot zone's title, or a line's own words. Blocks for the two surfaces belong together. */
function blockTitle(line: string): string {
  const [, quoted] = /^\s*zone\b.*?\bt\s*=\s*"([^"]*)"/i.exec(line.slice(0, 500)) ?? [];
  return (quoted ?? line)
    .slice(0, LONGEST_TITLE)
    .replace(SIDE, "")
    .replace(/\s+/g, " ")
    .replace(/^[ ,#!%:]+|[ ,:]+$/g, "");
}

function rowsOf(text: readonly string[]): { rows: Row[]; top: string[] } {
  const parsed = parseAirfoilLines(
    text.map((line) => line.replace(/^\s*"?(upper|lower)"?\s*[,;\s](?=\s*"?[-+.\d])/i, "")),
  );
  const widths = parsed.map((line) => (line.kind === "numbers" ? line.values.length : 0));
  const filled = widths.filter((width) => width > 1);
  if (filled.length < 2) throw new InputError("A Cp file needs rows of numbers, with columns x and Cp.");
  const width = filled[filled.length >> 1];
  const first = widths.indexOf(width);
  const rows: Row[] = [];
  let [block, zones, renamed] = ["", 0, false];
  parsed.forEach((line, index) => {
    if (line.kind === "numbers" && widths[index] === width && line.values.every(Number.isFinite)) {
      rows.push({ values: line.values, block });
      renamed = false;
    } else if (line.kind === "missing" || (index >= first && widths[index] > 1)) {
      throw new InputError(`Line ${index + 1} does not hold ${width} numbers, as the others do.`);
    } else if (/^\s*zone\b/i.test(text[index])) {
      [block, renamed] = [/\bt\s*=/i.test(text[index]) ? blockTitle(text[index]) : `Zone ${++zones}`, true];
    } else if (!renamed && /\p{L}.*\d/u.test(text[index].slice(0, 500))) {
      // Of the notes above a block, only one with a figure in it can name a case.
      block = blockTitle(text[index]);
    }
  });
  return { rows, top: text.slice(0, first + 1) };
}

export function cpTables(text: string): CpTable[] {
  const { rows, top } = rowsOf(text.split(/\r\n|\r|\n/));
  const { named, x, y, cp, keys } = columnsOf(top, rows[0].values.length);
  const blocks = groups(rows, ({ block }) => block);
  const points = blocks.flatMap(([block, members]) => {
    const varying = keys.filter(({ column }) =>
      members.some(({ values }) => values[column] !== members[0].values[column]),
    );
    return members.flatMap(({ values }) =>
      cp.map(({ column, sign, title }) => {
        const parts = [
          blocks.length > 1 ? block : "",
          ...varying.map((key) => `${key.name} = ${values[key.column]}`),
          title,
        ];
        return {
          title: parts.filter(Boolean).join(", "),
          point: [values[x], sign * values[column]] as const,
          height: values[y ?? x],
        };
      }),
    );
  });
  return groups(points, ({ title }) => title).map(([title, members]) => ({
    title,
    named,
    points: members.map(({ point }) => point),
    ...(y !== undefined && { heights: members.map(({ height }) => height) }),
  }));
}
