import { extent, nice, range, ticks } from "d3-array";
import { contours } from "d3-contour";
import { COLOUR_MAPS } from "./colours.ts";
import { figure, pathData, shortNumber, type Point } from "./markup.ts";
import { levelLines, type Patchwork } from "./patchwork.ts";

/** Values on a curved, structured sheet of nodes, seen flat. */
export interface Sheet {
  readonly size: readonly [columns: number, rows: number];
  place(column: number, row: number): Point;
  value(column: number, row: number): number;
}

export interface ContourPlot {
  readonly caption: string;
  readonly sheet: Sheet | Patchwork;
  /** What must be in view, in the sheet's coordinates with y up. */
  readonly view: readonly Point[];
  readonly wide?: boolean;
  /** The values that the colours span; by default, those in view. */
  readonly span?: readonly [number, number];
  /** A level to draw as a line. */
  readonly line?: number;
  /** By default, those of the Mach number. */
  readonly colours?: (share: number) => string;
}

const BANDS = 24;
const LEGEND_WIDTH = 76;
/** Finer sheets are thinned to about this many nodes each way, which keeps the file small. */
const MOST_NODES = 520;

function thinned(count: number): number[] {
  return [...range(0, count - 1, Math.ceil(count / MOST_NODES)), count - 1];
}

function fitView(view: readonly Point[], [width, height]: Point): (point: Point) => Point {
  const [[left = 0, right = 1], [bottom = 0, top = 1]] = [0, 1].map((axis) =>
    extent(view, (point) => point[axis]),
  );
  const scale = Math.min(width / (right - left), height / (top - bottom));
  return ([x, y]) => [
    width / 2 + scale * (x - (left + right) / 2),
    height / 2 - scale * (y - (bottom + top) / 2),
  ];
}

function legend(levels: readonly number[], colour: (band: number) => string, [left, height]: Point): string {
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const place = (value: number): number => height - 8 - ((height - 16) * (value - low)) / (high - low);
  const bands = levels.slice(1).map((level, band) => {
    const box = `x="${left + 12}" y="${place(level).toFixed(1)}" width="14" height="${(place(levels[band]) - place(level) + 0.5).toFixed(1)}"`;
    return `<rect ${box} fill="${colour(band)}"/>`;
  });
  const labels = ticks(low, high, 7).map(
    (value) => `<text x="${left + 32}" y="${(place(value) + 4).toFixed(1)}">${shortNumber(value)}</text>`,
  );
  return [...bands, ...labels].join("");
}

/** The values in view, and for any level its closed outlines or its open lines, in pixels. */
interface Tracer {
  readonly seen: readonly number[];
  lines(level: number, closed: boolean): Point[][];
}

function patchworkTracer(
  patchwork: Patchwork,
  toPixels: (point: Point) => Point,
  [width, height]: Point,
): Tracer {
  const place = (vertex: number): Point => toPixels(patchwork.place(vertex));
  const reaches = (pixels: readonly Point[]): boolean =>
    [width, height].every(
      (size, axis) => pixels.some((pixel) => pixel[axis] >= 0) && pixels.some((pixel) => pixel[axis] <= size),
    );
  const triangles = patchwork.triangles.filter((corners) => reaches(corners.map(place)));
  return {
    seen: triangles.flat().map(patchwork.value),
    lines: levelLines({ ...patchwork, triangles, place }),
  };
}

/** Contours are found in index space, and carried to the picture by the mesh. */
function sheetTracer(sheet: Sheet, toPixels: (point: Point) => Point, [width, height]: Point): Tracer {
  const [columns, rows] = sheet.size.map(thinned);
  const values = rows.flatMap((row) => columns.map((column) => sheet.value(column, row)));
  const pixels = rows.flatMap((row) => columns.map((column) => toPixels(sheet.place(column, row))));
  const seen = values.filter(
    (_, n) => pixels[n][0] >= 0 && pixels[n][0] <= width && pixels[n][1] >= 0 && pixels[n][1] <= height,
  );
  // d3 puts node n at n + 1/2, and closes its rings half a node outside the sheet.
  const clamp = (index: number, count: number): number => Math.min(Math.max(index - 0.5, 0), count - 1);
  const carry = ([column, row]: number[]): Point => {
    const [u, v] = [clamp(column, columns.length), clamp(row, rows.length)];
    const [i, j] = [Math.floor(u), Math.floor(v)];
    // A contour crosses cells on their edges, so at most one index has a fraction.
    const [a, b] = [pixels[i + columns.length * j], pixels[Math.ceil(u) + columns.length * Math.ceil(v)]];
    const share = Math.max(u - i, v - j);
    return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
  };
  const generator = contours().size([columns.length, rows.length]);
  const rings = (level: number): number[][][] => generator.contour(values, level).coordinates.flat();
  const isInside = ([column, row]: number[]): boolean =>
    column > 0 && column < columns.length && row > 0 && row < rows.length;
  const stretches = (ring: number[][]): number[][][] => {
    const ends = [-1, ...ring.flatMap((point, n) => (isInside(point) ? [] : [n])), ring.length];
    return ends
      .slice(1)
      .map((end, n) => ring.slice(ends[n] + 1, end))
      .filter((stretch) => stretch.length > 1);
  };
  return {
    seen,
    lines: (level, closed) =>
      (closed ? rings(level) : rings(level).flatMap(stretches)).map((run) => run.map(carry)),
  };
}

/** Filled contours. */
export function contourPlot({
  caption,
  sheet,
  view,
  wide,
  span,
  line,
  colours = COLOUR_MAPS.mach,
}: ContourPlot): string {
  const size: Point = wide ? [984 - LEGEND_WIDTH, 520] : [480 - LEGEND_WIDTH, 360];
  const [width, height] = size;
  const toPixels = fitView(view, size);
  const { seen, lines } =
    "triangles" in sheet ? patchworkTracer(sheet, toPixels, size) : sheetTracer(sheet, toPixels, size);
  const [least = 0, most = 1] = span ?? extent(seen);
  const levels = ticks(...nice(least, Math.max(most, least + 1e-6), BANDS), BANDS);
  const colour = (band: number): string => colours((band + 0.5) / (levels.length - 1));
  const bands = levels.slice(0, -1).map((level, band) => {
    const outline = lines(band === 0 ? -Number.MAX_VALUE : level, true).map((ring) => `${pathData(ring)}Z`);
    return `<path fill="${colour(band)}" stroke="${colour(band)}" d="${outline.join("")}"/>`;
  });
  const marked = (line === undefined ? [] : lines(line, false)).map(
    (run) => `<path class="level" d="${pathData(run)}"/>`,
  );
  const picture = `<svg class="bands" width="${width}" height="${height}">${[...bands, ...marked].join("")}</svg>`;
  return figure(
    caption,
    [width + LEGEND_WIDTH, height],
    picture + legend(levels, colour, [width, height]),
    wide,
  );
}
