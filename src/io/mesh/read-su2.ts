import { InputError } from "../../errors.ts";
import type { MarkedCells } from "../../mesh/unstructured/import.ts";
import { packCells } from "../../mesh/unstructured/mesh.ts";
import { decodeText } from "../text/text.ts";
import { ONLY_CELLS, Words } from "./words.ts";

/** The corners of VTK's types of cell, by the cell's dimension. */
const CORNERS: Record<number, Record<number, number | undefined>> = {
  1: { 3: 2 },
  2: { 5: 3, 9: 4 },
  3: { 10: 4 },
};
const OTHER_TYPES: Record<number, string | undefined> = {
  12: "a hexahedron",
  13: "a prism",
  14: "a pyramid",
};

function skipComments(words: Words): boolean {
  while (words.more() && words.text[words.at] === "%") words.rest();
  return words.more();
}

/** Each row ends with whatever numbers its writer liked. */
function readRows<Row>(words: Words, count: number, read: () => Row): Row[] {
  return Array.from({ length: count }, () => {
    skipComments(words);
    const row = read();
    words.rest();
    return row;
  });
}

function readElement(words: Words, dimension: number): number[] {
  const type = words.whole();
  const length = CORNERS[dimension][type];
  if (!length) throw words.error(`has ${OTHER_TYPES[type] ?? `an element of type ${type}`}. ${ONLY_CELLS}`);
  return Array.from({ length }, () => words.whole(true));
}

/** SU2's native text format, of one zone. Its sections may come in any order after NDIME. */
export function readSu2(bytes: Uint8Array): MarkedCells {
  const words = new Words(decodeText(bytes), "SU2");
  let dimension: 2 | 3 | undefined;
  let cells: number[][] | undefined;
  let places: number[][] | undefined;
  let [marker, markersLeft] = ["", 0];
  const marked: { marker: string; vertices: number[] }[] = [];
  while (skipComments(words)) {
    const line = words.rest();
    const [, key, value] = /^(\w+)\s*=\s*(.*)$/.exec(line) ?? [];
    // The boxes that deform a mesh follow it.
    if (key?.startsWith("FFD_") || key === "NPERIODIC") break;
    if (!key)
      throw words.error(
        `has ${JSON.stringify(line.slice(0, 30))}, where a keyword belongs. Check the count above it`,
      );
    const number = Number(/^\d+(?![^\s%])/.exec(value)?.[0]);
    if (key === "NZONE" && number !== 1) throw words.error(`has ${value} zones. Only one can be solved`);
    if (key === "NDIME") {
      if (dimension || (number !== 2 && number !== 3)) throw words.error("must give NDIME once, as 2 or 3");
      dimension = number;
    }
    if (key === "NMARK") markersLeft = number;
    if (key === "MARKER_TAG") marker = value.replace(/^(["'])(.*)\1$/, "$2");
    if (!["NELEM", "NPOIN", "MARKER_ELEMS"].includes(key)) continue;
    const length = dimension;
    if (!length) throw words.error(`has ${key} before NDIME`);
    const count = words.claim(number, key === "NPOIN" ? "points" : "elements");
    if (key === "NELEM") cells = readRows(words, count, () => readElement(words, length));
    else if (key === "NPOIN")
      places = readRows(words, count, () => Array.from({ length }, (_, axis) => words.real(axis > 0)));
    else {
      for (const vertices of readRows(words, count, () => readElement(words, length - 1)))
        marked.push({ marker, vertices });
      markersLeft--;
    }
  }
  if (!dimension || !cells?.length || !places)
    throw words.truncated(`: it has no ${places ? "elements" : "points"}`);
  if (markersLeft > 0) throw words.truncated(": it has fewer markers than NMARK says");

  const points = new Float64Array(3 * places.length);
  places.forEach((place, vertex) => points.set(place, 3 * vertex));
  const cellName = (cell: number): string => `element ${cell}`;
  const check = (vertices: readonly number[], owner: () => string): void => {
    const stray = vertices.find((vertex) => vertex < 0 || 3 * vertex >= points.length);
    if (stray !== undefined)
      throw new InputError(
        `The SU2 file's ${owner()} has point ${stray}, but the points run from 0 to ${points.length / 3 - 1}.`,
      );
  };
  cells.forEach((vertices, cell) => check(vertices, () => cellName(cell)));
  for (const face of marked) check(face.vertices, () => `marker ${JSON.stringify(face.marker)}`);
  return { dimension, points, ...packCells(cells), marked, cellName };
}
