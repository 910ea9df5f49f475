import type { DataItem } from "../../io/project/project.ts";
import { button, element, fileButton } from "../dom.ts";
import { openFiles } from "../files/open.ts";
import { cpFiles } from "../project/overlays.ts";
import type { Store } from "../store.ts";
import type { CpFile } from "./cp-file.ts";

function zoneChoice(store: Store, item: DataItem, { name, zones }: CpFile): HTMLSelectElement {
  const options = zones.map(({ title }, index) => new Option(title || `Zone ${index + 1}`, String(index)));
  const choice = element(
    "select",
    { name: "cp-zone", ariaLabel: `Zone of ${name}`, title: name },
    new Option(`Best of ${zones.length} zones`, ""),
    ...options,
  );
  choice.value = String(item.zone ?? "");
  choice.onchange = () => {
    const zone = choice.value ? Number(choice.value) : undefined;
    const { station } = zones[zone ?? -1] ?? {};
    const [[latest] = [item]] = cpFiles(store.state.project).filter(([{ id }]) => id === item.id);
    if (station !== undefined) store.setStation(station);
    store.shelf.put([{ ...latest, zone }]);
  };
  return choice;
}

/** The controls of the Cp files on a plot: one to add more, a choice of zone for each that has several, and their sign. */
export function cpFileControls(store: Store, inputName: string): HTMLElement[] {
  const flip = button(
    "Flip",
    () =>
      store.shelf.put(
        cpFiles(store.state.project)
          .slice(-1)
          .map(([item]) => ({ ...item, flipped: !item.flipped })),
      ),
    "Change the sign of the last Cp file's values",
  );
  const choices = element("span", { className: "zones" });
  let listed = "";
  store.watch(["project"], ({ project }) => {
    const files = cpFiles(project);
    flip.hidden = files.length === 0;
    // Rebuilt only when the files change, so that a choice keeps the focus.
    if (listed === (listed = files.map(([{ id }]) => id).join())) return;
    choices.replaceChildren(
      ...files.flatMap(([item, file]) => (file.zones.length > 1 ? [zoneChoice(store, item, file)] : [])),
    );
  });
  return [fileButton("Overlay Cp…", inputName, (files) => openFiles(store, files, "cp")), flip, choices];
}
