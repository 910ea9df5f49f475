// What the Design page asks of the user: the case's flow, the limits, and perhaps a target Cp.
import type { DesignOptions } from "../../api/design-request.ts";
import type { ShapeFile } from "../../api/environment.ts";
import { DESIGN_SETTINGS } from "../../case/design-options.ts";
import { describeOptions } from "../../case/options.ts";
import { shapeSource, withOption, type CaseSpec } from "../case-spec.ts";
import { fieldFor } from "../controls/option-field.ts";
import { readFile } from "../controls/read-files.ts";
import { button, element, fileButton, labelled } from "../dom.ts";
import { shapeName } from "../project/items.ts";
import { shownCase } from "../state.ts";
import type { Store } from "../store.ts";

const FLOW_OPTIONS = ["mach", "cl", "alpha", "reynolds", "cells"];
const POINTS_HINT =
  "The Solve page has the shape and the other options. Lists, such as 0.7,0.75, make several design points.";

export class DesignForm {
  readonly root: HTMLElement;
  private readonly settings = DESIGN_SETTINGS.map(({ name, title, description, automatic }) => {
    const input = element("input", { type: "text", id: `design-${name}`, name, autocomplete: "off" });
    input.placeholder = /^[^;,]*/.exec(automatic)?.[0].replace(/ (on|for) a section/, "") ?? "";
    return {
      name,
      input,
      row: Object.assign(labelled(title, input), { title: `${description}. Default: ${automatic}` }),
    };
  });
  private target?: ShapeFile;

  constructor(private readonly store: Store) {
    const heading = element("h2");
    const fields = describeOptions()
      .filter(({ name }) => FLOW_OPTIONS.includes(name))
      .map((info) => {
        const field = fieldFor({ ...info, slider: undefined }, (text) =>
          store.solve(withOption(store.state.spec, info.name, text)),
        );
        // The Solve page has fields of the same names.
        const [label, input] = [field.root.querySelector("label"), field.root.querySelector("input")];
        if (label && input) label.htmlFor = input.id = input.name = `design-${info.name}`;
        return { name: info.name, field };
      });
    store.watchOn("design", ["spec", "project"], ({ spec, project }) => {
      heading.textContent = `From ${shapeName(project, spec.shape)}`;
      for (const { name, field } of fields) field.show(spec.options[name] ?? "");
    });
    const aim = element("p", { className: "hint" });
    const setTarget = (target?: ShapeFile): void => {
      this.target = target;
      aim.textContent = target ? `The design follows the Cp in ${target.name}.` : "The design lessens drag.";
      clear.disabled = !target;
    };
    const clear = button("Least drag", () => setTarget());
    const choose = fileButton("Target Cp…", "target-cp", ([file]) =>
      readFile(file).then(setTarget, (error) => store.refuse(error)),
    );
    setTarget();
    this.root = element(
      "div",
      {},
      heading,
      element("p", { className: "hint" }, POINTS_HINT),
      ...fields.map(({ field }) => field.root),
      element("h2", {}, "Limits and aim"),
      ...this.settings.map(({ row }) => row),
      element("div", { className: "buttons" }, choose, clear),
      aim,
    );
  }

  /** Values stay text, for the library to check. */
  designOptions(): DesignOptions {
    const typed = this.settings.flatMap(({ name, input }) =>
      input.value.trim() ? [[name, input.value.trim()]] : [],
    );
    return { ...optionsOf(this.store.state.spec), ...Object.fromEntries(typed), targetCp: this.target };
  }

  gradientOptions(): DesignOptions {
    return { ...optionsOf(shownCase(this.store.state)), variables: this.designOptions().variables };
  }
}

function optionsOf({ shape, options }: CaseSpec): DesignOptions {
  return { ...options, shape: shapeSource(shape) } as DesignOptions;
}
