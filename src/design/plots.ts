// A design's plots, for the report and the app.
import { groups } from "d3-array";
import type { LinePlot, Series } from "../io/report/line-plot.ts";
import type { Comparison, DesignStep, Pressures } from "./outcome.ts";
import { cpMiss } from "./summary.ts";

const BEFORE = { label: "given", colour: "muted", style: "dashes" } as const;
const AFTER = { label: "designed", colour: 0 } as const;

/** Shape and pressure before and after, for a section or each cut of a wing. */
export function shapePlots(
  before: readonly Pressures[],
  after: readonly Pressures[],
  target?: Series,
): LinePlot[] {
  return after.flatMap((latest, n) => {
    const where = latest.station === undefined ? "" : ` at ${latest.station} of the half span`;
    const series = (name: "height" | "cp"): Series[] => [
      ...(before[n] ? [{ x: before[n].x, y: before[n][name], ...BEFORE }] : []),
      { x: latest.x, y: latest[name], ...AFTER },
    ];
    return [
      { caption: `Shape${where}, with its height enlarged`, xLabel: "x", series: series("height") },
      {
        caption: `Pressure coefficient${where}`,
        xLabel: "x",
        series: [...series("cp"), ...(target ? [target] : [])],
        inverted: true,
      },
    ];
  });
}

export function historyPlot(history: readonly DesignStep[], inverse: boolean): LinePlot {
  return {
    caption: inverse ? "RMS miss of the target Cp" : "Drag, in counts",
    xLabel: "Iteration",
    logarithmic: inverse,
    series: groups(history, ({ cells }) => cells.join("x")).map(([cells, steps], n) => ({
      label: `${cells} cells`,
      colour: 2 + n,
      x: steps.map(({ iteration }) => iteration),
      y: steps.map(({ objective }) => (inverse ? cpMiss(objective) : 1e4 * objective)),
      bars: steps.map(() => 0),
    })),
  };
}

export function offDesignPlot({ cells, baseline, optimum }: Comparison): LinePlot {
  const series = [baseline, optimum].map((flows, n) => {
    const points = flows.flatMap(({ mach, cd }) => (cd === null ? [] : { mach, cd }));
    return {
      x: points.map(({ mach }) => mach),
      y: points.map(({ cd }) => 1e4 * cd),
      bars: points.map(() => 0),
      ...[BEFORE, AFTER][n],
    };
  });
  return {
    caption: `Drag off the design point, in counts, on ${cells.join("x")} cells`,
    xLabel: "Mach",
    series,
  };
}
