// Line-and-marker plots as SVG, for the docs.

export interface Series {
  /** Series with one label share a colour, and one entry in the legend. */
  readonly label: string;
  readonly style: "line" | "markers";
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface Axis {
  readonly label: string;
  /** From the left or bottom to the right or top, so a Cp axis is [1, -1.5]. By default, the data's. */
  readonly range?: readonly [number, number];
}

export interface Panel {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

export interface Figure {
  readonly title: string;
  readonly panels: readonly Panel[];
  readonly columns: number;
  /** Whose data it shows. */
  readonly credit?: string;
}

const PANEL = { width: 300, height: 250, left: 58, right: 14, top: 26, bottom: 42 } as const;
const HEADER = 52;
const FOOTER = 24;
/** Okabe and Ito's colours, which stay distinct with colour blindness. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const TICKS = 6;

const round = (value: number): number => Math.round(10 * value) / 10;

function text(x: number, y: number, words: string, attributes = 'text-anchor="middle"'): string {
  const safe = words.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${safe}</text>`;
}

/** An axis laid from pixel `start` to pixel `end`, with ticks at multiples of 1, 2 or 5 times a power of ten. */
function scale(
  axis: Axis,
  values: number[],
  start: number,
  end: number,
): { at(value: number): number; ticks: number[] } {
  const [from, to] = axis.range ?? [Math.min(...values), Math.max(...values)];
  const extent = to - from || 1;
  const decade = 10 ** Math.floor(Math.log10(Math.abs(extent) / TICKS));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade * TICKS >= Math.abs(extent)) ?? 10);
  const first = Math.ceil(Math.min(from, to) / step - 1e-9);
  const last = Math.floor(Math.max(from, to) / step + 1e-9);
  return {
    at: (value) => round(start + ((end - start) * (value - from)) / extent),
    ticks: Array.from({ length: last - first + 1 }, (_, n) => Number(((first + n) * step).toPrecision(12))),
  };
}

function draw(style: Series["style"], points: readonly (readonly number[])[], colour: string): string {
  if (style === "line")
    return `<polyline fill="none" stroke="${colour}" stroke-width="1.5" points="${points.join(" ")}"/>`;
  const circles = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.3"/>`);
  return `<g fill="none" stroke="${colour}">${circles.join("")}</g>`;
}

function drawPanel(panel: Panel, colourOf: (label: string) => string): string[] {
  const [left, right, top, bottom] = [
    PANEL.left,
    PANEL.width - PANEL.right,
    PANEL.top,
    PANEL.height - PANEL.bottom,
  ];
  const values = (axis: "x" | "y"): number[] => panel.series.flatMap((series) => series[axis]);
  const [x, y] = [scale(panel.x, values("x"), left, right), scale(panel.y, values("y"), bottom, top)];
  const grid = [
    ...x.ticks.map((tick) => `M${x.at(tick)} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${y.at(tick)}H${right}`),
  ];
  const box = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  return [
    `<path stroke="#e4e4e4" d="${grid.join("")}"/><rect ${box} fill="none" stroke="#555"/>`,
    ...x.ticks.map((tick) => text(x.at(tick), bottom + 15, String(tick))),
    ...y.ticks.map((tick) => text(left - 5, y.at(tick) + 4, String(tick), 'text-anchor="end"')),
    text((left + right) / 2, top - 7, panel.title),
    text((left + right) / 2, bottom + 31, panel.x.label),
    text(-(top + bottom) / 2, 14, panel.y.label, 'text-anchor="middle" transform="rotate(-90)"'),
    // An inner svg clips what lies outside the axes.
    `<svg ${box} viewBox="${left} ${top} ${right - left} ${bottom - top}">`,
    ...panel.series.map((series) => {
      const points = series.x.map((value, n) => [x.at(value), y.at(series.y[n])]);
      return draw(series.style, points, colourOf(series.label));
    }),
    "</svg>",
  ];
}

export function plotSvg({ title, panels, columns, credit }: Figure): string {
  const styles = new Map(
    panels.flatMap(({ series }) => series.map(({ label, style }) => [label, style] as const)),
  );
  const colourOf = (label: string): string => COLOURS[[...styles.keys()].indexOf(label) % COLOURS.length];
  const width = columns * PANEL.width;
  const height = HEADER + Math.ceil(panels.length / columns) * PANEL.height + FOOTER;
  let place: number = PANEL.left;
  const legend = [...styles].map(([label, style]) => {
    const from = place;
    place += 50 + 6.5 * label.length;
    const points = (style === "line" ? [0, 20] : [10]).map((offset) => [from + offset, 38]);
    return draw(style, points, colourOf(label)) + text(from + 26, 42, label, "");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(PANEL.left, 22, title, 'font-size="15" font-weight="bold"'),
    ...legend,
    ...panels.flatMap((panel, n) => [
      `<g transform="translate(${(n % columns) * PANEL.width} ${HEADER + Math.floor(n / columns) * PANEL.height})">`,
      ...drawPanel(panel, colourOf),
      "</g>",
    ]),
    text(PANEL.left, height - 9, credit ?? "", 'font-size="11" fill="#555"'),
    "</svg>\n",
  ].join("\n");
}
