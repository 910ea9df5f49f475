/** What the charts of a sweep show. */
import { describePoint, type SweepPoint } from "../../case/sweep.ts";
import { curveLabel } from "../../io/polar/summary.ts";
import type { Result } from "../../results/result.ts";
import { curvesAlong, type Axis } from "../../results/sweep-curves.ts";
import { fixed } from "../format.ts";
import type { PolarState } from "../store.ts";
import type { ChartData } from "./chart.ts";

type Point = Pick<Result, "alpha" | "mach" | "reynolds"> &
  Partial<Pick<Result, "cl" | "cd" | "cm" | "cdWave" | "options"> & Pick<SweepPoint, "flap">>;

const VALUES = {
  alpha: { label: "Alpha", of: ({ alpha }) => alpha },
  mach: { label: "Mach", of: ({ mach }) => mach },
  reynolds: { label: "log10 Reynolds", of: ({ reynolds = 1 }) => Math.log10(reynolds) },
  flap: { label: "Flap angle", of: ({ options, flap = options?.flap }) => flap?.[1] ?? 0 },
  cl: { label: "CL", of: ({ cl }) => cl ?? NaN },
  cd: { label: "CD", of: ({ cd }) => cd ?? NaN },
  cm: { label: "CM", of: ({ cm }) => cm ?? NaN },
  cdWave: { label: "CD", of: ({ cdWave }) => cdWave ?? NaN },
} satisfies Record<string, { label: string; of(point: Point): number }>;
type ValueName = keyof typeof VALUES;

export const CHART_COUNT = 4;

/** Curves run along the incidence if that is swept, and else along the Mach number, Reynolds number or flap angle. */
function axisOf(points: readonly SweepPoint[]): Axis {
  const varies = (name: keyof SweepPoint): boolean =>
    points.some((point) => String(point[name]) !== String(points[0][name]));
  if (varies("alpha") || varies("cl")) return "incidence";
  return (["mach", "reynolds", "flap"] as const).find(varies) ?? "mach";
}

function chartsAlong(axis: Axis, targetsLift: boolean): [title: string, y: ValueName, x: ValueName][] {
  const x = axis === "incidence" ? "alpha" : axis;
  return [
    targetsLift && axis !== "incidence" ? ["Angle", "alpha", x] : ["Lift", "cl", x],
    [axis === "mach" ? "Drag rise" : "Drag", "cd", x],
    ["Moment", "cm", x],
    axis === "incidence" ? ["Drag polar", "cl", "cd"] : ["Wave drag", "cdWave", x],
  ];
}

function bandOf({ errorEstimate }: Result, name: ValueName): number {
  const banded = name === "cl" || name === "cd" || name === "cm" || name === "alpha";
  return (banded ? errorEstimate?.[name]?.band : 0) ?? 0;
}

export function chartsOf({ points, results, chosen }: PolarState): { charts: ChartData[]; labels: string[] } {
  const axis = axisOf(points);
  const targetsLift = points[0]?.cl !== undefined;
  const places = new Map([...results].map(([index, result]) => [result, index]));
  const drawn = [...results]
    .sort(([a], [b]) => a - b)
    .flatMap(([, result]) => (result.cl === null ? [] : [result]));
  const curves = curvesAlong(axis, drawn);
  const charts = chartsAlong(axis, targetsLift).map(([title, y, x]) => ({
    title: `${title}, ${VALUES[y].label}`,
    x: VALUES[x].label,
    chosen,
    expected: targetsLift && x === "alpha" ? [] : points.map(VALUES[x].of).filter(Number.isFinite),
    curves: curves.map((curve) =>
      curve
        .map((result) => ({
          index: places.get(result) ?? 0,
          x: VALUES[x].of(result),
          y: VALUES[y].of(result),
          band: bandOf(result, y),
          converged: result.status === "converged",
          title: `${describePoint(result.options)}: CL ${fixed(result.cl, 4)}, CD ${fixed(result.cd, 5)} (${result.status})`,
        }))
        .filter((mark) => Number.isFinite(mark.x + mark.y)),
    ),
  }));
  return { charts, labels: curves.length > 1 ? curves.map(([first]) => curveLabel(drawn, first, axis)) : [] };
}
