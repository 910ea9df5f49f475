import rae2822 from "../../../meshes/section-rae2822-lednicer.dat?raw";
import oneraM6 from "../../../meshes/wing-onera-m6.json?raw";
import rectangular from "../../../meshes/wing-rectangular.json?raw";
import transport from "../../../meshes/wing-transport.json?raw";
import type { ShapeFile } from "../../api/environment.ts";
import { sectionAirfoil } from "../../api/section-shape.ts";
import { readAirfoil } from "../../io/airfoil/read.ts";
import { InputError } from "../../errors.ts";
import type { InlineSection } from "../../io/wing/json.ts";
import { draftFrom, type Draft, type DraftSection } from "./draft.ts";

/** The wings of meshes/, and the files that they name. */
export const EXAMPLES = { "ONERA M6": oneraM6, "Rectangular wing": rectangular, "Transport wing": transport };
const FILES = new Map([["section-rae2822-lednicer.dat", rae2822]]);

export type ExampleName = keyof typeof EXAMPLES;

/** A file's points under the file's name. */
export function airfoilFrom({ name, bytes }: ShapeFile): InlineSection {
  try {
    return { ...(sectionAirfoil(readAirfoil(bytes)).portable as InlineSection), name };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

function withPoints(section: DraftSection): DraftSection {
  const name = String(section.airfoil);
  const text = FILES.get(name);
  return text
    ? { ...section, airfoil: airfoilFrom({ name, bytes: new TextEncoder().encode(text) }) }
    : section;
}

export function exampleWing(name: ExampleName): Draft {
  return { name, sections: draftFrom(EXAMPLES[name])?.sections.map(withPoints) ?? [] };
}
