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

/** Reads a section from a file in any format that can hold one. The DXF and XML libraries are loaded only when needed. */
export async function readSectionFile(bytes: Uint8Array): Promise<Section> {
  refuseForeign(bytes);
  if (looksLikeDxf(bytes)) return (await import("../dxf/read.ts")).readDxf(bytes);
  return xmlRootName(bytes) === undefined ? readAirfoil(bytes) : readJavaFoil(await readXml(bytes));
}
