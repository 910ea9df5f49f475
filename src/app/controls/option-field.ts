import type { OptionInfo } from "../../case/options.ts";
import { parseOptions } from "../../case/parse-options.ts";
import { valueAmong } from "../../case/spelling.ts";
import { parseSweep, SWEPT } from "../../case/sweep.ts";
import { element } from "../dom.ts";

/** The control of one option. Empty text leaves the option to its default. */
export interface Field {
  readonly root: HTMLElement;
  /** `resolved` is what the solver made of the option. */
  show(text: string, resolved?: string): void;
}

type Change = (text: string) => void;

function row({ name, title, description, automatic }: OptionInfo, control: HTMLElement): HTMLElement {
  Object.assign(control, { id: `option-${name}`, name });
  const help = automatic ? `${description}. Default: ${automatic}` : description;
  control.setAttribute("aria-description", help);
  return element(
    "div",
    { className: "field", title: help },
    element("label", { htmlFor: control.id }, title),
    control,
  );
}

function isValid({ name }: OptionInfo, text: string): boolean {
  try {
    const parse = SWEPT.some((swept) => swept === name) ? parseSweep : parseOptions;
    parse({ [name]: text || undefined });
    return true;
  } catch {
    return false;
  }
}

function textField(info: OptionInfo, change: Change): Field {
  const input = element("input", { type: "text", autocomplete: "off", spellcheck: false });
  input.onchange = () => change(input.value.trim());
  let shown: string | undefined;
  return {
    root: row(info, input),
    show(text, resolved) {
      // Left alone unless the option changed, as the user may be typing.
      if (text !== shown) input.value = shown = text;
      input.placeholder = resolved ?? info.automatic ?? "none";
      input.ariaInvalid = String(!isValid(info, text));
    },
  };
}

function sliderField(info: OptionInfo, range: readonly number[], change: Change): Field {
  const typed = textField(info, change);
  const [min, max, step] = range.map(String);
  const slider = element("input", { type: "range", min, max, step, ariaLabel: `${info.title} slider` });
  slider.oninput = () => change(slider.value);
  typed.root.append(slider);
  return {
    root: typed.root,
    show(text, resolved) {
      typed.show(text, info.automatic ?? resolved);
      slider.value = text.split(/[,:]/)[0] || info.automatic || min;
    },
  };
}

function choiceField(info: OptionInfo, choices: readonly string[], change: Change): Field {
  const select = element("select", { onchange: () => change(select.value) });
  return {
    root: row(info, select),
    show(typed, resolved) {
      const text = valueAmong(typed, choices) ?? typed;
      // A wrong name from the address is listed too, so that it can be seen and changed.
      const names = [...new Set([...choices, text])].filter(Boolean);
      const automatic = new Option(resolved && !text ? `default (${resolved})` : "default", "");
      select.replaceChildren(automatic, ...names.map((name) => new Option(name, name)));
      select.value = text;
      select.ariaInvalid = String(!isValid(info, text));
    },
  };
}

function switchField(info: OptionInfo, change: Change): Field {
  const usual = info.automatic === "on";
  const box = element("input", { type: "checkbox" });
  box.onchange = () => change(box.checked === usual ? "" : String(box.checked));
  return { root: row(info, box), show: (text) => (box.checked = text ? /^(true|1)$/i.test(text) : usual) };
}

export function fieldFor(info: OptionInfo, change: Change): Field {
  if (info.choices) return choiceField(info, info.choices, change);
  if (info.slider) return sliderField(info, info.slider, change);
  return info.value ? textField(info, change) : switchField(info, change);
}
