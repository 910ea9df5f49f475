import { extname } from "node:path";
import type { Command } from "commander";
import { describeOptions, type OptionName } from "../../case/options.ts";
import { InputError } from "../../errors.ts";
import type { Section } from "../../geometry/section.ts";
import { describeGeometry } from "../../io/result/summary.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { isUnstructured, type AnyMesh } from "../../mesh/unstructured/mesh.ts";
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
  "markers",
  "reynolds",
  "model",
  "refChord",
];

function block(mesh: AnyMesh): Mesh {
  if (isUnstructured(mesh))
    throw new InputError("This mesh is unstructured, so --out must end in .su2 or .vtu.");
  return mesh;
}

const WRITERS: Record<string, (mesh: AnyMesh, section?: Section) => Promise<Uint8Array>> = {
  ".xyz": async (mesh) => (await import("../../io/plot3d/grid.ts")).writePlot3d(block(mesh)),
  ".vts": async (mesh) => (await import("../../io/mesh/vtk.ts")).writeVts(block(mesh)),
  async ".vtu"(mesh) {
    if (!isUnstructured(mesh))
      throw new InputError("This mesh is one block, which VTK holds as .vts, not .vtu.");
    return (await import("../../io/mesh/vtk.ts")).writeVtu(mesh);
  },
  ".su2": async (mesh) => (await import("../../io/mesh/su2.ts")).writeSu2(mesh),
  async ".dat"(_, section) {
    if (!section)
      throw new InputError(
        "A .dat file holds one section, and this shape is a wing, a mesh or several elements.",
      );
    return (await import("../../io/airfoil/write.ts")).writeAirfoil(section);
  },
};

function writerFor(path: string): (typeof WRITERS)[string] {
  const writer = WRITERS[extname(path).toLowerCase()];
  if (!writer)
    throw new InputError(`--out must end in one of ${Object.keys(WRITERS).join(", ")}, not "${path}".`);
  return writer;
}

async function reportOn(mesh: AnyMesh): Promise<{ quality: object; text: string }> {
  if (isUnstructured(mesh)) {
    const { formatUnstructuredQuality, unstructuredQuality } =
      await import("../../mesh/unstructured/quality.ts");
    const quality = unstructuredQuality(mesh);
    return { quality, text: formatUnstructuredQuality(quality) };
  }
  const { formatQuality, meshQuality } = await import("../../mesh/quality.ts");
  const quality = meshQuality(mesh);
  const [cells, stretching] = [quality.cells, quality.stretching].map((values) =>
    values.slice(0, mesh.dimension),
  );
  return { quality: { ...quality, cells, stretching }, text: formatQuality(quality) };
}

async function run(
  shape: string,
  { json, out, ...options }: { json?: boolean; out?: string },
): Promise<void> {
  const target = out === undefined ? undefined : { path: out, write: writerFor(out) };
  const [{ prepare }, { nodeEnvironment }, { writeWhole }] = await Promise.all([
    import("../../api/prepare.ts"),
    import("../../node/environment.ts"),
    import("../../node/files.ts"),
  ]);
  const { plan } = await prepare({ ...options, shape }, nodeEnvironment);
  const { mesh, warnings } =
    (await plan.makeUnstructured?.()) ?? plan.make(target !== undefined && target.write !== WRITERS[".dat"]);
  const geometry = plan.dimensions?.();
  warnings.forEach((warning) => warn(warning));
  if (target) {
    await writeWhole([[target.path, await target.write(mesh, plan.section)]]);
    note(`Wrote ${target.path}`);
  }
  const { quality, text } = await reportOn(mesh);
  if (json) printJson({ ...quality, geometry, warnings });
  else print([...(geometry ? [describeGeometry(geometry)] : []), text].join("\n"));
}

export function addMesh(program: Command): void {
  const command = program.command("mesh").description("Mesh a shape and report the mesh's quality");
  addFlags(
    command.argument("<shape>", SHAPE_HELP),
    describeOptions().filter(({ name }) => MESH_OPTIONS.includes(name)),
  )
    .option(
      "--out <FILE>",
      "Write the mesh as Plot3D (.xyz), VTK (.vts, .vtu) or SU2 (.su2), or its section (.dat)",
    )
    .option("--json", "Print the report as one JSON document")
    .action(run);
}
