import { pressuresIn, type Design, type DesignStep, type Pressures } from "../design/outcome.ts";
import { historyPlot, offDesignPlot, shapePlots } from "../design/plots.ts";
import { comparisonRows, describeOutcome, limitRows } from "../design/summary.ts";
import { targetSeries } from "../design/target-cp.ts";
import { writeAirfoil } from "../io/airfoil/write.ts";
import { linePlot, type LinePlot } from "../io/report/line-plot.ts";
import { element, warningList } from "../io/report/markup.ts";
import { page, settingsTable, textTable } from "../io/report/page.ts";
import { describeFlow } from "../io/result/summary.ts";
import { writeCsv } from "../io/result/tables.ts";
import { WING_FORMAT } from "../io/wing/json.ts";
import { GENERATOR } from "../version.ts";
import type { DesignRequest } from "./design-request.ts";
import { jsonBytes } from "./outputs.ts";
import { inlineAirfoil } from "./section-shape.ts";

const DESIGN_FORMAT = { format: "sonicline-design", version: 1 } as const;

/** Every file that `designFiles` may give. design.json comes last, so that it marks a complete set. */
export const DESIGN_NAMES = [
  "section.dat",
  "wing.json",
  "history.csv",
  "report.html",
  "design.json",
] as const;
export type DesignName = (typeof DESIGN_NAMES)[number];

export function shapeFile(shape: Design["shape"]): [DesignName, () => Uint8Array] {
  return "sections" in shape
    ? ["wing.json", () => jsonBytes({ ...WING_FORMAT, ...shape })]
    : ["section.dat", () => writeAirfoil(inlineAirfoil(shape).section)];
}

/** A design as it is printed and stored: without the values on the wall, which solving its shape gives again. */
export function withoutSurfaces(design: Design): object {
  const left = { surface: undefined, profiles: undefined };
  const { baseline, optimum } = design;
  return { ...design, baseline: { ...baseline, ...left }, optimum: { ...optimum, ...left } };
}

/** Shape and pressure before and after, and the history. */
export function designPlots(
  { brief: { target, form } }: DesignRequest,
  before: readonly Pressures[],
  after: readonly Pressures[],
  history: readonly DesignStep[],
): LinePlot[] {
  return [
    ...shapePlots(before, after, target && targetSeries(target, form.outlines[0])),
    ...(history.length > 0 ? [historyPlot(history, target !== undefined)] : []),
  ];
}

export function finalPlots(
  request: DesignRequest,
  { baseline, optimum, history, offDesign }: Design,
): LinePlot[] {
  return [
    ...designPlots(request, pressuresIn(baseline), pressuresIn(optimum), history),
    offDesignPlot(offDesign),
  ];
}

function writeDesignReport(request: DesignRequest, design: Design): Uint8Array {
  const { baseline, optimum, warnings } = design;
  return new TextEncoder().encode(
    page(`Design from ${request.name}`, [
      element("p", describeFlow(optimum)),
      element("p", describeOutcome(design)),
      warningList(warnings),
      element("h2", "Given and designed, on fresh meshes"),
      textTable(comparisonRows(design)),
      `<div class="figures">\n${finalPlots(request, design).map(linePlot).join("\n")}\n</div>`,
      element("h2", "Limits"),
      textTable(limitRows(design)),
      element("h2", "Settings"),
      settingsTable([baseline.options]),
    ]),
  );
}

export function designFiles(request: DesignRequest, design: Design): Map<DesignName, () => Uint8Array> {
  const columns = (["iteration", "objective", "cl", "cd", "cm", "alpha", "feasible"] as const).map((name) => [
    name,
    design.history.map((step) => Number(step[name])),
  ]);
  return new Map([
    shapeFile(design.shape),
    [
      "history.csv",
      () =>
        writeCsv({
          ...Object.fromEntries(columns),
          cells: design.history.map(({ cells }) => cells.reduce((a, b) => a * b)),
        }),
    ],
    ["report.html", () => writeDesignReport(request, design)],
    ["design.json", () => jsonBytes({ ...DESIGN_FORMAT, generator: GENERATOR, ...withoutSurfaces(design) })],
  ]);
}
