import { sweptIn } from "../case-spec.ts";
import { button, save } from "../dom.ts";
import { DOWNLOADS, isOffered, type DownloadName } from "../download-list.ts";
import { fileStem } from "../format.ts";
import type { Download } from "../messages.ts";
import { shapeName } from "../project/items.ts";
import type { State } from "../state.ts";
import type { Store } from "../store.ts";

/** A report draws what the plots do, and a case file holds the whole sweep. */
function downloadOf(name: DownloadName, { spec, project }: State): Download {
  const items = project.items.filter(({ kind, hidden }) => !hidden && (kind === "run" || kind === "data"));
  const points = items.flatMap((item) => ("keys" in item ? (project.points.get(item.keys[0]) ?? []) : []));
  const swept = sweptIn(spec).map((option) => [option, spec.options[option]]);
  return {
    name,
    title: shapeName(project, spec.shape),
    sweep: swept.length > 0 ? Object.fromEntries(swept) : undefined,
    overlaid: { items, points: new Map(points.map((point) => [point.key, point])) },
  };
}

export function mountDownloads(parent: HTMLElement, store: Store, picture: () => Promise<Blob>): void {
  const named = (file: string): string =>
    `${fileStem(shapeName(store.state.project, store.state.spec.shape))}-${file}`;
  store.solver.on("file", ({ name, bytes }) => save(named(name), bytes));
  const buttons = [
    ...(Object.keys(DOWNLOADS) as DownloadName[]).map((name) =>
      button(DOWNLOADS[name], () => store.solver.send("download", downloadOf(name, store.state)), name),
    ),
    button("Picture", async () => save(named("flow.png"), await picture()), "flow.png"),
  ];
  parent.append(...buttons);
  store.watch(["scene"], ({ scene }) => {
    for (const each of buttons)
      each.hidden = !isOffered(each.title, scene?.options.topology === "unstructured");
  });
  store.watch(["report", "phase"], ({ report, phase }) => {
    for (const each of buttons)
      each.disabled = !report || phase !== "reported" || (each.title === "profiles.csv" && !report.reynolds);
  });
}
