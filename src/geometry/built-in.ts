import { nacaPoints } from "./naca.ts";
import { toPolyline, type Point } from "./plane.ts";
import { rae2822Points } from "./rae2822.ts";
import type { Section } from "./section.ts";
import { aroundChord } from "./stations.ts";
import { Surface } from "./surface.ts";

/** Examples of the names that `builtInSection` knows; any NACA 4- or 5-digit code works. */
export const BUILT_IN_SECTIONS: readonly string[] = [
  "naca0012",
  "naca2412",
  "naca4412",
  "naca23012",
  "naca23112",
  "rae2822",
  "cylinder",
];

/** The section of that name, with its chord from (0, 0) to (1, 0). Other names, such as a file's, give undefined. */
export function builtInSection(name: string): Section | undefined {
  const key = name.toLowerCase().replace(/[\s_-]/g, "");
  if (key === "rae2822") return unitSection("RAE 2822", rae2822Points());
  if (key === "cylinder") {
    return unitSection(
      "Cylinder",
      aroundChord((x, side) => [x, side * Math.sqrt(x * (1 - x))]),
    );
  }
  const digits = /^naca(\d[\da-z]*)$/.exec(key)?.[1];
  return digits === undefined ? undefined : unitSection(`NACA ${digits}`, nacaPoints(digits, "closed"));
}

function unitSection(name: string, points: readonly Point[]): Section {
  const surface = new Surface(toPolyline(points));
  return { name, surface, chord: 1, leadingEdge: [0, 0], trailingEdge: [1, 0], warnings: [] };
}
