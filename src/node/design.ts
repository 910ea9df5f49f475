import { realpath } from "node:fs/promises";
import { join } from "node:path";
import { DESIGN_NAMES, designFiles, shapeFile } from "../api/design-outputs.ts";
import { openDesign, type DesignOptions, type DesignRequest } from "../api/design-request.ts";
import { runDesign, type DesignHooks } from "../api/design.ts";
import { isShapeFile } from "../api/environment.ts";
import { refuse } from "../case/defaults.ts";
import type { Design } from "../design/outcome.ts";
import { nodeEnvironment } from "./environment.ts";
import { OutFolder } from "./out-folder.ts";
import { folderOptions, type FolderOptions } from "./solve.ts";

/** The folder always holds the best shape so far, which must not take the place of the given one. */
async function refuseOverwriting({ source }: DesignRequest, out: string): Promise<void> {
  const real = (path: string): Promise<string | undefined> => realpath(path).catch(() => undefined);
  const ours = await Promise.all(DESIGN_NAMES.map((name) => real(join(out, name))));
  for (const { name } of [
    ...(isShapeFile(source.shape) ? [source.shape] : []),
    ...source.references.values(),
  ]) {
    const given = await real(name);
    refuse(
      given && ours.includes(given),
      `The design would overwrite ${name}, which it starts from. Choose another folder for out.`,
    );
  }
}

export async function designInNode(
  given: DesignOptions & FolderOptions,
  hooks: DesignHooks = {},
): Promise<Design> {
  const { out, resume, options } = folderOptions(given);
  const request = await openDesign(options, nodeEnvironment);
  if (out === undefined) return runDesign(request, hooks);
  await refuseOverwriting(request, out);
  const folder = await OutFolder.open(out, DESIGN_NAMES, "checkpoint.json");
  const warnings = new Set<string>();
  // The disk may have room again by the end, so the design goes on.
  const warn = (error: Error): void => void warnings.add(error.message);
  try {
    const resumeFrom = hooks.resumeFrom ?? (resume ? await folder.readCheckpoint() : undefined);
    if (resume && !resumeFrom)
      warnings.add(`There is no ${folder.checkpointPath} to resume from, so the design started afresh.`);
    const found = await runDesign(request, {
      ...hooks,
      resumeFrom,
      async onCheckpoint(bytes) {
        await folder.writeCheckpoint(bytes).catch(warn);
        await hooks.onCheckpoint?.(bytes);
      },
      async onProgress(progress) {
        await folder.writeResults(new Map([shapeFile(progress.shape)])).catch(warn);
        await hooks.onProgress?.(progress);
      },
    });
    const design = { ...found, warnings: [...found.warnings, ...warnings] };
    await folder.writeResults(designFiles(request, design));
    return design;
  } catch (error) {
    await folder.abandon();
    throw error;
  }
}
