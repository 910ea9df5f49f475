import { element } from "../dom.ts";
import { short } from "../format.ts";
import type { View } from "../messages.ts";
import type { Viewport } from "../render/camera.ts";
import { QUANTITIES, QUANTITY_NAMES, type QuantityName } from "../render/quantities.ts";
import type { Scale } from "../render/scale.ts";

export type Style = Omit<View, keyof Viewport>;

export interface Segments<Value extends string> {
  readonly root: HTMLElement;
  chosen(): Value;
  choose(value: Value): void;
}

/** A row of radio buttons, with the first chosen. */
export function segments<Value extends string>(
  name: string,
  ariaLabel: string,
  labels: Record<Value, string>,
): Segments<Value> {
  const values = Object.keys(labels) as Value[];
  const radios = values.map((value, index) =>
    element("input", { type: "radio", name, value, checked: index === 0 }),
  );
  const choices = radios.map((radio, index) => element("label", {}, radio, labels[values[index]]));
  return {
    root: element("div", { className: "segments", role: "radiogroup", ariaLabel }, ...choices),
    chosen: () => values[radios.findIndex(({ checked }) => checked)],
    choose: (value) => radios.forEach((radio) => (radio.checked = radio.value === value)),
  };
}

const LABELS = Object.fromEntries(QUANTITY_NAMES.map((name) => [name, QUANTITIES[name].label]));

/** The controls of what a flow view shows: the quantity, the lines, and the ends of the colour scale. */
export class StyleBar {
  readonly root = element("div", { className: "bar" });
  private readonly quantity = segments("quantity", "Quantity", LABELS as Record<QuantityName, string>);
  private readonly contours: HTMLInputElement;
  private readonly sonic: HTMLInputElement;
  private readonly mesh: HTMLInputElement;
  private readonly streamlines: HTMLInputElement;
  private readonly ends = ["low", "high"].map((end) =>
    element("input", {
      type: "number",
      step: "any",
      name: `scale-${end}`,
      ariaLabel: `Colour scale, ${end} end`,
    }),
  );

  constructor(onchange: () => void) {
    this.quantity.root.onchange = () => this.choose(this.quantity.chosen());
    this.root.append(this.quantity.root);
    this.contours = this.addSwitch("Contours", true);
    this.sonic = this.addSwitch("Sonic line", true);
    this.streamlines = this.addSwitch("Streamlines", false);
    this.mesh = this.addSwitch("Mesh", false);
    const title = "The ends of the colour scale. Left empty, they follow the flow";
    this.root.append(element("span", { className: "range", title }, this.ends[0], "to", this.ends[1]));
    this.root.onchange = onchange;
  }

  get style(): Style {
    const [low, high] = this.ends.map(({ valueAsNumber }) =>
      Number.isFinite(valueAsNumber) ? valueAsNumber : undefined,
    );
    const [contours, sonic, mesh, streamlines] = [this.contours, this.sonic, this.mesh, this.streamlines].map(
      ({ checked }) => checked,
    );
    const quantity = this.quantity.chosen();
    return { quantity, contours, sonic, mesh, streamlines, low, high };
  }

  choose(name: QuantityName): void {
    this.quantity.choose(name);
    for (const end of this.ends) end.value = "";
  }

  showScale({ low, high }: Scale): void {
    [this.ends[0].placeholder, this.ends[1].placeholder] = [short(low, 5), short(high, 5)];
  }

  private addSwitch(label: string, checked: boolean): HTMLInputElement {
    const box = element("input", { type: "checkbox", checked });
    this.root.append(element("label", { className: "switch" }, box, label));
    return box;
  }
}
