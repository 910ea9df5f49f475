/** The lines of each plot, from a run and from those that it is compared with. */
import { groups, least, minIndex } from "d3-array";
import type { Series } from "../../io/report/line-plot.ts";
import { criticalCp } from "../../io/report/pictures.ts";
import type { ViscousName } from "../../results/surface.ts";
import type { Columns } from "../files/columns.ts";
import type { Moment, Report } from "../messages.ts";
import type { MeasuredCp } from "./cp-file.ts";
import { sidesAt, stretchesOf } from "./wall.ts";

/** Its x ascends. */
export type Line = Series & Required<Pick<Series, "label" | "colour">>;
type Style = Omit<Line, "x" | "y">;

export interface Compared {
  readonly report?: Report;
  /** Of a wing's section. */
  readonly station: number;
  /** What the plot of the boundary layer shows, and where the velocity profiles are taken, in chords. */
  readonly layerValue?: ViscousName;
  readonly place?: number;
  /** Of a time-accurate run that is being played back. */
  readonly moment?: Moment;
  readonly pinned: readonly (Style & { readonly report: Report })[];
  readonly measured: readonly (MeasuredCp & Pick<Style, "colour">)[];
  /** Histories, span loadings and profiles from files. */
  readonly tables: readonly (Style & { readonly columns: Columns })[];
}

const SIDES = { upper: { label: "Upper", colour: 0 }, lower: { label: "Lower", colour: 1 } };

/** No Cp axis need reach a critical value that is this much further out than the flow's own suction. */
const CRITICAL_REACH = 1;
/** A file's profile shows when the place that is chosen is within this many chords of it. */
const SAME_PLACE = 0.11;
const ELLIPSE_STEPS = 32;
/** The share of a history in time that is left out, as the forces of an impulsive start would dwarf the rest. */
const IMPULSE_SHARE = 0.05;

/** The stroke in hand and the two before it make at least one whole loop. */
const LOOP_STROKES = 3;

/** The rows of each table that has both columns, as points. `where` picks among them. */
function tableLines(
  { tables }: Compared,
  across: string,
  up: string,
  where?: (columns: Columns, row: number) => boolean,
): Line[] {
  return tables.flatMap(({ columns, ...style }): Line[] => {
    const { [across]: x, [up]: y } = columns;
    if (!x || !y) return [];
    const rows = [...x.keys()].filter((row) => where?.(columns, row) ?? true).sort((a, b) => x[a] - x[b]);
    return [{ ...style, style: "points", x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) }];
  });
}

export function wallLines({ report, pinned, station, moment }: Compared, value: "cp" | ViscousName): Line[] {
  /** `style` takes the place of each side's or element's own. */
  const linesOf = ({ wall }: Pick<Report, "wall"> = {}, style?: Style): Line[] => {
    if (!wall) return [];
    if (wall[0].element !== undefined) {
      return wall.flatMap((cut, colour) =>
        stretchesOf(cut, cut[value]).map((stretch) => ({
          ...(style ?? { label: cut.element ?? "", colour }),
          ...stretch,
        })),
      );
    }
    return (["upper", "lower"] as const).flatMap((side) => {
      const { x, [value]: y } = sidesAt(wall, station)[side];
      return y ? [{ ...(style ?? SIDES[side]), x, y }] : [];
    });
  };
  return [
    ...pinned
      .flatMap(({ report, label, colour }) => linesOf(report, { label, colour }))
      // With no run on show, they have nothing to stand back from.
      .map((each): Line => ({ ...each, style: report && "dashes" })),
    ...linesOf(moment ?? report),
  ];
}

export function pressureLines(compared: Compared): Line[] {
  const lines = wallLines(compared, "cp");
  if (compared.report?.wall) {
    const critical = criticalCp(compared.report.mach);
    const inReach = lines.some(({ y }) => y.some((cp) => cp < critical + CRITICAL_REACH));
    if (inReach)
      lines.push({
        label: "Critical Cp",
        colour: "muted",
        style: "dashes",
        x: [0, 1],
        y: [critical, critical],
      });
  }
  const points = compared.measured.flatMap(({ name, runs, colour }) =>
    runs.map(({ x, cp }): Line => ({ label: name, colour, style: "points", x, y: cp })),
  );
  return [...lines, ...points];
}

/** The velocity against height on each surface, at the place that is chosen and the strip that is nearest to the station. */
export function profileLines(compared: Compared): Line[] {
  const { report, station, place = 0 } = compared;
  const { profiles = [], wall = [] } = report ?? {};
  const strip = minIndex(wall, (cut) => Math.abs(cut.station - station));
  const [, onStrip = []] = groups(profiles, ({ y }) => y)[strip] ?? [];
  const nearest = least(onStrip, ({ x }) => Math.abs(x - place));
  const isThere = ({ x = [] }: Columns, row: number): boolean => Math.abs(x[row] - place) < SAME_PLACE;
  const own = onStrip
    .filter(({ x }) => x === nearest?.x)
    .map(({ surface, heights, speeds }) => ({ ...SIDES[surface], x: heights, y: speeds }));
  return [
    ...own,
    ...[1, -1].flatMap((sign) =>
      tableLines(
        compared,
        "height",
        "speed",
        (columns, row) => isThere(columns, row) && columns.side?.[row] === sign,
      ),
    ),
  ];
}

