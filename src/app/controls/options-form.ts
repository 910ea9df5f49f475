import { describeOptions, optionText, type OptionInfo } from "../../case/options.ts";
import { withOption } from "../case-spec.ts";
import { element } from "../dom.ts";
import { short } from "../format.ts";
import type { Store, State } from "../store.ts";
import { fieldFor } from "./option-field.ts";

/** These change without a new mesh, so what the scene says of them may be out of date. */
const OPERATING_POINT = ["mach", "alpha", "cl", "reynolds"];

function resolvedText({ name }: OptionInfo, { scene }: State): string | undefined {
  const value = OPERATING_POINT.includes(name) ? undefined : scene?.options[name];
  if (value === undefined) return undefined;
  const tidy = (number: number): number => (Number.isInteger(number) ? number : Number(number.toFixed(4)));
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : short(value);
  return optionText(name, Array.isArray(value) ? value.map(tidy) : value);
}

/** The form of the options schema: the main group in view, and each other group folded. */
export function mountOptions(main: HTMLElement, more: HTMLElement, store: Store): void {
  const all = describeOptions();
  for (const group of new Set(all.map((info) => info.group))) {
    const members = all.filter((info) => info.group === group);
    const changed = element("span", { className: "count" });
    const title = group[0].toUpperCase() + group.slice(1);
    const parent =
      group === "main"
        ? main
        : more.appendChild(element("details", {}, element("summary", {}, title, changed)));
    for (const info of members) {
      const field = fieldFor(info, (text) => store.solve(withOption(store.state.spec, info.name, text)));
      parent.append(field.root);
      store.watch(["spec", "scene"], (state) =>
        field.show(state.spec.options[info.name] ?? "", resolvedText(info, state)),
      );
    }
    store.watch(["spec"], ({ spec }) => {
      const count = members.filter(({ name }) => spec.options[name]).length;
      changed.textContent = count > 0 ? `${count} set` : "";
    });
  }
}
