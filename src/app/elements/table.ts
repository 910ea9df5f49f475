import type { Placement } from "../../geometry/elements.ts";
import { MOST_DEFLECTION } from "../../io/elements/json.ts";
import { element } from "../dom.ts";
import { fixed, short } from "../format.ts";
import type { State } from "../state.ts";
import type { Store } from "../store.ts";
import { elementsIn, withPlacement } from "./placing.ts";

const PLACES = [
  { key: "x", heading: "Nose x" },
  { key: "y", heading: "Nose y" },
  { key: "deflection", heading: "Deflection, °" },
] as const;
const FORCES = [
  { key: "cl", decimals: 4 },
  { key: "cd", decimals: 5 },
  { key: "cm", decimals: 4 },
] as const;
const HELP = "Drag a slat or flap to move it. Drag its round handle, or hold Shift, to turn it.";

function rowOf(
  store: Store,
  name: string,
  index: number,
  movable: boolean,
): { root: HTMLElement; show(state: State): void } {
  const inputs = (movable ? PLACES : []).map(({ key, heading }) =>
    element("input", {
      type: "number",
      step: "any",
      name: `element-${index + 1}-${key}`,
      ariaLabel: `${name}: ${heading}`,
    }),
  );
  const outputs = FORCES.map(({ key }) =>
    element("output", { name: `element-${index + 1}-${key}`, ariaLive: "off" }),
  );
  const place = (placement: Placement): void => {
    const given = elementsIn(store.state.spec.shape);
    if (given) store.solve({ ...store.state.spec, shape: withPlacement(given, index, placement) });
  };
  inputs.forEach((input, column) => {
    if (column === 2) Object.assign(input, { min: -MOST_DEFLECTION, max: MOST_DEFLECTION });
    input.onchange = () => {
      const [x, y, deflection] = inputs.map(({ valueAsNumber }) => valueAsNumber);
      if (Number.isFinite(x + y + deflection)) place(column === 2 ? { deflection } : { leadingEdge: [x, y] });
    };
  });
  let shown: State["preview"];
  return {
    root: element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      ...[...inputs, ...outputs].map((cell) => element("td", {}, cell)),
    ),
    show({ preview, report, phase }) {
      const forces = phase === "failed" ? undefined : report?.elements?.[index];
      FORCES.forEach(({ key, decimals }, n) => (outputs[n].value = fixed(forces?.[key], decimals)));
      // Left alone unless the shape changed, as the user may be typing.
      if (!preview?.elements || shown === (shown = preview)) return;
      const { deflection = 0 } = elementsIn(preview.spec.shape)?.elements[index] ?? {};
      [...preview.elements[index].leadingEdge, deflection].forEach(
        (value, n) => (inputs[n].value = short(Number(value.toFixed(12)), 6)),
      );
    },
  };
}

/** Each element's forces, and its place unless the shape is a mesh. */
export function elementTable(store: Store): HTMLElement {
  const table = element("table", { ariaLabel: "Elements" });
  const hint = element("span", { className: "hint" }, HELP);
  const root = element("div", { className: "bar elements-bar" }, table, hint);
  let rows: ReturnType<typeof rowOf>[] = [];
  let listed = "";
  store.watch(["preview", "report", "phase"], (state) => {
    const movable = state.preview?.elements !== undefined;
    const names = ((state.preview ? state.preview.elements : state.report?.elements) ?? []).map(
      ({ name }) => name,
    );
    [root.hidden, hint.hidden] = [names.length < 2, !movable];
    if (listed !== (listed = JSON.stringify([names, movable]))) {
      const headings = [
        "Element",
        ...(movable ? PLACES : []).map(({ heading }) => heading),
        ...FORCES.map(({ key }) => key.toUpperCase()),
      ];
      rows = names.map((name, index) => rowOf(store, name, index, movable));
      table.replaceChildren(
        element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))),
        ...rows.map((row) => row.root),
      );
    }
    for (const row of rows) row.show(state);
  });
  return root;
}
