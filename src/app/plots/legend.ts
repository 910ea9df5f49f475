import { cssColour } from "../../io/report/colours.ts";
import type { Series } from "../../io/report/line-plot.ts";
import { element } from "../dom.ts";

export function keyOf({ colour = 0, style }: Pick<Series, "colour" | "style">): HTMLElement {
  const key = element("i", { className: `key ${style ?? ""}` });
  key.style.color = cssColour(colour);
  return key;
}

/** An entry for each label, in the style of its first series. */
export function legendOf(series: readonly Series[]): HTMLElement[] {
  return series
    .filter(({ label }, index) => label && series.findIndex((other) => other.label === label) === index)
    .map((each) => element("li", {}, keyOf(each), each.label ?? ""));
}
