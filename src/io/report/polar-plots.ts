/** The plots of polars, for the report and the app. */
import { groups } from "d3-array";
import { describePoint } from "../../case/sweep.ts";
import { polarPeaks } from "../../results/polar-peaks.ts";
import type { Result } from "../../results/result.ts";
import { AXES, curvesAlong, dragDivergences, isSwept, type Axis } from "../../results/sweep-curves.ts";
import { curveLabel } from "../polar/summary.ts";
import type { PolarTable, PolarRow } from "../polar/table.ts";
import { fixed } from "../result/summary.ts";
import type { Colour } from "./colours.ts";
import type { LinePlot, Note, Series } from "./line-plot.ts";

/** Points that differ only along the axis of a plot, in order. */
export interface Curve {
  readonly label: string;
  readonly colour: Colour;
  readonly points: readonly Result[];
}

/** What is drawn beside a polar's own points. */
export interface PolarOverlays {
  readonly curves: readonly Curve[];
  readonly tables: readonly (PolarTable & { readonly colour: Colour })[];
}

const QUANTITIES = {
  alpha: { label: "alpha, degrees", of: ({ alpha }) => alpha },
  mach: { label: "Mach", of: ({ mach }) => mach },
  reynolds: { label: "log10 Reynolds", of: ({ reynolds }) => reynolds && Math.log10(reynolds) },
  flap: { label: "flap, degrees", of: ({ flap }) => flap },
  cl: { label: "CL", of: ({ cl }) => cl },
  cd: { label: "CD", of: ({ cd }) => cd },
  cm: { label: "CM", of: ({ cm }) => cm },
  cdWave: { label: "CD wave", of: ({ cdWave }) => cdWave },
} satisfies Record<keyof PolarRow, { label: string; of(row: PolarRow): number | null | undefined }>;
type Quantity = keyof typeof QUANTITIES;

/** The axes that some points are swept along; the incidence if there is none. */
export function axesOf(points: readonly Result[]): Axis[] {
  const swept = AXES.filter((axis) => isSwept(axis, points));
  return swept.length > 0 ? swept : ["incidence"];
}

/** One for each value of whatever else is swept. `name` leads their labels. */
export function curvesOf(axis: Axis, points: readonly Result[], name = ""): Omit<Curve, "colour">[] {
  return curvesAlong(axis, points).map((curve) => ({
    label: [name, curveLabel(points, curve[0], axis)].filter(Boolean).join(": "),
    points: curve,
  }));
}

function valueOf(name: Quantity, row: PolarRow): number {
  return QUANTITIES[name].of(row) ?? NaN;
}

const rowOf = (point: Result): PolarRow => ({ ...point, flap: point.options.flap?.[1] });

/** A line through the converged points. The others stand hollow, off the line. */
function solvedSeries(
  { label, colour, points }: Curve,
  [x, y]: readonly Quantity[],
  idOf?: (point: Result) => string | undefined,
): Series[] {
  const band = (["alpha", "cl", "cd", "cm"] as const).find((name) => name === y);
  const drawn = points.filter((point) =>
    Number.isFinite(valueOf(x, rowOf(point)) + valueOf(y, rowOf(point))),
  );
  return groups(drawn, ({ status }) => status === "converged")
    .sort(([converged]) => (converged ? -1 : 1))
    .map(([converged, members]) => ({
      label,
      colour,
      style: converged ? undefined : "points",
      x: members.map((point) => valueOf(x, rowOf(point))),
      y: members.map((point) => valueOf(y, rowOf(point))),
      bars: members.map(({ errorEstimate }) => (band && errorEstimate?.[band]?.band) ?? 0),
      targets: members.map((point) => ({
        id: idOf?.(point),
        title: `${label && `${label}\n`}${describePoint(point.options)}: CL ${fixed(point.cl ?? 0, 4)}, CD ${fixed(point.cd ?? 0, 5)} (${point.status})`,
      })),
    }));
}

