import { extent, groups, mean, minIndex } from "d3-array";
import { timePlanOf } from "../../case/time-options.ts";
import type { Result } from "../../results/result.ts";
import { VISCOUS_NAMES, type ViscousName } from "../../results/surface.ts";
import { linePlot, type Series } from "./line-plot.ts";
import { shortNumber } from "./markup.ts";
import { criticalCp } from "./pictures.ts";

/** A loop round a section, split at its nose. `up` is the height of each point. */
export function sides(x: readonly number[], up: readonly number[], values: readonly number[]): Series[] {
  const nose = minIndex(x);
  if (nose === 0 || nose === x.length - 1) return [{ x, y: values }];
  const height = (range: number[]): number => mean(up.slice(...range)) ?? 0;
  return [[0, nose + 1], [nose]]
    .sort((a, b) => height(b) - height(a))
    .map((range, index) => ({
      x: x.slice(...range),
      y: values.slice(...range),
      label: index === 0 ? "upper" : "lower",
    }));
}

/** The centres of the wall's faces stop short of a unit chord's ends by less than this. */
const CHORD_SLACK = 0.05;

const CAPTIONS: Record<ViscousName, string> = {
  cf: "Skin friction coefficient",
  stanton: "Stanton number",
  displacementThickness: "Displacement thickness",
  momentumThickness: "Momentum thickness",
  shapeFactor: "Shape factor",
  amplification: "Amplification, N",
};

/** Other runs and measurements, against x/c: at a wing's station, or with none on a section. */
export type CpOverlays = (station?: number) => Series[];

/** Overlays are in chords, and a section's surface in its own units. */
function alongChord(series: readonly Series[], x: readonly number[]): Series[] {
  const [nose = 0, tail = 1] = extent(x);
  const inChords = Math.abs(nose) + Math.abs(tail - 1) < CHORD_SLACK;
  return series.map((each) =>
    inChords ? each : { ...each, x: each.x.map((share) => nose + share * (tail - nose)) },
  );
}

export function surfacePlots({ surface, elements = [], mach }: Result, overlays?: CpOverlays): string[] {
  if (!surface || surface.z) return [];
  const { x, y, cp, element } = surface;
  const curves = (values: readonly number[]): Series[] =>
    element
      ? elements.map(({ name }, own) => {
          const isOwn = (_: number, face: number): boolean => element[face] === own;
          return { x: x.filter(isOwn), y: values.filter(isOwn), label: name };
        })
      : sides(x, y, values);
  const mark = { y: criticalCp(mach), label: "critical" };
  return [
    linePlot({
      caption: "Pressure coefficient",
      xLabel: "x",
      series: [...curves(cp), ...alongChord(overlays?.() ?? [], x)],
      inverted: true,
      mark,
    }),
    ...VISCOUS_NAMES.flatMap((name) =>
      surface[name]?.some(Boolean)
        ? linePlot({ caption: CAPTIONS[name], xLabel: "x", series: curves(surface[name]) })
        : [],
    ),
  ];
}

/** A plot for each place along the chord. A wing shows those of its middle station. */
export function layerPlots({ profiles = [], transitionLine, options }: Result): string[] {
  const { y } = profiles[profiles.length >> 1] ?? {};
  const places = groups(
    profiles.filter((profile) => profile.y === y),
    ({ x }) => x,
  );
  const plots = places.map(([x, pair]) =>
    linePlot({
      caption: `Height in the layer at x/c = ${shortNumber(x)}${y === undefined ? "" : `, y = ${shortNumber(y, 4)}`}`,
      xLabel: "velocity over the outer one",
      series: pair.map(({ speeds, heights, surface }) => ({ x: speeds, y: heights, label: surface })),
    }),
  );
  if (!transitionLine || !options.ncrit) return plots;
  const series = (["upper", "lower"] as const).map((label) => ({
    x: transitionLine.map((strip) => strip.y),
    y: transitionLine.map((strip) => strip[label]),
    label,
  }));
  return [linePlot({ caption: "Transition, x/c", xLabel: "y", series }), ...plots];
}

export function wingPlots({ spanLoading, cuts = [], mach }: Result, overlays?: CpOverlays): string[] {
  if (!spanLoading) return [];
  const x = spanLoading.map(({ station }) => station);
  const series = [
    { x, y: spanLoading.map(({ load }) => load), label: "load" },
    { x, y: spanLoading.map(({ cl }) => cl), label: "section lift" },
  ];
  const mark = { y: criticalCp(mach), label: "critical" };
  return [
    linePlot({ caption: "Span loading", xLabel: "share of the half span", series }),
    ...cuts.map((cut) =>
      linePlot({
        caption: `Cp at ${shortNumber(100 * cut.station, 3)}% of the half span`,
        xLabel: "x/c",
        series: [...sides(cut.x, cut.z, cut.cp), ...(overlays?.(cut.station) ?? [])],
        inverted: true,
        mark,
      }),
    ),
  ];
}

/** The loops of a pitching run. Earlier periods are drawn apart, to show whether the last has settled. */
export function loopPlots({ history, options }: Result): string[] {
  const time = timePlanOf(options);
  if (!time?.pitch || history.length < 2) return [];
  const first = Math.max(0, history.length - 1 - Math.round(time.pitch.period / time.step));
  const parts = [
    { entries: history.slice(first), label: "last period" },
    ...(first > 0 ? [{ entries: history.slice(0, first + 1), label: "earlier" }] : []),
  ];
  return (["cl", "cm"] as const).map((name) =>
    linePlot({
      caption: `${name.toUpperCase()} against the angle`,
      xLabel: "alpha, degrees",
      legendOnLeft: true,
      series: parts.toReversed().map(({ entries, label }) => ({
        label,
        x: entries.map(({ alpha = 0 }) => alpha),
        y: entries.map((entry) => entry[name] ?? 0),
      })),
    }),
  );
}

export function historyPlots({ history }: Result): string[] {
  if (history.length === 0) return [];
  const x = history.map(({ cycle }) => cycle);
  const plot = (caption: string, y: number[]): string =>
    linePlot({ caption, xLabel: "cycle", series: [{ x, y }] });
  return [
    plot(
      "Density residual, log10",
      history.map(({ residual }) => Math.log10(Math.max(residual, Number.MIN_VALUE))),
    ),
    plot(
      "CL history",
      history.map(({ cl }) => cl),
    ),
    plot(
      "CD history",
      history.map(({ cd }) => cd),
    ),
  ];
}
