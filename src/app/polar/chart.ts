import { drawPlot, type Drawing, type LinePlot } from "../../io/report/line-plot.ts";
import { element, svg } from "../dom.ts";
import { chartExports } from "../export.ts";

/** In pixels: a smaller chart is all margin, and a shorter drag is a click. */
const LEAST = { size: 90, drag: 8 };

type Range = readonly [least: number, most: number];

/** Only the points and notes that `keeps` holds for. The axes then close in on them. */
function cropped(plot: LinePlot, keeps: (x: number, y: number) => boolean): LinePlot {
  const series = plot.series.map((each) => {
    const kept = <Value>(values: readonly Value[]): Value[] =>
      values.filter((_, n) => keeps(each.x[n], each.y[n]));
    const { x, y, bars, targets } = each;
    return { ...each, x: kept(x), y: kept(y), bars: bars && kept(bars), targets: targets && kept(targets) };
  });
  return { ...plot, series, notes: plot.notes?.filter(({ x, y }) => keeps(x, y)), reach: [] };
}

/**
 * A plot as the reports draw it. Unlike those of `Plot`, its curves may turn back on themselves, and its points be
 * clicked. Dragging a box zooms to the points in it, and a double click undoes that.
 */
export class Chart {
  readonly root: HTMLElement;
  private readonly heading = element("h2");
  private readonly drawing = svg("svg", { role: "img" });
  private readonly box = element("div", { className: "u-select", hidden: true });
  private readonly stage = element("div", { className: "stage" }, this.drawing, this.box);
  private whole: LinePlot = { caption: "", xLabel: "", series: [] };
  private drawn?: Drawing;
  private keeps?: (x: number, y: number) => boolean;

  constructor(choose: (id: string) => void) {
    const { stage, box } = this;
    const bar = element(
      "div",
      { className: "bar" },
      this.heading,
      chartExports(() => this.plot),
    );
    this.root = element("div", { className: "polar-chart" }, bar, stage);
    let from: number[] | undefined;
    const placeOf = ({ clientX, clientY }: PointerEvent): number[] => {
      const { left, top } = stage.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    const dragged = (event: PointerEvent): Range[] =>
      placeOf(event).map((to, axis) => [Math.min(to, from?.[axis] ?? to), Math.max(to, from?.[axis] ?? to)]);
    // On the press, as a point that arrives before the release redraws the chart.
    stage.onpointerdown = (event) => {
      const id = (event.target as Element).closest("[data-point]")?.getAttribute("data-point");
      if (id) return choose(id);
      from = placeOf(event);
      stage.setPointerCapture(event.pointerId);
    };
    stage.onpointermove = (event) => {
      const [[left, right], [top, bottom]] = dragged(event);
      box.hidden = !from;
      box.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
    };
    stage.onpointerup = (event) => this.zoom(dragged(event));
    stage.onlostpointercapture = () => ([from, box.hidden] = [undefined, true]);
    stage.ondblclick = () => ((this.keeps = undefined), this.draw());
    new ResizeObserver(() => this.draw()).observe(stage);
  }

  show(plot: LinePlot): void {
    if (plot.xLabel !== this.whole.xLabel) this.keeps = undefined;
    this.whole = plot;
    this.drawing.ariaLabel = `${plot.caption} against ${plot.xLabel}`;
    this.draw();
  }

  private get plot(): LinePlot {
    return this.keeps ? cropped(this.whole, this.keeps) : this.whole;
  }

  private zoom(ranges: readonly Range[]): void {
    const { place } = this.drawn ?? {};
    if (!place || ranges.some(([least, most]) => most - least < LEAST.drag)) return;
    const keeps = (x: number, y: number): boolean =>
      place(x, y).every((pixel, axis) => pixel >= ranges[axis][0] && pixel <= ranges[axis][1]);
    if (cropped(this.whole, keeps).series.some(({ x }) => x.length > 0)) this.keeps = keeps;
    this.draw();
  }

  private draw(): void {
    const { plot, stage } = this;
    const size = [stage.clientWidth, stage.clientHeight] as const;
    // The charts share one legend.
    const series = plot.series.map(({ label, ...rest }) => rest);
    this.drawn =
      series.length > 0 && Math.min(...size) > LEAST.size ? drawPlot({ ...plot, series }, size) : undefined;
    this.heading.textContent = plot.caption + (this.keeps ? " (zoomed)" : "");
    // `drawPlot` escapes every text that it is given.
    this.drawing.innerHTML = this.drawn?.body ?? "";
  }
}