/** Against the ellipse that carries the same lift. */
export function loadingLines(compared: Compared): Line[] {
  const { report, pinned } = compared;
  const given = tableLines(compared, "station", "load");
  const line = ({ spanLoading = [] }: Report, value: "load" | "cl", style: Style): Line => ({
    ...style,
    x: spanLoading.map(({ station }) => station),
    y: spanLoading.map((strip) => strip[value]),
  });
  if (!report?.spanLoading) return given;
  const angles = Array.from(
    { length: ELLIPSE_STEPS + 1 },
    (_, step) => (Math.PI * step) / (2 * ELLIPSE_STEPS),
  );
  const height = (4 * (report.cl ?? 0)) / Math.PI;
  return [
    ...pinned.map(({ report, label, colour }) => line(report, "load", { label, colour, style: "dashes" })),
    {
      label: "Elliptic",
      colour: "muted",
      style: "dashes",
      x: angles.map(Math.sin),
      y: angles.map((angle) => height * Math.cos(angle)),
    },
    line(report, "load", { label: "cl × chord / mean", colour: 0 }),
    line(report, "cl", { label: "cl", colour: 1 }),
    ...given,
  ];
}

function historyLine({ history, time, cycles }: Report, value: "residual" | "cl" | "cd", style: Style): Line {
  // A logarithmic axis has no place for the zero residual of an undisturbed stream.
  const entries = history.filter(({ residual }) => value !== "residual" || residual > 0);
  const step = time === undefined ? 1 : time / cycles;
  const shown = time === undefined ? entries : entries.filter(({ cycle }) => cycle > IMPULSE_SHARE * cycles);
  return { ...style, x: shown.map(({ cycle }) => step * cycle), y: shown.map((entry) => entry[value]) };
}

export function residualLines(compared: Compared): Line[] {
  const { report, pinned } = compared;
  return [
    ...tableLines(
      compared,
      report?.time ? "time" : "cycle",
      "residual",
      ({ residual = [] }, row) => residual[row] > 0,
    ),
    ...pinned.map(({ report, label, colour }) =>
      historyLine(report, "residual", { label, colour, style: "dashes" }),
    ),
    ...(report ? [historyLine(report, "residual", { label: "RMS density residual", colour: 0 })] : []),
  ];
}

export function forceLines({ report, moment }: Compared): Line[] {
  if (!report) return [];
  const shown = moment && moment.time > IMPULSE_SHARE * (report.time ?? 0) ? [moment] : [];
  return [
    historyLine(report, "cl", { label: "CL (left)", colour: 0 }),
    historyLine(report, "cd", { label: "CD (right)", colour: 1, right: true }),
    {
      label: "On show",
      colour: "text",
      style: "points",
      x: shown.map(({ time }) => time),
      y: shown.map(({ cl }) => cl),
    },
  ];
}

/** A force of a pitching run against its angle. A chart needs rising x, so each stroke is a line. */
export function loopLines({ report, moment, pinned }: Compared, value: "cl" | "cm"): Line[] {
  const strokesOf = ({ history }: Report): { rising: boolean; x: number[]; y: number[] }[] => {
    const points = history.flatMap(({ alpha, [value]: y = 0 }) => (alpha === undefined ? [] : [[alpha, y]]));
    const strokes: { rising: boolean; points: number[][] }[] = [];
    points.slice(1).forEach((point, n) => {
      const rising = point[0] > points[n][0];
      if (strokes.at(-1)?.rising !== rising) strokes.push({ rising, points: [points[n]] });
      strokes.at(-1)?.points.push(point);
    });
    return strokes.slice(-LOOP_STROKES).map(({ rising, points }) => {
      const ordered = rising ? points : points.toReversed();
      return { rising, x: ordered.map(([x]) => x), y: ordered.map(([, y]) => y) };
    });
  };
  const own = (report ? strokesOf(report) : []).map(({ rising, ...line }): Line => ({
    ...line,
    label: rising ? "Rising" : "Falling",
    colour: rising ? 0 : 1,
  }));
  if (own.length === 0) return [];
  return [
    ...pinned.flatMap(({ report, label, colour }) =>
      strokesOf(report).map(({ x, y }): Line => ({ x, y, label, colour, style: "dashes" })),
    ),
    ...own,
    {
      label: "On show",
      colour: "text",
      style: "points",
      x: moment ? [moment.alpha] : [],
      y: moment ? [moment[value]] : [],
    },
  ];
}
