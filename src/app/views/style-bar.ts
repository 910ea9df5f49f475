import { element } from "../dom.ts";
import { short } from "../format.ts";
import type { View } from "../messages.ts";
import type { Viewport } from "../render/camera.ts";
import { QUANTITIES, QUANTITY_NAMES, type QuantityName } from "../render/quantities.ts";
import type { Scale } from "../render/scale.ts";

export type Style = Omit<View, keyof Viewport>;

/** The controls of what a flow view shows: the quantity, the lines, and the ends of the colour scale. */
export class StyleBar {
  readonly root = element("div", { className: "bar" });
  private quantity: QuantityName = "mach";
  private readonly contours: HTMLInputElement;
  private readonly sonic: HTMLInputElement;
  private readonly mesh: HTMLInputElement;
  private readonly ends = ["low", "high"].map((end) =>
    element("input", {
      type: "number",
      step: "any",
      name: `scale-${end}`,
      ariaLabel: `Colour scale, ${end} end`,
    }),
  );

  constructor(onchange: () => void) {
    const choices = QUANTITY_NAMES.map((name) => {
      const radio = element("input", {
        type: "radio",
        name: "quantity",
        value: name,
        checked: name === this.quantity,
      });
      radio.onchange = () => {
        this.quantity = name;
        for (const end of this.ends) end.value = "";
      };
      return element("label", {}, radio, QUANTITIES[name].label);
    });
    this.root.append(
      element("div", { className: "segments", role: "radiogroup", ariaLabel: "Quantity" }, ...choices),
    );
    this.contours = this.addSwitch("Contours", true);
    this.sonic = this.addSwitch("Sonic line", true);
    this.mesh = this.addSwitch("Mesh", false);
    const title = "The ends of the colour scale. Left empty, they follow the flow";
    this.root.append(element("span", { className: "range", title }, this.ends[0], "to", this.ends[1]));
    this.root.onchange = onchange;
  }

  get style(): Style {
    const [low, high] = this.ends.map(({ valueAsNumber }) =>
      Number.isFinite(valueAsNumber) ? valueAsNumber : undefined,
    );
    const { quantity, contours, sonic, mesh } = this;
    return { quantity, contours: contours.checked, sonic: sonic.checked, mesh: mesh.checked, low, high };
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
