import { range } from "d3-array";
import { describePoint } from "../../case/sweep.ts";
import type { Result } from "../../results/result.ts";
import { dragDivergences, type Axis } from "../../results/sweep-curves.ts";
import { describeDivergence, describePolar, polarRows, describePeaks } from "../polar/summary.ts";
import { linePlot } from "./line-plot.ts";
import { escapeHtml } from "./markup.ts";
import { page, settingsTable } from "./page.ts";
import { axesOf, curvesOf, polarPlots, type PolarOverlays } from "./polar-plots.ts";

/** So many curves share a plot. Past the most, the table alone has the figures. */
const CURVES = { together: 6, most: 36 };

/** What a report draws along an axis, if not just the polar's own curves. */
export type Comparison = (axis: Axis) => PolarOverlays;

function plotted(axis: Axis, points: readonly Result[]): PolarOverlays[] {
  const curves = curvesOf(axis, points).slice(0, CURVES.most);
  return range(0, curves.length, CURVES.together).map((first) => ({
    curves: curves.slice(first, first + CURVES.together).map((curve, colour) => ({ ...curve, colour })),
    tables: [],
  }));
}

/** A warning that every point has is given once. */
function warningsOf(points: readonly Result[]): string[] {
  const common = points[0].warnings.filter((warning) =>
    points.every((point) => point.warnings.includes(warning)),
  );
  const own = ({ warnings, options }: Result): string[] =>
    warnings
      .filter((warning) => !common.includes(warning))
      .map((warning) => `${describePoint(options)}: ${warning}`);
  return [...common, ...points.flatMap(own)];
}

/** One offline page. `notes` say what is amiss with the sweep as a whole. */
export function writePolarReport(
  title: string,
  points: readonly Result[],
  notes: readonly string[],
  comparison?: Comparison,
): Uint8Array {
  const element = (tag: string, text: string): string => `<${tag}>${escapeHtml(text)}</${tag}>`;
  const figures = axesOf(points).flatMap((axis) =>
    (comparison ? [comparison(axis)] : plotted(axis, points)).flatMap((each) =>
      polarPlots(axis, each).map(linePlot),
    ),
  );
  const warnings = [...notes, ...warningsOf(points)].map((warning) => element("li", warning));
  const [headings, ...rows] = polarRows(points);
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => element(tag, cell)).join("")}</tr>`;
  const html = page(title, [
    ...[
      describePolar(points),
      ...describePeaks(points),
      ...dragDivergences(points).map(describeDivergence),
    ].map((line) => element("p", line)),
    `<div class="figures">\n${figures.join("\n")}\n</div>`,
    element("h2", "Points"),
    `<table>\n${[row("th", headings), ...rows.map((cells) => row("td", cells))].join("\n")}\n</table>`,
    warnings.length > 0 ? `<ul class="warnings" aria-label="Warnings">${warnings.join("")}</ul>` : "",
    element("h2", "Settings"),
    settingsTable(points.map(({ options }) => options)),
  ]);
  return new TextEncoder().encode(html);
}
