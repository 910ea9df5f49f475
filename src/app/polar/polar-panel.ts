import { describePoint, type SweepPoint } from "../../case/sweep.ts";
import { describeDivergence, describePeaks } from "../../io/polar/summary.ts";
import type { Project } from "../../io/project/project.ts";
import type { LinePlot } from "../../io/report/line-plot.ts";
import { polarPlots } from "../../io/report/polar-plots.ts";
import { dragDivergences, type Axis } from "../../results/sweep-curves.ts";
import { button, element, save } from "../dom.ts";
import { fileStem } from "../format.ts";
import { shapeName } from "../project/items.ts";
import { polarOverlays } from "../project/overlays.ts";
import type { PolarState } from "../state.ts";
import type { Store } from "../store.ts";
import { PolarCharts } from "./charts.ts";
import { POLAR_DOWNLOADS, polarFile } from "./files.ts";

function progressText({ points, results }: PolarState): string {
  const failed = [...results.values()].filter(({ status }) => status !== "converged").length;
  return `${results.size} of ${points.length} points${failed > 0 ? `, ${failed} not converged` : ""}`;
}

/** Curves run along the incidence if that is swept, and else along the Mach number, Reynolds number or flap angle. */
function axisOf(points: readonly SweepPoint[]): Axis {
  const varies = (name: keyof SweepPoint): boolean =>
    points.some((point) => String(point[name]) !== String(points[0][name]));
  if (varies("alpha") || varies("cl")) return "incidence";
  return (["mach", "reynolds", "flap"] as const).find(varies) ?? "incidence";
}

/** The sweep among the project's other polars, with a ring round the point on show. */
function plotsOf({ points, keys, id, chosen }: PolarState, project: Project): LinePlot[] {
  const axis = axisOf(points);
  const places = new Map(keys.map((key, index) => [project.points.get(key)?.result, String(index)]));
  // The axis reaches the points that are still to come, so that it does not move as they arrive.
  const coming = points.flatMap(({ alpha, cl, mach }) =>
    axis === "mach" ? mach : axis === "incidence" && cl === undefined ? alpha : [],
  );
  return polarPlots(axis, polarOverlays(project, axis, id), (point) => places.get(point)).map((plot) => {
    const rings = plot.series.flatMap(({ x, y, targets = [] }) =>
      targets.flatMap((target, n) =>
        target.id === String(chosen) ? { x: x[n], y: y[n], label: "", colour: "text" as const } : [],
      ),
    );
    return { ...plot, notes: [...(plot.notes ?? []), ...rings], reach: plot.xLabel === "CD" ? [] : coming };
  });
}

function remarksOn({ results }: PolarState): string[] {
  const divergences = dragDivergences([...results.values()]).filter(({ mach }) => mach !== null);
  const peaks = describePeaks([...results.values()]).filter((line) => /\d$/.test(line));
  return [...peaks, ...divergences.map(describeDivergence)];
}

/** A sweep's charts, a list of its points that the keyboard can choose from, and its files. */
export function mountPolar(parent: HTMLElement, store: Store): void {
  const charts = new PolarCharts((index) => store.choose(Number(index)));
  const progress = element("output", { name: "sweep" });
  const list = element("select", { name: "point", ariaLabel: "Point on show" });
  list.onchange = () => store.choose(Number(list.value));
  const downloads = Object.entries(POLAR_DOWNLOADS).map(([label, file]) =>
    button(label, () => {
      const { polar, project } = store.state;
      if (!polar) return;
      const [name, bytes] = polarFile(file, polar, project);
      save(`${fileStem(shapeName(project, polar.spec.shape))}-${name}`, bytes);
    }),
  );
  parent.append(
    element("div", { className: "bar" }, element("h2", {}, "Sweep: ", progress), list, ...downloads),
    charts.grid,
    charts.legend,
  );

  let listed: PolarState["points"] | undefined;
  store.watchOn("solve", ["polar", "project"], ({ polar, project }) => {
    parent.hidden = !polar;
    if (!polar) return;
    const { points, results, chosen } = polar;
    if (listed !== points)
      list.replaceChildren(...(listed = points).map((_, index) => new Option("", String(index))));
    points.forEach((point, index) => {
      const { status } = results.get(index) ?? {};
      const text = describePoint(point) + (status && status !== "converged" ? ` (${status})` : "");
      Object.assign(list.options[index], { text, disabled: !status });
    });
    list.value = String(chosen);
    progress.value = progressText(polar);
    for (const control of [list, ...downloads]) control.disabled = results.size === 0;
    charts.show(plotsOf(polar, project), remarksOn(polar));
  });
}
