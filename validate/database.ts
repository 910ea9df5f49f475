import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../src/errors.ts";
import type { Section } from "../src/geometry/section.ts";
import { readAirfoil } from "../src/io/airfoil/read.ts";
import { meshQuality } from "../src/mesh/quality.ts";
import { meshSection, type SectionMeshOptions } from "../src/mesh/section/mesh-section.ts";

export interface DatabaseCheck {
  readonly files: number;
  readonly read: number;
  /** The files whose four meshes all have positive cells, with their sections, ready to solve. */
  readonly meshed: { file: string; section: Section }[];
  /** How many of those carry a warning. */
  readonly warned: number;
  readonly refusals: { file: string; cause: string }[];
}

const MESHES: readonly SectionMeshOptions[] = [
  { topology: "o", cells: [256, 64], farfield: 50, deadAir: true },
  { topology: "c", cells: [256, 64], farfield: 50, deadAir: true },
  { topology: "o", cells: [256, 64], farfield: 50, wallSpacing: 1e-6 },
  { topology: "c", cells: [320, 64], farfield: 50, wallSpacing: 1e-6 },
];

/** Reads and meshes the files in `dataDir`/uiuc: all, or `sample` of them evenly spread. A crash is thrown on. */
export function checkDatabase(
  dataDir: string,
  { sample = Infinity }: { sample?: number } = {},
): DatabaseCheck {
  const folder = join(dataDir, "uiuc");
  const all = readdirSync(folder).sort();
  const files = Math.min(sample, all.length);
  const meshed: DatabaseCheck["meshed"] = [];
  const refusals: DatabaseCheck["refusals"] = [];
  let read = 0;
  for (let n = 0; n < files; n++) {
    const file = all[Math.floor((n * all.length) / files)];
    try {
      const section = readAirfoil(readFileSync(join(folder, file)));
      read++;
      for (const options of MESHES) {
        const { firstBadCell } = meshQuality(meshSection(section, options).mesh);
        if (firstBadCell)
          throw new Error(`cell ${firstBadCell.join(", ")} of ${JSON.stringify(options)} is inverted`);
      }
      meshed.push({ file, section });
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`${file} was neither meshed nor refused`, { cause: error });
      refusals.push({ file, cause: error.message });
    }
  }
  return {
    files,
    read,
    meshed,
    warned: meshed.filter(({ section }) => section.warnings.length > 0).length,
    refusals,
  };
}
