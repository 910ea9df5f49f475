import type { Section } from "../../geometry/section.ts";
import { refuseForeign } from "./foreign.ts";
import { readAirfoil } from "./read.ts";

/** Reads a section from a file in any format that can hold one. A format's reader is loaded only when it is met. */
export async function readSectionFile(bytes: Uint8Array): Promise<Section> {
  refuseForeign(bytes);
  return readAirfoil(bytes);
}
