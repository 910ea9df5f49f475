import { nodeStates, type FlowField } from "../../results/flow-field.ts";
import type { Gradient } from "../../results/gradient.ts";
import type { Result } from "../../results/result.ts";
import { describeEstimate, estimateRows } from "../result/estimate-summary.ts";
import { describeFlow, describeRun, forceRows } from "../result/summary.ts";
import { linePlot } from "./line-plot.ts";
import { element, warningList } from "./markup.ts";
import { page, settingsTable, textTable } from "./page.ts";
import { flowPictures } from "./pictures.ts";
import { historyPlots, layerPlots, loopPlots, surfacePlots, wingPlots, type CpOverlays } from "./plots.ts";
import { sensitivityPlots } from "./sensitivity.ts";

/** One offline page. A diverged run has no `flow`. */
export function writeReport(
  title: string,
  result: Result & Partial<Gradient>,
  flow?: FlowField,
  states = flow && nodeStates(flow),
  overlays?: CpOverlays,
): Uint8Array {
  const forces = forceRows(result).map(
    ([label, value]) => `<div>${element("dt", label)}${element("dd", value)}</div>`,
  );
  const figures = [
    ...(flow && states ? flowPictures(flow, states) : []),
    ...surfacePlots(result, overlays),
    ...wingPlots(result, overlays),
    ...sensitivityPlots(result).map(linePlot),
    ...layerPlots(result),
    ...loopPlots(result),
    ...historyPlots(result),
  ];
  const html = page(title, [
    ...[describeFlow(result), ...describeRun(result)].map((line) => element("p", line)),
    `<dl>${forces.join("")}</dl>`,
    warningList(result.warnings),
    ...(result.errorEstimate
      ? [element("p", describeEstimate(result.errorEstimate)), textTable(estimateRows(result.errorEstimate))]
      : []),
    `<div class="figures">\n${figures.join("\n")}\n</div>`,
    element("h2", "Settings"),
    settingsTable([result.options]),
  ]);
  return new TextEncoder().encode(html);
}
