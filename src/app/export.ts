/** Charts as SVG and PNG, and tables as CSV. */
import { plotFile, type LinePlot } from "../io/report/line-plot.ts";
import { button, element, save } from "./dom.ts";
import { csvOf, fileStem } from "./format.ts";

/** A PNG has this many pixels to each of the drawing's. */
const PNG_SCALE = 2;

async function pngOf(drawing: string): Promise<Blob> {
  const image = element("img", { src: URL.createObjectURL(new Blob([drawing], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function exports(...buttons: HTMLElement[]): HTMLElement {
  return element("span", { className: "exports" }, ...buttons);
}

/** `plot` gives the chart as it then stands. */
export function chartExports(plot: () => LinePlot): HTMLElement {
  const named = (ending: string): string => `${fileStem(plot().caption).toLowerCase()}.${ending}`;
  return exports(
    button("SVG", () => save(named("svg"), plotFile(plot())), "Download this chart as SVG"),
    button(
      "PNG",
      async () => save(named("png"), await pngOf(plotFile(plot()))),
      "Download this chart as PNG",
    ),
  );
}

/** `rows` start with the headings. */
export function tableExport(title: string, rows: () => readonly (readonly string[])[]): HTMLElement {
  const name = `${fileStem(title).toLowerCase()}.csv`;
  return exports(button("CSV", () => save(name, csvOf(rows())), "Download this table as CSV"));
}
