import { describeOptions, optionText, type OptionInfo } from "../../case/options.ts";
import { atPoint, sweptIn, withOption } from "../case-spec.ts";
import { element } from "../dom.ts";
import { short } from "../format.ts";
import { sectionButtons } from "../shapes/figures.ts";
import type { State } from "../state.ts";
import type { Store } from "../store.ts";
import { fieldFor } from "./option-field.ts";

/** These change without a new mesh, so what the scene says of them may be out of date. */
const OPERATING_POINT = ["mach", "alpha", "cl", "reynolds"];

/** These have a group of their own in the form, ahead of the rest. */
const SHAPING = { group: "Flap, thickness, camber", names: ["flap", "thickness", "camber", "trailingEdge"] };

/** While a slider is held, the flow follows its operating point. A new shape is only drawn, and a sweep waits. */
function change(store: Store, { name }: OptionInfo, text: string, passing = false): void {
  const { spec, phase } = store.state;
  const changed = withOption(spec, name, text);
  if (passing && SHAPING.names.includes(name)) store.preview(atPoint(changed));
  else if (passing && sweptIn(spec).length > 0) return;
  else if (phase === "failed" || JSON.stringify(changed) !== JSON.stringify(spec)) store.solve(changed);
  else store.preview(atPoint(spec));
}

function resolvedText({ name }: OptionInfo, { scene, preview }: State): string | undefined {
  if (name === "thickness" || name === "camber") return preview?.geometry && short(preview.geometry[name], 3);
  const value = OPERATING_POINT.includes(name) ? undefined : scene?.options[name];
  if (value === undefined) return undefined;
  const tidy = (number: number): number => (Number.isInteger(number) ? number : Number(number.toFixed(4)));
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : short(value);
  return optionText(name, Array.isArray(value) ? value.map(tidy) : value);
}

/** The form of the options schema: the main group in view, and each other group folded. */
export function mountOptions(main: HTMLElement, more: HTMLElement, store: Store): void {
  const all = describeOptions();
  const groupOf = ({ name, group }: OptionInfo): string =>
    SHAPING.names.includes(name) ? SHAPING.group : group;
  for (const group of new Set([SHAPING.group, ...all.map(groupOf)])) {
    const members = all.filter((info) => groupOf(info) === group);
    const changed = element("span", { className: "count" });
    const title = group[0].toUpperCase() + group.slice(1);
    const parent =
      group === "main"
        ? main
        : more.appendChild(element("details", {}, element("summary", {}, title, changed)));
    for (const info of members) {
      const field = fieldFor(info, (text, passing) => change(store, info, text, passing));
      parent.append(field.root);
      store.watch(["spec", "scene", "preview"], (state) =>
        field.show(state.spec.options[info.name] ?? "", resolvedText(info, state)),
      );
    }
    if (group === SHAPING.group) parent.append(sectionButtons(store));
    store.watch(["spec"], ({ spec }) => {
      const count = members.filter(({ name }) => spec.options[name]).length;
      changed.textContent = count > 0 ? `${count} set` : "";
    });
  }
}
