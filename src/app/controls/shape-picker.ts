import { BUILT_IN_SECTIONS, SECTION_GROUPS } from "../../geometry/built-in.ts";
import { ONERA_M6 } from "../../geometry/wing/onera-m6.ts";
import { shapeLabel } from "../case-spec.ts";
import { button, element, fileButton, labelled } from "../dom.ts";
import { openFiles } from "../files/open.ts";
import { itemsOf, shapeItemOf } from "../project/items.ts";
import { chooseShape } from "../shapes/library.ts";
import type { Store } from "../store.ts";

function group(label: string, options: HTMLOptionElement[]): HTMLElement[] {
  return options.length > 0 ? [element("optgroup", { label }, ...options)] : [];
}

/** A list of the user's shapes and the built-in ones, a box for a NACA code, and files. */
export function mountShapePicker(parent: HTMLElement, store: Store): void {
  const choose = (name: string): void => {
    const item = shapeItemOf(store.state.project, name);
    chooseShape(store, {
      name,
      dimension: item?.dimension ?? (name === ONERA_M6 ? 3 : 2),
      meshed: !!item?.files,
    });
  };
  const list = element("select", { id: "shape-list", name: "shape", onchange: () => choose(list.value) });
  const code = element("input", {
    id: "naca",
    name: "naca",
    type: "text",
    placeholder: "2412, 64-212",
    autocomplete: "off",
  });
  code.onchange = () => {
    const digits = code.value.replace(/naca/i, "").trim();
    if (digits) choose(`naca${digits}`);
  };
  const open = fileButton("Open a file…", "shape-file", (files) => openFiles(store, files));
  open.title = "Or drop it anywhere: an airfoil, wing, mesh, case, checkpoint, project, polar or Cp table";
  parent.append(
    labelled("Shape", list),
    labelled("NACA code", code),
    element(
      "div",
      { className: "buttons" },
      button("Library…", () => store.go("shapes")),
      open,
    ),
  );

  let listed = "";
  store.watch(["spec", "project"], ({ spec, project }) => {
    const own = itemsOf(project, "shape").filter(({ hidden, shape }) => !hidden || shape === spec.shape);
    const isListed = [...BUILT_IN_SECTIONS, ONERA_M6, ...own.map(({ shape }) => shape)].includes(spec.shape);
    const yours = isListed ? own : [...own, { name: shapeLabel(spec.shape), shape: spec.shape }];
    if (code !== document.activeElement) code.value = "";
    // Rebuilt only on a change, or each point of a sweep would close the list.
    if (listed === (listed = JSON.stringify([spec.shape, yours.map(({ name }) => name)]))) return;
    list.replaceChildren(
      ...group(
        "Yours",
        yours.map(({ name, shape }) => new Option(name, shape)),
      ),
      ...SECTION_GROUPS.flatMap(({ heading, sections }) =>
        group(
          heading,
          sections.map(({ name, about }) => element("option", { value: name, title: about }, name)),
        ),
      ),
      ...group("Wings", [new Option(ONERA_M6, ONERA_M6)]),
    );
    list.value = spec.shape;
  });
}
