import { extent, nice, ticks } from "d3-array";
import { escapeHtml, figure, pathData, shortNumber, type Point } from "./markup.ts";

export interface Series {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Named series get a legend. */
  readonly label?: string;
}

export interface LinePlot {
  readonly caption: string;
  readonly xLabel: string;
  readonly series: readonly Series[];
  /** Whether y grows downward, as Cp does. */
  readonly inverted?: boolean;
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

export function linePlot({ caption, xLabel, series, inverted, mark }: LinePlot): string {
  const { left, right, top, bottom } = FRAME;
  const across = axis(
    series.flatMap(({ x }) => x),
    left,
    right,
  );
  const up = axis(
    series.flatMap(({ y }) => y),
    inverted ? top : bottom,
    inverted ? bottom : top,
  );
  const line = (kind: string, ...points: Point[]): string =>
    `<path class="${kind}" d="${pathData(points)}"/>`;
  const text = (x: number, y: number, anchor: string, words: string, style = ""): string =>
    `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${style}>${escapeHtml(words)}</text>`;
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
    ...series.map(({ x, y, label }, index) => {
      const colour = COLOURS[index % COLOURS.length];
      const stride = Math.ceil(x.length / MOST_POINTS);
      const points = x.flatMap((value, n): Point[] =>
        n % stride === 0 || n === x.length - 1 ? [[across.place(value), up.place(y[n])]] : [],
      );
      const key = label
        ? text(right - 8, top + 16 * (index + 1), "end", label, ` style="fill:${colour}"`)
        : "";
      return `<path class="series" stroke="${colour}" d="${pathData(points)}"/>${key}`;
    }),
  ];
  const level = mark ? up.place(mark.y) : NaN;
  if (mark && level > top + 14 && level < bottom)
    parts.push(line("mark", [left, level], [right, level]), text(right - 8, level - 5, "end", mark.label));
  return figure(caption, SIZE, parts.join(""));
}
