import type { LinePlot } from "../../io/report/line-plot.ts";
import { element } from "../dom.ts";
import { legendOf } from "../plots/legend.ts";
import { Chart } from "./chart.ts";

/** The plots of polars along one axis, over their legend. */
export class PolarCharts {
  readonly grid = element("div", { className: "polar-charts" });
  readonly legend = element("ul", { className: "legend" });
  private readonly charts: Chart[] = [];

  constructor(private readonly choose: (id: string) => void) {}

  /** `remarks` follow the legend's entries. */
  show(plots: readonly LinePlot[], remarks: readonly string[] = []): void {
    plots.forEach((plot, index) => {
      if (!this.charts[index]) this.grid.append((this.charts[index] = new Chart(this.choose)).root);
      this.charts[index].show(plot);
    });
    this.legend.replaceChildren(
      ...legendOf(plots.flatMap(({ series }) => series)),
      ...remarks.map((remark) => element("li", {}, remark)),
    );
  }
}
