import { saveCheckpoint } from "../../api/checkpoint.ts";
import { outputFiles, readFlow, type OutputName } from "../../api/outputs.ts";
import { InputError } from "../../errors.ts";
import { writeSu2 } from "../../io/mesh/su2.ts";
import { writePlot3d } from "../../io/plot3d/grid.ts";
import type { DownloadName } from "../download-list.ts";
import type { Replies } from "../messages.ts";
import type { LiveCase } from "./live-case.ts";

type Maker = (live: LiveCase) => Promise<Uint8Array | undefined>;

/** A file as `sonicline solve --out` writes it. Only some need the whole field read back. */
function output(name: OutputName, { field = false } = {}): Maker {
  return async (live) => {
    const flow = field ? await readFlow(live.session, live.run) : undefined;
    return outputFiles({ source: live.source, result: await live.result(), flow }).get(name)?.();
  };
}

const MAKERS: Record<DownloadName, Maker> = {
  "result.json": output("result.json"),
  "surface.csv": output("surface.csv"),
  "profiles.csv": output("profiles.csv"),
  "history.csv": output("history.csv"),
  "report.html": output("report.html", { field: true }),
  "case.json": output("case.json"),
  "checkpoint.bin": ({ session, run }) => saveCheckpoint(session.setup, run),
  "mesh.xyz": async ({ session }) => writePlot3d(session.block.mesh),
  "mesh.su2": async ({ session }) => writeSu2(session.setup.mesh),
  "flow.vts": output("flow.vts", { field: true }),
};

export async function makeDownload(name: DownloadName, live: LiveCase | undefined): Promise<Replies["file"]> {
  const bytes = live && (await MAKERS[name](live));
  if (!bytes) throw new InputError(`There is no ${name} to download, as there is no sound flow.`);
  return { name, bytes };
}