/** A table shows along an axis if it has a curve along it. One of forces alone is taken for a sweep of angles. */
function tableSeries(
  table: PolarOverlays["tables"][number],
  along: Quantity,
  [x, y]: readonly Quantity[],
): Series[] {
  const held = (["alpha", "mach", "reynolds", "flap"] as const).filter((name) => name !== along);
  const curves = table.computed ? groups(table.rows, (row) => held.map((name) => row[name]).join()) : [];
  const varies = (rows: readonly PolarRow[]): boolean =>
    rows.some((row) => row[along] !== rows[0][along]) ||
    (along === "alpha" && rows.every((row) => row.alpha === undefined));
  return (table.computed ? curves.map(([, rows]) => rows) : [table.rows])
    .filter(varies)
    .flatMap((rows): Series[] => {
      const drawn = rows
        .filter((row) => Number.isFinite(valueOf(x, row) + valueOf(y, row)))
        .sort((a, b) => valueOf(along, a) - valueOf(along, b) || 0);
      const [xs, ys] = [x, y].map((name) => drawn.map((row) => valueOf(name, row)));
      const style = table.computed ? "dashes" : "points";
      return drawn.length > 0 ? [{ label: table.name, colour: table.colour, style, x: xs, y: ys }] : [];
    });
}

/** Maximum lift wherever CL is plotted against the incidence, and drag divergence on the drag rise. */
function notesOn({ colour, points }: Curve, [x, y]: readonly Quantity[]): Note[] {
  if (y === "cl") {
    const [{ cl = null } = {}] = polarPeaks(points).maximumLift;
    const peak = cl === null ? undefined : points.find((point) => point.cl === cl);
    return peak
      ? [{ x: valueOf(x, rowOf(peak)), y: Number(cl), label: `CL max ${fixed(Number(cl), 3)}`, colour }]
      : [];
  }
  const [{ mach = null } = {}] = y === "cd" && x === "mach" ? dragDivergences(points) : [];
  if (mach === null) return [];
  const sound = points.filter(({ status }) => status === "converged");
  const next = sound.findIndex((point) => point.mach >= mach);
  const [below, above] = [sound[next - 1], sound[next]];
  const share = (mach - below.mach) / (above.mach - below.mach);
  const cd = Number(below.cd) + share * (Number(above.cd) - Number(below.cd));
  return [{ x: mach, y: cd, label: `Divergence, M ${fixed(mach, 3)}`, colour }];
}

/** Lift, drag, moment, and the drag polar or the wave drag. `idOf` names the points that can be clicked. */
export function polarPlots(
  axis: Axis,
  { curves, tables }: PolarOverlays,
  idOf?: (point: Result) => string | undefined,
): LinePlot[] {
  const along = axis === "incidence" ? "alpha" : axis;
  const steered =
    axis !== "incidence" &&
    curves.length > 0 &&
    curves.every(({ points }) => points[0].options.cl !== undefined);
  const plots: [name: string, x: Quantity, y: Quantity][] = [
    steered ? ["Angle of attack", along, "alpha"] : ["Lift", along, "cl"],
    [axis === "mach" ? "Drag rise" : "Drag", along, "cd"],
    ["Moment", along, "cm"],
    axis === "incidence" ? ["Drag polar", "cd", "cl"] : ["Wave drag", along, "cdWave"],
  ];
  return plots.map(([name, ...shown]) => ({
    caption: shown[1] === "alpha" ? `${name}, degrees` : `${name}, ${QUANTITIES[shown[1]].label}`,
    xLabel: QUANTITIES[shown[0]].label,
    legendOnLeft: true,
    series: [
      ...curves.flatMap((curve) => solvedSeries(curve, shown, idOf)),
      ...tables.flatMap((table) => tableSeries(table, along, shown)),
    ],
    notes: curves.flatMap((curve) => notesOn(curve, shown)),
  }));
}
