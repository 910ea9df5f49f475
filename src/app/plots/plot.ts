import uPlot from "uplot";
import type { LinePlot } from "../../io/report/line-plot.ts";
import { element } from "../dom.ts";
import { chartExports } from "../export.ts";
import { short } from "../format.ts";
import { onThemeChange, themeColour } from "../theme.ts";
import { legendOf } from "./legend.ts";
import type { Line } from "./lines.ts";

export interface PlotSpec {
  readonly name: string;
  readonly title: string;
  readonly x: string;
  /** x is a count, so its ticks are whole numbers. */
  readonly counted?: boolean;
  readonly inverted?: boolean;
  readonly logarithmic?: boolean;
  /** Labels that another plot's legend explains. */
  readonly unlisted?: readonly string[];
}

const WHOLE_STEPS = [1, 10, 1e2, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]);
const FONT = "11px system-ui, sans-serif";

function seriesOf({ label, colour, style, right }: Line): uPlot.Series {
  const stroke = themeColour(colour);
  // Points that are snapped to pixels make a finely meshed curve look as if it wiggled.
  const common = { label, stroke, scale: right ? "right" : "y", spanGaps: true, pxAlign: 0 };
  if (style === "points")
    return { ...common, paths: () => null, points: { show: true, size: 5, width: 1, stroke } };
  return { ...common, width: style ? 1.3 : 1.8, dash: style && [5, 4], points: { show: false } };
}

function axis(settings: uPlot.Axis): uPlot.Axis {
  const rule = { stroke: themeColour("rule"), width: 1 };
  return {
    stroke: themeColour("muted"),
    font: FONT,
    labelFont: FONT,
    grid: rule,
    ticks: { ...rule, size: 4 },
    gap: 3,
    values: (_, values) => values.map((value) => (value === null ? "" : short(value, 6))),
    ...settings,
  };
}

/** Lines have their own x values, so each is read at its point nearest to the cursor. */
function nearestPoint({ data }: uPlot, series: number, index: number): number {
  const [x, y] = [data[0], data[series]];
  let [before, after] = [index, index];
  while (before >= 0 && typeof y[before] !== "number") before--;
  while (after < y.length && typeof y[after] !== "number") after++;
  return before < 0 || x[after] - x[index] < x[index] - x[before] ? after : before;
}

/** A panel that holds a uPlot chart of lines. Dragging zooms along x, and a double click undoes it. */
export class Plot {
  readonly root: HTMLElement;
  readonly heading = element("h2");
  private readonly bar = element("div", { className: "bar" }, this.heading);
  private readonly area = element("div", { className: "chart" });
  private readonly legend = element("ul", { className: "legend" });
  private readonly reading = element("div", { className: "reading" });
  private chart?: uPlot;
  private lines: readonly Line[] = [];
  private structure = "";

  constructor(private spec: PlotSpec) {
    const stage = element("div", { className: "stage" }, this.area, this.reading);
    this.root = element(
      "section",
      { id: `${spec.name}-plot`, className: "panel plot", ariaLabel: spec.title },
      this.bar,
      stage,
      element(
        "div",
        { className: "foot" },
        this.legend,
        chartExports(() => this.exported),
      ),
    );
    new ResizeObserver(() => this.chart?.setSize(this.size)).observe(this.area);
    onThemeChange(() => this.rebuild());
  }

  /** Puts controls of the plot's own beside its title. */
  addControls(...controls: HTMLElement[]): void {
    this.bar.append(...controls);
  }

  show(lines: readonly Line[], { x, counted, unlisted }: Pick<PlotSpec, "x" | "counted" | "unlisted">): void {
    this.spec = { ...this.spec, x, counted, unlisted };
    this.lines = lines.filter(({ x }) => x.length > 0);
    const structure = JSON.stringify([x, this.lines.map(({ x, y, ...style }) => style)]);
    if (structure === this.structure) return this.chart?.setData(this.data);
    this.structure = structure;
    this.rebuild();
  }

  private get exported(): LinePlot {
    const { x: xLabel, inverted, logarithmic } = this.spec;
    return { caption: this.heading.textContent ?? "", xLabel, series: this.lines, inverted, logarithmic };
  }

  private get size(): { width: number; height: number } {
    return { width: this.area.clientWidth, height: this.area.clientHeight };
  }

  private get data(): uPlot.AlignedData {
    return uPlot.join(this.lines.map(({ x, y }) => [[...x], [...y]]));
  }

  private rebuild(): void {
    const { spec, lines } = this;
    this.chart?.destroy();
    this.chart = undefined;
    this.legend.replaceChildren(...legendOf(lines.filter(({ label }) => !spec.unlisted?.includes(label))));
    if (lines.length === 0) return;
    const right = lines.some((line) => line.right)
      ? [axis({ scale: "right", side: 1, size: 62, space: 20, grid: { show: false } })]
      : [];
    const options: uPlot.Options = {
      ...this.size,
      padding: [8, right.length > 0 ? 0 : 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, dataIdx: nearestPoint },
      scales: { x: { time: false }, y: { dir: spec.inverted ? -1 : 1, distr: spec.logarithmic ? 3 : 1 } },
      axes: [
        axis({ label: spec.x, labelSize: 14, size: 22, ...(spec.counted && { incrs: WHOLE_STEPS }) }),
        axis({
          size: 52,
          space: 20,
          ...(spec.logarithmic && { splits: decades, filter: (_, splits) => splits }),
        }),
        ...right,
      ],
      series: [{}, ...lines.map(seriesOf)],
      hooks: { setCursor: [(chart) => this.read(chart)] },
    };
    this.chart = new uPlot(options, this.data, this.area);
  }

  private read(chart: uPlot): void {
    const { idx } = chart.cursor;
    if (typeof idx !== "number") return this.reading.replaceChildren();
    const rows = this.lines.map(({ label }, index) => {
      const at = nearestPoint(chart, index + 1, idx);
      const [x, y] = [0, index + 1].map((series) => short(chart.data[series][at] ?? NaN));
      return `${label}: ${y} at ${this.spec.x.replace(/,.*/, "")} ${x}`;
    });
    this.reading.textContent = rows.join("\n");
  }
}

/** Powers of ten only, and about six of them at most. */
function decades(_chart: uPlot, _axis: number, least: number, most: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(least) - 1e-9), Math.floor(Math.log10(most) + 1e-9)];
  const stride = Math.max(1, Math.ceil((last - first) / 6));
  return Array.from(
    { length: Math.floor((last - first) / stride) + 1 },
    (_, index) => 10 ** (last - stride * index),
  ).reverse();
}
