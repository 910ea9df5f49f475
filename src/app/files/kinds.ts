/** Tells files apart by their contents, wherever they are dropped. */
import { extent } from "d3-array";
import type { ShapeFile } from "../../api/environment.ts";
import { looksLikeWingFile } from "../../api/wing-shape.ts";
import { looksLikeCheckpoint } from "../../io/checkpoint/container.ts";
import { cpTables } from "../../io/cp/tables.ts";
import { cellFormatOf } from "../../io/mesh/formats.ts";
import { looksLikePlot3d } from "../../io/plot3d/grid.ts";
import { readPlot3dConditions } from "../../io/plot3d/solution.ts";
import { looksLikePolarTable } from "../../io/polar/table.ts";
import { asciiHead, decodeText } from "../../io/text/text.ts";
import { MOST_CP_BYTES } from "../plots/cp-file.ts";
import { looksLikeColumns } from "./columns.ts";

export type FileKind =
  | "checkpoint"
  | "solved"
  | "benchmark"
  | "report"
  | "table"
  | "solution"
  | "picture"
  | "cp"
  | "polar"
  | "columns"
  | "shape";

/** In chords. Pressures with no heading span more than any airfoil's thickness, and reach further than a cylinder's side. */
const PRESSURES = { span: 0.6, reach: 0.55, slack: 0.1 };

function holdsPressures(text: string): boolean {
  const tables = cpTables(text);
  const points = tables.flatMap((table) => table.points);
  const [[nose = 0, tail = 0], [low = 0, high = 0]] = [0, 1].map((axis) =>
    extent(points, (point) => point[axis]),
  );
  const inChords = Math.abs(nose) < PRESSURES.slack && Math.abs(tail - 1) < 2 * PRESSURES.slack;
  return (
    tables[0].named || (inChords && high - low > PRESSURES.span && Math.max(high, -low) > PRESSURES.reach)
  );
}

function tableKind(text: string): FileKind | undefined {
  if (looksLikePolarTable(text)) return "polar";
  return holdsPressures(text) ? "cp" : undefined;
}

/** The media type of a chart or a flow that was saved as a picture. */
export function pictureType(bytes: Uint8Array): string | undefined {
  if (String.fromCharCode(...bytes.subarray(0, 4)) === "\x89PNG") return "image/png";
  return /^(?:<\?xml[^>]*>\s*)?<svg\b/.test(asciiHead(bytes)) ? "image/svg+xml" : undefined;
}

export function kindOf({ bytes }: ShapeFile): FileKind {
  if (readPlot3dConditions(bytes)) return "solution";
  if (pictureType(bytes)) return "picture";
  if (looksLikeCheckpoint(bytes)) return "checkpoint";
  const head = asciiHead(bytes);
  if (/^\s*\{\s*"format":\s*"sonicline-(?:polar|point)"/.test(head)) return "solved";
  if (/^\s*\{\s*"format":\s*"sonicline-(?:sweep|design-checkpoint)"/.test(head)) return "table";
  if (/^\s*\{\s*"generator":[^]*"measurements":/.test(head)) return "benchmark";
  if (/^<!doctype html>[^]*content="default-src 'none'/.test(head)) return "report";
  // A design's history, and a map of sensitivity.
  if (/^(?:iteration,objective|x,y(?:,z)?,cl,cd,cm)\b/.test(head)) return "table";
  if (looksLikeColumns(head)) return "columns";
  if (/^(?:x,y,z,cp\b|TITLE.*\nVARIABLES = "x", "y", "z", "Cp")/.test(head)) return "cp";
  if (
    bytes.length > MOST_CP_BYTES ||
    /^\s*[{<]/.test(head) ||
    looksLikeWingFile(bytes) ||
    cellFormatOf(bytes) ||
    looksLikePlot3d(bytes)
  )
    return "shape";
  try {
    return tableKind(decodeText(bytes)) ?? "shape";
  } catch {
    // It is no table, and the readers of shapes will say what it is.
    return "shape";
  }
}
