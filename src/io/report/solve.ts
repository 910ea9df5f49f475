import { nodeStates, type FlowField } from "../../results/flow-field.ts";
import type { Result } from "../../results/result.ts";
import { describeEstimate, estimateRows } from "../result/estimate-summary.ts";
import { describeFlow, describeRun, forceRows } from "../result/summary.ts";
import { escapeHtml } from "./markup.ts";
import { page, settingsTable, textTable } from "./page.ts";
import { flowPictures } from "./pictures.ts";
import { historyPlots, layerPlots, loopPlots, surfacePlots, wingPlots, type CpOverlays } from "./plots.ts";

/** One offline page. A diverged run has no `flow`. */
export function writeReport(
  title: string,
  result: Result,
  flow?: FlowField,
  states = flow && nodeStates(flow),
  overlays?: CpOverlays,
): Uint8Array {
  const element = (tag: string, text: string): string => `<${tag}>${escapeHtml(text)}</${tag}>`;
  const forces = forceRows(result).map(
    ([label, value]) => `<div>${element("dt", label)}${element("dd", value)}</div>`,
  );
  const warnings = result.warnings.map((warning) => element("li", warning));
  const figures = [
    ...(flow && states ? flowPictures(flow, states) : []),
    ...surfacePlots(result, overlays),
    ...wingPlots(result, overlays),
    ...layerPlots(result),
    ...loopPlots(result),
    ...historyPlots(result),
  ];
  const html = page(title, [
    ...[describeFlow(result), ...describeRun(result)].map((line) => element("p", line)),
    `<dl>${forces.join("")}</dl>`,
    warnings.length > 0 ? `<ul class="warnings" aria-label="Warnings">${warnings.join("")}</ul>` : "",
    ...(result.errorEstimate
      ? [element("p", describeEstimate(result.errorEstimate)), textTable(estimateRows(result.errorEstimate))]
      : []),
    `<div class="figures">\n${figures.join("\n")}\n</div>`,
    element("h2", "Settings"),
    settingsTable([result.options]),
  ]);
  return new TextEncoder().encode(html);
}
