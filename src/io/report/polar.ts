import { range } from "d3-array";
import { describeOptions, optionText } from "../../case/options.ts";
import { describePoint } from "../../case/sweep.ts";
import type { Result } from "../../results/result.ts";
import {
  AXES,
  curvesAlong,
  dragDivergences,
  isSwept,
  soundPoints,
  type Axis,
  type Sound,
} from "../../results/sweep-curves.ts";
import { curveLabel, describeDivergence, describePolar, polarRows, describePeaks } from "../polar/summary.ts";
import { linePlot } from "./line-plot.ts";
import { escapeHtml } from "./markup.ts";
import { page, textTable } from "./page.ts";

/** As many curves as there are colours share a plot. Past the most, the table alone has the figures. */
const CURVES = { together: 6, most: 36 };

const QUANTITIES = {
  alpha: (point) => point.alpha,
  Mach: (point) => point.mach,
  "log10 Reynolds": (point) => Math.log10(point.reynolds ?? 1),
  "flap angle": (point) => point.options.flap?.[1] ?? 0,
  CL: (point) => point.cl,
  CD: (point) => point.cd,
  CM: (point) => point.cm,
  "CD wave": (point) => point.cdWave ?? 0,
} satisfies Record<string, (point: Sound) => number>;
type Quantity = keyof typeof QUANTITIES;

const BANDS: Partial<Record<Quantity, "alpha" | "cl" | "cd" | "cm">> = {
  alpha: "alpha",
  CL: "cl",
  CD: "cd",
  CM: "cm",
};

function plotsAlong(axis: Axis, targetsLift: boolean): [name: string, y: Quantity, x: Quantity][] {
  const x = ({ incidence: "alpha", mach: "Mach", reynolds: "log10 Reynolds", flap: "flap angle" } as const)[
    axis
  ];
  const steered = targetsLift && axis !== "incidence";
  return [
    steered ? ["Angle of attack", "alpha", x] : ["Lift", "CL", x],
    [axis === "mach" ? "Drag rise" : "Drag", "CD", x],
    ["Moment", "CM", x],
    axis === "incidence" ? ["Drag polar", "CL", "CD"] : ["Wave drag", "CD wave", x],
  ];
}

function figuresAlong(axis: Axis, points: readonly Result[]): string[] {
  const curves = curvesAlong(axis, soundPoints(points)).slice(0, CURVES.most).map(soundPoints);
  return range(0, curves.length, CURVES.together).flatMap((first) =>
    plotsAlong(axis, points[0].options.cl !== undefined).map(([name, y, x]) => {
      const band = BANDS[y];
      const series = curves.slice(first, first + CURVES.together).map((curve) => ({
        x: curve.map(QUANTITIES[x]),
        y: curve.map(QUANTITIES[y]),
        label: curveLabel(points, curve[0], axis),
        bars: curve.map(({ errorEstimate }) => (band && errorEstimate?.[band]?.band) ?? 0),
      }));
      return linePlot({ caption: `${name}: ${y} against ${x}`, xLabel: x, series, legendOnLeft: true });
    }),
  );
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

/** The options that all points share. */
function settings(points: readonly Result[]): string[][] {
  const rows = describeOptions().flatMap(({ name, title }) => {
    const values = new Set(points.map(({ options }) => optionText(name, options[name])));
    return points[0].options[name] !== undefined && values.size === 1 ? [[title, name, ...values]] : [];
  });
  return [["Shape", "shape", points[0].options.shape], ...rows];
}

/** One offline page. Only converged points are plotted. `notes` say what is amiss with the sweep as a whole. */
export function writePolarReport(
  title: string,
  points: readonly Result[],
  notes: readonly string[],
): Uint8Array {
  const element = (tag: string, text: string): string => `<${tag}>${escapeHtml(text)}</${tag}>`;
  const swept = AXES.filter((axis) => isSwept(axis, points));
  const figures = (swept.length > 0 ? swept : (["incidence"] as const)).flatMap((axis) =>
    figuresAlong(axis, points),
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
    textTable(settings(points)),
  ]);
  return new TextEncoder().encode(html);
}
