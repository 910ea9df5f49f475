import { describeOptions, optionText } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { describeEstimate, estimateRows } from "./estimate-summary.ts";
import { nodeStates, type FlowField } from "./flow-field.ts";
import { escapeHtml } from "./report/markup.ts";
import { page, textTable } from "./report/page.ts";
import { flowPictures } from "./report/pictures.ts";
import { historyPlots, surfacePlots, wingPlots } from "./report/plots.ts";
import { describeFlow, describeRun, forceRows } from "./summary.ts";

function settings({ options }: Result): string[][] {
  const rows = describeOptions().flatMap(({ name, title }) =>
    options[name] === undefined ? [] : [[title, name, optionText(name, options[name])]],
  );
  return [["Shape", "shape", options.shape], ...rows];
}

/** One offline page. A diverged run has no `flow`. */
export function writeReport(
  title: string,
  result: Result,
  flow?: FlowField,
  states = flow && nodeStates(flow),
): Uint8Array {
  const element = (tag: string, text: string): string => `<${tag}>${escapeHtml(text)}</${tag}>`;
  const forces = forceRows(result).map(
    ([label, value]) => `<div>${element("dt", label)}${element("dd", value)}</div>`,
  );
  const warnings = result.warnings.map((warning) => element("li", warning));
  const figures = [
    ...(flow && states ? flowPictures(flow, states) : []),
    ...surfacePlots(result),
    ...wingPlots(result),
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
    textTable(settings(result)),
  ]);
  return new TextEncoder().encode(html);
}
