import type { Section } from "../../geometry/section.ts";
import { asciiHead } from "../text/text.ts";
import { readXml, xmlRootName } from "../text/xml.ts";
import { refuseForeign } from "./foreign.ts";
import { readJavaFoil } from "./javafoil.ts";
import { readAirfoil } from "./read.ts";

/** A drawing opens its first section after any comments, which have the group code 999. */
const DXF_START = /^\s*(?:999[ \t]*[\r\n]+[^\r\n]*\s+)*0\s+SECTION\s/i;

/** Reads a section from a file in any format that can hold one. The DXF and XML libraries are loaded only when needed. */
export async function readSectionFile(bytes: Uint8Array): Promise<Section> {
  refuseForeign(bytes);
  if (DXF_START.test(asciiHead(bytes))) return (await import("../dxf/read.ts")).readDxf(bytes);
  return xmlRootName(bytes) === undefined ? readAirfoil(bytes) : readJavaFoil(await readXml(bytes));
}
