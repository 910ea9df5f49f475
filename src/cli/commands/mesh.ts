import { extname } from "node:path";
import type { Command } from "commander";
import { describeOptions, type OptionName } from "../../case/options.ts";
import { InputError } from "../../errors.ts";
import type { Section } from "../../geometry/section.ts";
import { describeGeometry } from "../../io/result/summary.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { addFlags, SHAPE_HELP } from "../flags.ts";
import { note, print, printJson, warn } from "../terminal.ts";

/** The flow options are those that set a viscous mesh's wall spacing. */
const MESH_OPTIONS: readonly OptionName[] = [
  "trailingEdge",
  "flap",
  "thickness",
  "camber",
  "edition",
  "cells",
  "topology",
  "farfield",
  "wallSpacing",
  "reynolds",
  "model",
  "refChord",
];

const WRITERS: Record<string, (mesh: Mesh, section?: Section) => Promise<Uint8Array>> = {
  ".xyz": async (mesh) => (await import("../../io/plot3d/grid.ts")).writePlot3d(mesh),
  ".vts": async (mesh) => (await import("../../io/mesh/vtk.ts")).writeVts(mesh),
  ".su2": async (mesh) => (await import("../../io/mesh/su2.ts")).writeSu2(mesh),
  async ".dat"(_, section) {
    if (!section) throw new InputError("A .dat file holds one section, and this shape is a wing or a mesh.");
    return (await import("../../io/airfoil/write.ts")).writeAirfoil(section);
  },
};

function writerFor(path: string): (typeof WRITERS)[string] {
  const writer = WRITERS[extname(path).toLowerCase()];
  if (!writer)
    throw new InputError(`--out must end in one of ${Object.keys(WRITERS).join(", ")}, not "${path}".`);
  return writer;
}

async function run(
  shape: string,
  { json, out, ...options }: { json?: boolean; out?: string },
): Promise<void> {
  const target = out === undefined ? undefined : { path: out, write: writerFor(out) };
  const [{ prepare }, { nodeEnvironment }, { formatQuality, meshQuality }, { writeWhole }] =
    await Promise.all([
      import("../../api/prepare.ts"),
      import("../../node/environment.ts"),
      import("../../mesh/quality.ts"),
      import("../../node/files.ts"),
    ]);
  const { plan } = await prepare({ ...options, shape }, nodeEnvironment);
  const { mesh, warnings } = plan.make(target !== undefined && target.write !== WRITERS[".dat"]);
  const geometry = plan.dimensions?.();
  warnings.forEach((warning) => warn(warning));
  if (target) {
    await writeWhole([[target.path, await target.write(mesh, plan.section)]]);
    note(`Wrote ${target.path}`);
  }
  const quality = meshQuality(mesh);
  const perDirection = (values: readonly number[]): number[] => values.slice(0, mesh.dimension);
  if (!json)
    return print([...(geometry ? [describeGeometry(geometry)] : []), formatQuality(quality)].join("\n"));
  printJson({
    ...quality,
    cells: perDirection(quality.cells),
    stretching: perDirection(quality.stretching),
    geometry,
    warnings,
  });
}

export function addMesh(program: Command): void {
  const command = program.command("mesh").description("Mesh a shape and report the mesh's quality");
  addFlags(
    command.argument("<shape>", SHAPE_HELP),
    describeOptions().filter(({ name }) => MESH_OPTIONS.includes(name)),
  )
    .option(
      "--out <FILE>",
      "Write the mesh as Plot3D (.xyz), VTK (.vts) or SU2 (.su2), or its section (.dat)",
    )
    .option("--json", "Print the report as one JSON document")
    .action(run);
}
