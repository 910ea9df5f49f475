import { extent, nice, ticks } from "d3-array";
import { escapeHtml, figure, pathData, shortNumber, type Point } from "./markup.ts";

export interface Series {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Named series get a legend. */
  readonly label?: string;
  /** Marks each point, with an error bar that reaches this far either way. */
  readonly bars?: readonly number[];
}

export interface LinePlot {
  readonly caption: string;
  readonly xLabel: string;
  readonly series: readonly Series[];
  /** Whether y grows downward, as Cp does. */
  readonly inverted?: boolean;
  readonly legendOnLeft?: boolean;
  /** A level to mark, if the data come near it. */
  readonly mark?: { readonly y: number; readonly label: string };
}

const SIZE: Point = [480, 300];
const FRAME = { left: 62, right: 464, top: 12, bottom: 256 };
const TICKS = 6;
/** Okabe and Ito's colours, which stay apart under colour blindness. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
/** Longer series are thinned: a plot has no more pixels than this. */
const MOST_POINTS = 4000;

function axis(
  values: readonly number[],
  from: number,
  to: number,
): { ticks: number[]; place(value: number): number } {
  const [least = 0, most = 1] = extent(values);
  const [margin, size] = [most - least, Math.max(Math.abs(least), Math.abs(most), 1e-3)];
  const pad = margin < 1e-4 * size ? 1e-4 * size : 0;
  // The inset keeps a value just past a round number from costing a whole tick.
  const [low, high] = nice(least - pad + 0.005 * margin, most + pad - 0.005 * margin, TICKS);
  return {
    ticks: ticks(low, high, TICKS),
    place: (value) => from + ((to - from) * (value - low)) / (high - low),
  };
}

export function linePlot({ caption, xLabel, series, inverted, legendOnLeft, mark }: LinePlot): string {
  const { left, right, top, bottom } = FRAME;
  const across = axis(
    series.flatMap(({ x }) => x),
    left,
    right,
  );
  const up = axis(
    series.flatMap(({ y, bars }) => (bars ? y.flatMap((value, n) => [value - bars[n], value + bars[n]]) : y)),
    inverted ? top : bottom,
    inverted ? bottom : top,
  );
  const line = (kind: string, ...points: Point[]): string =>
    `<path class="${kind}" d="${pathData(points)}"/>`;
  const text = (x: number, y: number, anchor: string, words: string, style = ""): string =>
    `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${style}>${escapeHtml(words)}</text>`;
  const [keyAt, keyAnchor] = legendOnLeft ? [left + 8, "start"] : [right - 8, "end"];
  const parts = [
    ...across.ticks.map((value) => {
      const x = across.place(value);
      return line("grid", [x, top], [x, bottom]) + text(x, bottom + 17, "middle", shortNumber(value));
    }),
    ...up.ticks.map((value) => {
      const y = up.place(value);
      return line("grid", [left, y], [right, y]) + text(left - 7, y + 4, "end", shortNumber(value));
    }),
    text((left + right) / 2, bottom + 37, "middle", xLabel),
    ...series.map(({ x, y, label, bars = [] }, index) => {
      const colour = COLOURS[index % COLOURS.length];
      const stride = Math.ceil(x.length / MOST_POINTS);
      const points = x.flatMap((value, n): Point[] =>
        n % stride === 0 || n === x.length - 1 ? [[across.place(value), up.place(y[n])]] : [],
      );
      const key = label
        ? text(keyAt, top + 16 * (index + 1), keyAnchor, label, ` style="fill:${colour}"`)
        : "";
      const marks = bars.map((bar, n) => {
        const at = (offset: number): Point => [across.place(x[n]), up.place(y[n] + offset)];
        const dot = `<circle cx="${at(0)[0].toFixed(1)}" cy="${at(0)[1].toFixed(1)}" r="2.5" fill="${colour}"/>`;
        return bar > 0 ? `<path stroke="${colour}" d="${pathData([at(-bar), at(bar)])}"/>${dot}` : dot;
      });
      return `<path class="series" stroke="${colour}" d="${pathData(points)}"/>${marks.join("")}${key}`;
    }),
  ];
  const level = mark ? up.place(mark.y) : NaN;
  if (mark && level > top + 14 && level < bottom)
    parts.push(line("mark", [left, level], [right, level]), text(right - 8, level - 5, "end", mark.label));
  return figure(caption, SIZE, parts.join(""));
}
