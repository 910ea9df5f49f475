import type { Table } from "../../bench/tables.ts";
import { element } from "../dom.ts";
import { tableExport } from "../export.ts";

export function tablePanel({ title, note = "", columns, rows }: Table): HTMLElement {
  const row = (tag: "th" | "td", texts: readonly string[]): HTMLElement =>
    element("tr", {}, ...texts.map((text) => element(tag, {}, text)));
  const table = element(
    "table",
    {},
    element("thead", {}, row("th", columns)),
    element("tbody", {}, ...rows.map((texts) => row("td", texts))),
  );
  return element(
    "section",
    { className: "panel", tabIndex: 0, ariaLabel: title },
    element(
      "div",
      { className: "bar" },
      element("h2", {}, title),
      tableExport(title, () => [columns, ...rows]),
    ),
    element("p", { className: "hint" }, note),
    table,
  );
}
