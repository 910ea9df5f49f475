import { SWEPT, type SweptName } from "../../case/sweep.ts";
import { sweptIn, withOption } from "../case-spec.ts";
import { button, element, labelled } from "../dom.ts";
import { shownCase } from "../state.ts";
import type { Store } from "../store.ts";

/** What can be swept, with values to start from. */
const SWEEPS: Record<SweptName, { title: string; values: string }> = {
  alpha: { title: "Alpha", values: "-2:4:1" },
  cl: { title: "Target CL", values: "0:0.6:0.1" },
  mach: { title: "Mach", values: "0.6:0.84:0.03" },
  reynolds: { title: "Reynolds", values: "1e6,3e6,1e7" },
  flap: { title: "Flap: hinge, angles", values: "0.75,-5:15:5" },
};
const HELP =
  "A range, first:last:step, or a list. The boxes above take them too, to sweep several things at once.";

/** Writes a range into one option of the case, which is what makes it a sweep. */
export function mountSweepForm(parent: HTMLDetailsElement, store: Store): void {
  const options = Object.entries(SWEEPS).map(([name, { title }]) => new Option(title, name));
  const swept = element("select", { id: "swept" }, ...options);
  const values = element("input", {
    id: "sweep-values",
    name: "sweep-values",
    type: "text",
    autocomplete: "off",
  });
  const chosen = (): SweptName => SWEPT.find((name) => name === swept.value) ?? "alpha";
  const run = (): void => {
    store.solve(withOption(shownCase(store.state), chosen(), values.value.trim()));
    store.pause(false);
  };
  const end = button("End sweep", () => store.solve(shownCase(store.state)), "Go on from the point on show");
  swept.onchange = () => (values.value = SWEEPS[chosen()].values);
  values.onkeydown = ({ key }) => key === "Enter" && run();
  values.value = SWEEPS.alpha.values;
  parent.append(
    element("summary", {}, "Sweep"),
    labelled("Vary", swept),
    labelled("Values", values),
    element("p", { className: "hint" }, HELP),
    element("div", { className: "buttons" }, button("Run sweep", run), end),
  );
  store.watch(["spec"], ({ spec }) => {
    const name = sweptIn(spec).at(-1);
    end.disabled = !name;
    if (name) [swept.value, values.value] = [name, spec.options[name] ?? ""];
  });
}
