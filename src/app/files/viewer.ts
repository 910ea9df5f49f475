import { within } from "../../api/case-file.ts";
import type { ShapeFile } from "../../api/environment.ts";
import { InputError } from "../../errors.ts";
import { looksLikeJson, readJson } from "../../io/text/json.ts";
import { decodeText } from "../../io/text/text.ts";
import { button, element } from "../dom.ts";
import { short } from "../format.ts";
import { tablePanel } from "../views/table-panel.ts";
import { readColumns } from "./columns.ts";
import { pictureType } from "./kinds.ts";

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

/** As an image, in which an SVG can run and load nothing. */
export function showPicture({ name, bytes }: ShapeFile): void {
  const src = URL.createObjectURL(new Blob([bytes.slice()], { type: pictureType(bytes) }));
  const done = (): void => URL.revokeObjectURL(src);
  showOverPage(name, element("img", { src, alt: name, onload: done, onerror: done }));
}

/** The columns of a CSV file, or of the list in a sweep or in a design's checkpoint. */
function columnsOf(bytes: Uint8Array): Partial<Record<string, readonly unknown[]>> {
  if (!looksLikeJson(bytes)) return readColumns(decodeText(bytes));
  const { points, state } = readJson(bytes);
  const rows: unknown = points ?? Object(state).history;
  if (!Array.isArray(rows)) throw new InputError("It is damaged: its list is missing.");
  return Object.fromEntries(
    Object.keys(Object(rows[0])).map((key) => [key, rows.map((row) => Object(row)[key])]),
  );
}

/** One of our own tables that has no place on the plots. */
export function showTable(file: ShapeFile): void {
  const table = within(file, () => columnsOf(file.bytes));
  const values = Object.values(table);
  const text = (value: unknown): string =>
    typeof value === "number" ? short(value, 6) : String(value ?? "");
  const all = (values[0] ?? []).map((_, row) => values.map((column = []) => text(column[row])));
  const note = all.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${all.length} rows.` : "";
  showOverPage(
    file.name,
    tablePanel({ title: "Table", note, columns: Object.keys(table), rows: all.slice(0, MOST_ROWS) }),
  );
}
