import type { ShapeFile } from "../../api/environment.ts";
import { decodeText } from "../../io/text/text.ts";
import { button, element } from "../dom.ts";

/** Goes before the file's own markup, so that even an altered report loads nothing. */
const POLICY = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

/** Shows a report over the page, in a frame that can run no script. */
export function showReport({ name, bytes }: ShapeFile): void {
  const frame = element("iframe", { title: name });
  frame.setAttribute("sandbox", "");
  frame.srcdoc = POLICY + decodeText(bytes);
  const close = button("Close", () => dialog.close());
  const dialog = element(
    "dialog",
    { className: "panel", ariaLabel: name, onclose: () => dialog.remove() },
    element("div", { className: "bar" }, element("h2", {}, name), close),
    frame,
  );
  document.body.appendChild(dialog).showModal();
}
