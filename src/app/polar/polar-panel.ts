import { describePoint } from "../../case/sweep.ts";
import { describeDivergence, describePeaks } from "../../io/polar/summary.ts";
import { dragDivergences } from "../../results/sweep-curves.ts";
import { button, element } from "../dom.ts";
import { POLAR_DOWNLOADS, type PolarDownloadName } from "../download-list.ts";
import type { PolarState, Store } from "../store.ts";
import { Chart, CURVE_COLOURS } from "./chart.ts";
import { CHART_COUNT, chartsOf } from "./curves.ts";

function progressText({ points, results }: PolarState): string {
  const failed = [...results.values()].filter(({ status }) => status !== "converged").length;
  return `${results.size} of ${points.length} points${failed > 0 ? `, ${failed} not converged` : ""}`;
}

function legendOf(labels: readonly string[], { results }: PolarState): HTMLElement[] {
  const keys = labels.map((label, count) => {
    const key = element("i");
    key.style.color = `var(--${CURVE_COLOURS[count % CURVE_COLOURS.length]})`;
    return element("li", {}, key, label);
  });
  const divergences = dragDivergences([...results.values()]).filter(({ mach }) => mach !== null);
  const lines = [...describePeaks([...results.values()]), ...divergences.map(describeDivergence)];
  return [...keys, ...lines.map((line) => element("li", {}, line))];
}

/** A sweep's charts, a list of its points that the keyboard can choose from, and its files. */
export function mountPolar(parent: HTMLElement, store: Store): void {
  const charts = Array.from({ length: CHART_COUNT }, () => new Chart((index) => store.choose(index)));
  const progress = element("output", { name: "sweep" });
  const list = element("select", { name: "point", ariaLabel: "Point on show" });
  list.onchange = () => store.choose(Number(list.value));
  const downloads = (Object.keys(POLAR_DOWNLOADS) as PolarDownloadName[]).map((ending) =>
    button(POLAR_DOWNLOADS[ending], () => store.solver.send("downloadPolar", ending)),
  );
  const legend = element("ul", { className: "legend" });
  parent.append(
    element("div", { className: "bar" }, element("h2", {}, "Sweep: ", progress), list, ...downloads),
    element("div", { className: "polar-charts" }, ...charts.map(({ root }) => root)),
    legend,
  );

  let listed: PolarState["points"] | undefined;
  store.watch(["polar"], ({ polar }) => {
    parent.hidden = !polar?.points.length;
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
    const drawn = chartsOf(polar);
    charts.forEach((chart, index) => chart.show(drawn.charts[index]));
    legend.replaceChildren(...legendOf(drawn.labels, polar));
  });
}
