import { linearAxis, logAxis, type Axis } from "./axis.ts";
import { cssColour, shadesOf, type Colour } from "./colours.ts";
import { escapeHtml, figure, pathData, type Point } from "./markup.ts";

export interface Series {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Named series get a legend, where those of one name share an entry. */
  readonly label?: string;
  /** By default, its place among the series. */
  readonly colour?: Colour;
  /** A full line unless it says otherwise. Points stand alone, and hollow. */
  readonly style?: "dashes" | "points";
  /** Against an axis on the right. */
  readonly right?: boolean;
  /** Marks each point, with an error bar that reaches this far either way. */
  readonly bars?: readonly number[];
  /** What each marked point says under the pointer, and the `data-point` that a page knows it by. */
  readonly targets?: readonly { readonly title: string; readonly id?: string }[];
}

/** A ring round a place, with a few words beside it. */
export interface Note {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  readonly colour: Colour;
}

export interface LinePlot {
  readonly caption: string;
  readonly xLabel: string;
  readonly series: readonly Series[];
  /** Whether y grows downward, as Cp does. */
  readonly inverted?: boolean;
  readonly logarithmic?: boolean;
  /** The legend stands below the plot, from its left edge if this is set. */
  readonly legendOnLeft?: boolean;
  /** A level to mark, if the data come near it. */
  readonly mark?: { readonly y: number; readonly label: string };
  readonly notes?: readonly Note[];
  /** Further values that the x axis must reach. */
  readonly reach?: readonly number[];
}

/** Lengths are in pixels. */
const SIZE: Point = [480, 300];
const MARGIN = { left: 58, right: 18, top: 10, bottom: 38 };
const TICK_SPACING = { across: 75, up: 42 };
/** The width of a letter is a generous mean, since text cannot be measured here. */
const TEXT = { size: 11, letter: 6.6, line: 16 };
const KEY_WIDTH = 24;
const RADIUS = { point: 3, ring: 7, target: 11 };
/** Longer series are thinned: a plot has no more pixels than this. */
const MOST_POINTS = 4000;

/** The attribute is for programs that do not know the style. */
function inked(colour: Colour, parts: readonly string[]): string {
  return `<g color="${shadesOf(colour)[0]}" style="color:${cssColour(colour)}">${parts.join("")}</g>`;
}

const at = ([x, y]: Point, prefix = ""): string =>
  `${prefix}x="${x.toFixed(1)}" ${prefix}y="${y.toFixed(1)}"`;

function path(points: readonly Point[], width: number, dashed = false): string {
  const dashes = dashed ? ' stroke-dasharray="5 4"' : "";
  return `<path fill="none" stroke="currentColor" stroke-width="${width}"${dashes} d="${pathData(points)}"/>`;
}

function circle(centre: Point, radius: number, fill = "none"): string {
  return `<circle ${at(centre, "c")} r="${radius}" fill="${fill}" stroke="currentColor"/>`;
}

function text(place: Point, anchor: string, words: string): string {
  return `<text ${at(place)} text-anchor="${anchor}" fill="currentColor">${escapeHtml(words)}</text>`;
}

function drawSeries({ x, y, style, bars, targets }: Series, across: Axis, up: Axis): string[] {
  const place = (n: number, offset = 0): Point => [across.place(x[n]), up.place(y[n] + offset)];
  const stride = Math.ceil(x.length / MOST_POINTS);
  const drawn = [...x.keys()].filter((n) => n % stride === 0 || n === x.length - 1);
  const markOf = (n: number): string => {
    const bar = bars?.[n] ? path([place(n, -bars[n]), place(n, bars[n])], 1) : "";
    const mark = bar + circle(place(n), RADIUS.point, style === "points" ? "none" : "currentColor");
    const { title, id } = targets?.[n] ?? {};
    if (!title) return mark;
    const target = `<circle ${at(place(n), "c")} r="${RADIUS.target}" fill="currentColor" fill-opacity="0"/>`;
    return `<g class="mark"${id ? ` data-point="${escapeHtml(id)}"` : ""}><title>${escapeHtml(title)}</title>${mark}${target}</g>`;
  };
  const line = drawn.map((n) => place(n));
  return [
    ...(style === "points" || line.length === 0 ? [] : [path(line, style ? 1.3 : 1.8, style === "dashes")]),
    ...(bars || style === "points" ? drawn.map(markOf) : []),
  ];
}

