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

/** A change is `passing` while a slider is still held. */
type Change = (text: string, passing?: boolean) => void;
type Range = readonly [least: number, most: number, step: number];

/** By what stands for an option's value in the command line's help. */
const UNITS: Record<string, string> = {
  DEGREES: "degrees",
  CHORDS: "chords",
  X: "x/c",
  KELVIN: "kelvin",
  TIME: "chords travelled",
  LENGTH: "shape's units",
  AREA: "shape's units²",
  POINT: "shape's units",
  "HINGE,DEGREES": "x/c, degrees",
};
const OWN_UNITS: Record<string, string> = {
  profiles: "x/c",
  stations: "of the half span",
  exitPressure: "of total",
  reynolds: "on the chord",
};
/** Sliders for the options whose schema has none. */
const RANGES: Record<string, Range> = { thickness: [0.02, 0.4, 0.001], camber: [-0.05, 0.12, 0.001] };
const FLAP = { hinge: [0.4, 0.95, 0.01], angle: [-30, 45, 0.5], usual: "0.75" } as const;
/** A default that takes more letters than this to tell would be cut off in its box. The box's help has it. */
const LONGEST_HINT = 15;

function row(
  { name, title, description, automatic, value = "" }: OptionInfo,
  control: HTMLElement,
): HTMLElement {
  Object.assign(control, { id: `option-${name}`, name });
  const help = automatic ? `${description}. Default: ${automatic}` : description;
  const unit = OWN_UNITS[name] ?? UNITS[value];
  control.setAttribute("aria-description", help);
  return element(
    "div",
    { className: "field", title: help },
    element(
      "label",
      { htmlFor: control.id },
      title,
      ...(unit ? [" ", element("span", { className: "unit" }, unit)] : []),
    ),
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
      const hint = resolved ?? info.automatic ?? "none";
      input.placeholder = hint.length > LONGEST_HINT ? "default" : hint;
      input.ariaInvalid = String(!isValid(info, text));
    },
  };
}

/** Adds a slider to a text field, and gives the way to set it. `textOf` turns its value into the option's text. */
function addSlider(
  { root }: Field,
  ariaLabel: string,
  range: Range,
  change: Change,
  textOf = (value: string): string => value,
): (value: string) => void {
  const [min, max, step] = range.map(String);
  const slider = root.appendChild(
    element("input", { type: "range", min, max, step, ariaLabel, title: ariaLabel }),
  );
  let held = false;
  const move = (passing: boolean) => (): void => {
    held = passing;
    change(((root.querySelector("input") as HTMLInputElement).value = textOf(slider.value)), passing);
  };
  [slider.oninput, slider.onchange] = [move(true), move(false)];
  return (value) => void (held || (slider.value = value));
}

function sliderField(info: OptionInfo, range: Range, change: Change): Field {
  const typed = textField(info, change);
  const slide = addSlider(typed, `${info.title} slider`, range, change);
  return {
    root: typed.root,
    show(text, resolved) {
      typed.show(text, resolved);
      slide(text.split(/[,:]/)[0] || (resolved ?? info.automatic ?? ""));
    },
  };
}

function flapField(info: OptionInfo, change: Change): Field {
  const typed = textField(info, change);
  let [hinge, angle]: string[] = [FLAP.usual, "0"];
  const textOf = (): string => (Number(angle) === 0 ? "" : `${hinge},${angle}`);
  const slides = [
    addSlider(typed, "Flap hinge slider", FLAP.hinge, change, (value) => ((hinge = value), textOf())),
    addSlider(typed, "Flap angle slider", FLAP.angle, change, (value) => ((angle = value), textOf())),
  ];
  typed.root.classList.add("two-sliders");
  let shown: string | undefined;
  return {
    root: typed.root,
    show(text) {
      typed.show(text);
      if (shown !== (shown = text)) [hinge, angle = "0"] = text ? text.split(/[,:]/) : [hinge];
      [hinge, angle].forEach((value, index) => slides[index](value));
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
  if (info.name === "flap") return flapField(info, change);
  const range = info.slider ?? RANGES[info.name];
  if (range) return sliderField(info, range, change);
  return info.value ? textField(info, change) : switchField(info, change);
}
