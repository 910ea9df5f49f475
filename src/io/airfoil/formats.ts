import type { Section } from "../../geometry/section.ts";
import { asciiHead } from "../text/text.ts";
import { readXml, xmlRootName } from "../text/xml.ts";
import { refuseForeign } from "./foreign.ts";
import { readJavaFoil } from "./javafoil.ts";
import { readAirfoil } from "./read.ts";

/** A drawing opens its first section after any comments, which have the group code 999. */
function looksLikeDxf(bytes: Uint8Array): boolean {
  const lines = asciiHead(bytes)
    .trim()
    .split(/\r\n|\r|\n/)
    .map((line) => line.trim());
  const start = lines.findIndex((line, index) => index % 2 === 0 && line !== "999");
  return lines[start] === "0" && lines[start + 1]?.toUpperCase() === "SECTION";
}

/** Whether a file that is not in a foreign format is a table of points, and not a drawing or XML. */
export function looksLikeTable(bytes: Uint8Array): boolean {
  refuseForeign(bytes);
  return !looksLikeDxf(bytes) && xmlRootName(bytes) === undefined;
}

/** Reads a section from a file in any format that can hold one. The DXF and XML libraries are loaded only when needed. */
export async function readSectionFile(bytes: Uint8Array): Promise<Section> {
  if (looksLikeTable(bytes)) return readAirfoil(bytes);
  return looksLikeDxf(bytes)
    ? (await import("../dxf/read.ts")).readDxf(bytes)
    : readJavaFoil(await readXml(bytes));
}