/** Rows of entries from `top` down, clear of the curves. */
function legend({ series, legendOnLeft }: LinePlot, [width, top]: Point): { body: string; height: number } {
  const room = width - MARGIN.left - MARGIN.right;
  const letters = Math.floor((room - KEY_WIDTH) / TEXT.letter);
  const rows: { left: number; entries: ((start: Point) => string)[] }[] = [];
  series.forEach(({ label, colour, style }, index) => {
    if (!label || series.findIndex((other) => other.label === label) < index) return;
    const words = label.length > letters ? `${label.slice(0, letters - 1)}…` : label;
    const length = KEY_WIDTH + TEXT.letter * (words.length + 2);
    if (length > (rows.at(-1)?.left ?? 0)) rows.push({ left: room, entries: [] });
    const row = rows[rows.length - 1];
    const offset = room - row.left;
    row.left -= length;
    row.entries.push(([x, y]) => {
      const [from, to] = [0, KEY_WIDTH - 6].map((along): Point => [x + offset + along, y - 4]);
      const key =
        style === "points" ? circle([from[0] + 9, from[1]], RADIUS.point) : path([from, to], 1.8, !!style);
      return inked(colour ?? index, [key]) + text([to[0] + 6, y], "start", words);
    });
  });
  const body = rows.flatMap(({ left, entries }, n) =>
    entries.map((entry) =>
      entry([MARGIN.left + (legendOnLeft ? 0 : Math.max(0, left) / 2), top + TEXT.line * n + TEXT.size]),
    ),
  );
  return { body: `<g class="legend">${body.join("")}</g>`, height: TEXT.line * rows.length };
}

export interface Drawing {
  /** The inside of an SVG picture, which needs no style sheet. */
  readonly body: string;
  /** With the legend. */
  readonly height: number;
  /** From values to pixels. */
  place(x: number, y: number): Point;
}

export function drawPlot(plot: LinePlot, size = SIZE): Drawing {
  const { xLabel, series, inverted, logarithmic, mark, notes = [], reach = [] } = plot;
  const twoSided = series.some(({ right }) => right);
  const { left, top } = MARGIN;
  const [right, bottom] = [size[0] - (twoSided ? left : MARGIN.right), size[1] - MARGIN.bottom];
  const across = linearAxis([...series.flatMap(({ x }) => x), ...reach], [left, right], TICK_SPACING.across);
  const [up, upRight] = [false, true].map((side) =>
    (logarithmic ? logAxis : linearAxis)(
      series
        .filter(({ right = false }) => right === side)
        .flatMap(({ y, bars }) => (bars ? y.flatMap((value, n) => [value - bars[n], value + bars[n]]) : y)),
      inverted ? [top, bottom] : [bottom, top],
      TICK_SPACING.up,
    ),
  );
  const level = (y: number): Point[] => [left, right].map((x) => [x, y]);
  const upright = (x: number): Point[] => [top, bottom].map((y) => [x, y]);
  const marked = mark ? up.place(mark.y) : NaN;
  const inView = mark && marked > top && marked < bottom;
  const keyed: Series[] = inView
    ? [{ x: [], y: [], label: mark.label, colour: "muted", style: "dashes" }]
    : [];
  const key = legend({ ...plot, series: [...series, ...keyed] }, size);
  const parts = [
    inked(
      "rule",
      [...across.ticks.map(({ at }) => upright(at)), ...up.ticks.map(({ at }) => level(at))].map((ends) =>
        path(ends, 1),
      ),
    ),
    inked("muted", [
      ...across.ticks.map((tick) => text([tick.at, bottom + 15], "middle", tick.text)),
      ...up.ticks.map((tick) => text([left - 6, tick.at + 4], "end", tick.text)),
      ...(twoSided ? upRight.ticks.map((tick) => text([right + 6, tick.at + 4], "start", tick.text)) : []),
      text([(left + right) / 2, bottom + 31], "middle", xLabel),
      inView ? path(level(marked), 1, true) : "",
      key.body,
    ]),
    ...series.map((each, index) =>
      inked(each.colour ?? index, drawSeries(each, across, each.right ? upRight : up)),
    ),
    ...notes.map(({ x, y, label, colour }) => {
      const [along, height] = [across.place(x), up.place(y)];
      // Lift and drag rise to the right, so there is room above on the left.
      const side = along - left > TEXT.letter * label.length ? -1 : 1;
      const place: Point = [along + side * (RADIUS.ring + 3), Math.max(TEXT.size, height - 5)];
      const words = label ? text(place, side < 0 ? "end" : "start", label) : "";
      return `<g pointer-events="none">${inked(colour, [circle([along, height], RADIUS.ring), words])}</g>`;
    }),
  ];
  return {
    body: `<g font-family="system-ui, sans-serif" font-size="${TEXT.size}">${parts.join("")}</g>`,
    height: size[1] + key.height,
    place: (x, y) => [across.place(x), up.place(y)],
  };
}

export function linePlot(plot: LinePlot): string {
  const { body, height } = drawPlot(plot);
  return figure(plot.caption, [SIZE[0], height], body);
}

/** A plot as an SVG file, on white and under its caption. */
export function plotFile(plot: LinePlot): string {
  const [width, heading] = [720, 28];
  const { body, height } = drawPlot(plot, [width, 440]);
  const whole = heading + height + 8;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${whole}" viewBox="0 0 ${width} ${whole}">`,
    `<rect width="${width}" height="${whole}" fill="#fff"/>`,
    `<text x="${MARGIN.left}" y="22" font-family="system-ui, sans-serif" font-size="14" font-weight="600">${escapeHtml(plot.caption)}</text>`,
    `<g transform="translate(0 ${heading})">${body.replace(/ style="[^"]*"/g, "")}</g></svg>\n`,
  ].join("\n");
}
