import { readAirfoil } from "../../io/airfoil/read.ts";
import { writeAirfoil } from "../../io/airfoil/write.ts";
import { geometryTexts } from "../../io/result/summary.ts";
import { button, element, save } from "../dom.ts";
import { caseName, fileStem } from "../format.ts";
import { shapeName } from "../project/items.ts";
import type { Store } from "../store.ts";
import { keepAndOpen } from "./library.ts";
import { thumbnail } from "./thumbnail.ts";

const FIGURES = [
  { name: "section-thickness", label: "Thickness", key: "thickness" },
  { name: "section-camber", label: "Camber", key: "camber" },
  { name: "nose-radius", label: "Nose radius", key: "noseRadius" },
  { name: "section-area", label: "Area", key: "area" },
  { name: "base-height", label: "Base", key: "baseHeight" },
] as const;

/** The shape as it stands, and a section's measures. */
export function mountFigures(parent: HTMLElement, store: Store): void {
  const picture = element("div", { className: "picture" });
  const outputs = FIGURES.map(({ name }) => element("output", { name, ariaLive: "off" }));
  const figures = element(
    "div",
    { className: "figures" },
    ...FIGURES.map(({ label }, n) => element("label", {}, element("span", {}, label), outputs[n])),
  );
  parent.append(picture, figures);
  store.watch(["preview"], ({ preview }) => {
    const texts = preview?.geometry && geometryTexts(preview.geometry);
    [picture.hidden, figures.hidden] = [!preview, !texts];
    picture.replaceChildren(...(preview ? [thumbnail(preview)] : []));
    FIGURES.forEach(({ key }, n) => (outputs[n].value = texts?.[key] ?? ""));
  });
}

/** Keep the section with its flap, thickness and camber: in the library, or as a file. */
export function sectionButtons(store: Store): HTMLElement {
  const withFile = (use: (name: string, bytes: Uint8Array) => void) => (): void => {
    const { project, preview } = store.state;
    if (!preview?.section) return;
    const name = caseName(shapeName(project, preview.spec.shape), preview.spec);
    use(name, writeAirfoil({ ...preview.section, name }));
  };
  const buttons = [
    button(
      "Keep shape",
      withFile((name, bytes) => keepAndOpen(store, name, { coordinates: readAirfoil(bytes).points }, 2)),
      "Add the section as it stands to your shapes",
    ),
    button(
      "Airfoil file",
      withFile((name, bytes) => save(`${fileStem(name)}.dat`, bytes)),
      "Download the section as it stands",
    ),
  ];
  store.watch(["preview"], ({ preview }) => buttons.forEach((each) => (each.disabled = !preview?.section)));
  return element("div", { className: "buttons" }, ...buttons);
}
