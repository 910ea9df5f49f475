import rae2822 from "../../../meshes/section-rae2822-lednicer.dat?raw";
import oneraM6 from "../../../meshes/wing-onera-m6.json?raw";
import rectangular from "../../../meshes/wing-rectangular.json?raw";
import transport from "../../../meshes/wing-transport.json?raw";
import { readAirfoil } from "../../io/airfoil/read.ts";
import { draftFrom, type Draft, type DraftSection } from "./draft.ts";

/** The wings of meshes/, and the files that they name. */
export const EXAMPLES = { "ONERA M6": oneraM6, "Rectangular wing": rectangular, "Transport wing": transport };
const FILES = new Map([["section-rae2822-lednicer.dat", rae2822]]);

export type ExampleName = keyof typeof EXAMPLES;

function withPoints(section: DraftSection): DraftSection {
  const name = String(section.airfoil);
  const text = FILES.get(name);
  if (!text) return section;
  const { points: coordinates = [] } = readAirfoil(new TextEncoder().encode(text));
  return { ...section, airfoil: { name, coordinates } };
}

export function exampleWing(name: ExampleName): Draft {
  return { name, sections: draftFrom(EXAMPLES[name])?.sections.map(withPoints) ?? [] };
}
