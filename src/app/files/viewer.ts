import { within } from "../../api/case-file.ts";
import type { ShapeFile } from "../../api/environment.ts";
import { decodeText } from "../../io/text/text.ts";
import { button, element } from "../dom.ts";
import { short } from "../format.ts";
import { tablePanel } from "../views/table-panel.ts";
import { readColumns } from "./columns.ts";

/** Goes before the file's own markup, so that even an altered report loads nothing. */
const POLICY = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

/** More would make the page slow. */
const MOST_ROWS = 2000;

function showOverPage(name: string, content: HTMLElement): void {
  const close = button("Close", () => dialog.close());
  const dialog = element(
    "dialog",
    { className: "panel", ariaLabel: name, onclose: () => dialog.remove() },
    element("div", { className: "bar" }, element("h2", {}, name), close),
    content,
  );
  document.body.appendChild(dialog).showModal();
}

/** In a frame that can run no script. */
export function showReport({ name, bytes }: ShapeFile): void {
  const frame = element("iframe", { title: name });
  frame.setAttribute("sandbox", "");
  frame.srcdoc = POLICY + decodeText(bytes);
  showOverPage(name, frame);
}

/** One of our own tables that has no place on the plots. */
export function showTable(file: ShapeFile): void {
  const table = within(file, () => readColumns(decodeText(file.bytes)));
  const values = Object.values(table);
  const all = (values[0] ?? []).map((_, row) => values.map((column = []) => short(column[row], 6)));
  const note = all.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${all.length} rows.` : "";
  showOverPage(
    file.name,
    tablePanel({ title: "Table", note, columns: Object.keys(table), rows: all.slice(0, MOST_ROWS) }),
  );
}
