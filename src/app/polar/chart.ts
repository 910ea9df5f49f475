import { extent } from "d3-array";
import { element, svg } from "../dom.ts";
import { short } from "../format.ts";
import { ticks } from "../render/scale.ts";

/** One point of a sweep on a chart. */
export interface Mark {
  /** Its place in the sweep. */
  readonly index: number;
  readonly x: number;
  readonly y: number;
  /** The error band of y, either way. */
  readonly band: number;
  /** One that has not converged stands hollow, off the line. */
  readonly converged: boolean;
  readonly title: string;
}

export interface ChartData {
  readonly title: string;
  readonly x: string;
  readonly curves: readonly (readonly Mark[])[];
  /** Values of x that are still to come, so that the axis does not move as they arrive. */
  readonly expected: readonly number[];
  readonly chosen?: number;
}

export const CURVE_COLOURS = ["first", "second", "third", "fourth", "fifth"];
/** In pixels. A mark takes clicks from further out than it is drawn. */
const MARGIN = { left: 54, right: 14, top: 8, bottom: 34 };
const RADIUS = { drawn: 3.5, chosen: 7, target: 11 };

/** A range with a little room at each end, and some width even for one value. */
function padded(values: readonly number[]): [number, number] {
  const [least = 0, most = 0] = extent(values);
  const room = Math.max(0.06 * (most - least), 1e-3 * Math.abs(most), 1e-6);
  return [least - room, most + room];
}

/** A panel with curves through points that can be clicked. Unlike those of `Plot`, they may turn back on themselves. */
export class Chart {
  readonly root: HTMLElement;
  private readonly heading = element("h2");
  private readonly drawing = svg("svg", { role: "img" });
  private readonly stage = element("div", { className: "stage" }, this.drawing);
  private data?: ChartData;

  constructor(private readonly choose: (index: number) => void) {
    this.root = element("div", { className: "polar-chart" }, this.heading, this.stage);
    new ResizeObserver(() => this.draw()).observe(this.stage);
  }

  show(data: ChartData): void {
    this.data = data;
    this.heading.textContent = data.title;
    this.drawing.ariaLabel = `${data.title} against ${data.x}`;
    this.draw();
  }

  private draw(): void {
    const { data, stage } = this;
    const marks = data?.curves.flat() ?? [];
    const [right, bottom] = [stage.clientWidth - MARGIN.right, stage.clientHeight - MARGIN.bottom];
    if (!data || marks.length === 0 || right <= MARGIN.left || bottom <= MARGIN.top)
      return this.drawing.replaceChildren();
    const xs = padded([...data.expected, ...marks.map(({ x }) => x)]);
    const ys = padded(marks.flatMap(({ y, band }) => [y - band, y + band]));
    const across = (x: number): number =>
      MARGIN.left + ((right - MARGIN.left) * (x - xs[0])) / (xs[1] - xs[0]);
    const up = (y: number): number => bottom - ((bottom - MARGIN.top) * (y - ys[0])) / (ys[1] - ys[0]);

    const markOf = ({ index, x, y, band, converged, title }: Mark): SVGElement => {
      const [cx, cy] = [across(x), up(y)];
      const group = svg(
        "g",
        { class: "mark", "data-point": index },
        svg("title", {}, title),
        svg("line", { x1: cx, x2: cx, y1: up(y - band), y2: up(y + band) }),
        svg("circle", { class: converged ? "solid" : "hollow", cx, cy, r: RADIUS.drawn }),
        ...(index === data.chosen ? [svg("circle", { class: "chosen", cx, cy, r: RADIUS.chosen })] : []),
        svg("circle", { class: "target", cx, cy, r: RADIUS.target }),
      );
      // On the press, as a point that arrives before the release redraws the chart.
      group.onpointerdown = () => this.choose(index);
      return group;
    };
    const curveOf = (curve: readonly Mark[], count: number): SVGElement => {
      const points = curve.filter(({ converged }) => converged).map(({ x, y }) => `${across(x)},${up(y)}`);
      const color = `var(--${CURVE_COLOURS[count % CURVE_COLOURS.length]})`;
      const group = svg("g", {}, svg("polyline", { points: points.join(" ") }), ...curve.map(markOf));
      group.style.color = color;
      return group;
    };
    this.drawing.replaceChildren(
      ...ticks(...xs, Math.max(2, (right - MARGIN.left) / 40)).flatMap((x) => [
        svg("line", { class: "rule", x1: across(x), x2: across(x), y1: MARGIN.top, y2: bottom }),
        svg("text", { x: across(x), y: bottom + 14, "text-anchor": "middle" }, short(x, 6)),
      ]),
      ...ticks(...ys, Math.max(2, (bottom - MARGIN.top) / 20)).flatMap((y) => [
        svg("line", { class: "rule", x1: MARGIN.left, x2: right, y1: up(y), y2: up(y) }),
        svg("text", { x: MARGIN.left - 5, y: up(y) + 4, "text-anchor": "end" }, short(y, 6)),
      ]),
      svg("text", { x: (MARGIN.left + right) / 2, y: bottom + 29, "text-anchor": "middle" }, data.x),
      ...data.curves.map(curveOf),
    );
  }
}
