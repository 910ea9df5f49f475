import type { ShapeFile } from "../../api/environment.ts";
import { InputError } from "../../errors.ts";
import { parseAirfoilLines } from "../../io/airfoil/line.ts";
import { decodeText } from "../../io/text/text.ts";

/** Pressures from a tunnel or another code. A plot takes one value for each x, so points are dealt into runs that have no x twice. */
export interface MeasuredCp {
  readonly name: string;
  readonly runs: readonly { x: number[]; cp: number[] }[];
}

const MOST_BYTES = 2e6;
/** Upper and lower surfaces, with repeats. A file with more holds several stations or cases. */
const MOST_AT_ONE_X = 8;
/** x within this of 0..1 is x/c already. */
const CHORD_SLACK = 0.1;

/** The columns that a header names x and Cp; without one, the first and the last, as XFOIL writes them. */
function columnsOf(before: readonly string[], width: number): { x: number; cp: number[]; sign: number } {
  for (const line of before.toReversed()) {
    const names = line
      .toLowerCase()
      .replace(/^\W*variables\s*=/, "")
      .split(/[\s,;"'#]+/)
      .filter(Boolean);
    const isX = (name: string): boolean => /^x([/_]?(over_)?c)?$/.test(name);
    // Columns of words, such as "upper" and "lower", hold no numbers. They are taken to stand before x.
    names.splice(0, Math.max(0, Math.min(names.length - width, names.findIndex(isX))));
    const x = names.findIndex(isX);
    const cp = [...names.keys()].filter(
      (index) => index < width && /^-?c_?p([_-]?(u|l|upper|lower))?$/.test(names[index]),
    );
    if (x >= 0 && x < width && cp.length > 0) return { x, cp, sign: names[cp[0]].startsWith("-") ? -1 : 1 };
  }
  return { x: 0, cp: [width - 1], sign: 1 };
}

function readPoints(bytes: Uint8Array): [number, number][] {
  if (bytes.length > MOST_BYTES) throw new InputError(`A Cp file may hold at most ${MOST_BYTES / 1e6} MB.`);
  const text = decodeText(bytes).split(/\r\n|\r|\n/);
  const unlabelled = text.map((line) => line.replace(/^\s*"?(upper|lower)"?\s*[,;\s]/i, ""));
  const rows = parseAirfoilLines(unlabelled).flatMap((line, index) =>
    line.kind === "numbers" && line.values.length > 1 ? [{ values: line.values, index }] : [],
  );
  if (rows.length < 2) throw new InputError("A Cp file needs rows of numbers, with columns x and Cp.");
  const width = rows[rows.length >> 1].values.length;
  const data = rows.slice(rows.findIndex(({ values }) => values.length === width));
  const odd = data.find(({ values }) => values.length !== width || !values.every(Number.isFinite));
  if (odd) throw new InputError(`Line ${odd.index + 1} does not hold ${width} numbers, as the others do.`);
  const { x, cp, sign } = columnsOf(text.slice(0, data[0].index), width);
  return data.flatMap(({ values }) =>
    cp.map((column): [number, number] => [values[x], sign * values[column]]),
  );
}

export function readCpFile({ name, bytes }: ShapeFile): MeasuredCp {
  try {
    const points = readPoints(bytes).sort((a, b) => a[0] - b[0]);
    const [least, most] = [points[0][0], points[points.length - 1][0]];
    const inChords = least > -CHORD_SLACK && most < 1 + CHORD_SLACK;
    const runs: { x: number[]; cp: number[] }[] = [];
    let repeat = 0;
    points.forEach(([x, cp], index) => {
      repeat = x === points[index - 1]?.[0] ? repeat + 1 : 0;
      if (repeat === MOST_AT_ONE_X)
        throw new InputError(`x = ${x} comes more than ${MOST_AT_ONE_X} times. Give one section's Cp.`);
      const run = (runs[repeat] ??= { x: [], cp: [] });
      run.x.push(inChords ? x : (x - least) / (most - least || 1));
      run.cp.push(cp);
    });
    return { name: inChords ? name : `${name} (x scaled to 0–1)`, runs };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  }
}
