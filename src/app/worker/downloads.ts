import { saveCheckpoint } from "../../api/checkpoint.ts";
import { outputFiles, readFlow, type OutputName } from "../../api/outputs.ts";
import { InputError } from "../../errors.ts";
import { writeSu2 } from "../../io/mesh/su2.ts";
import { writePlot3d } from "../../io/plot3d/grid.ts";
import type { DownloadName } from "../download-list.ts";
import type { Download, Replies } from "../messages.ts";
import { pressureLines, type Line } from "../plots/lines.ts";
import { runOverlays } from "../project/overlays.ts";
import type { LiveCase } from "./live-case.ts";

type Maker = (live: LiveCase, download: Download) => Promise<Uint8Array | undefined>;

/** A file as `sonicline solve --out` writes it. Only some need the whole field read back. */
function output(name: OutputName, { field = false } = {}): Maker {
  return async (live, { title, sweep, overlaid }) => {
    const flow = field ? await readFlow(live.session, live.run) : undefined;
    const result = await live.result();
    const overlays = (station?: number): Line[] =>
      pressureLines({ ...runOverlays(overlaid, result.alpha, station), station: station ?? 0 });
    const source = { ...live.source, sweep, title: title === result.options.shape ? undefined : title };
    return outputFiles({ source, result, flow, overlays }).get(name)?.();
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
  "flow.vtu": output("flow.vtu", { field: true }),
};

export async function makeDownload(download: Download, live: LiveCase | undefined): Promise<Replies["file"]> {
  const { name } = download;
  const bytes = live && (await MAKERS[name](live, download));
  if (!bytes) throw new InputError(`There is no ${name} to download, as there is no sound flow.`);
  return { name, bytes };
}
