import type { Dimensions } from "../../geometry/dimensions.ts";
import type { TransitionPoints } from "../../results/boundary-layer.ts";
import type { ElementForces } from "../../results/elements.ts";
import type { Swing } from "../../results/oscillation.ts";
import type { Result } from "../../results/result.ts";
import type { Separation } from "../../results/separation.ts";
import type { Harmonic } from "../../results/time-averages.ts";

/** A result in words, for the terminal and the report. */

/** A value that rounds to zero has no sign. */
export function fixed(value: number, digits: number): string {
  return value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

export function describeFlow({ mach, alpha, reynolds, options }: Result): string {
  const viscosity = reynolds ? `, Reynolds ${reynolds.toExponential().replace("+", "")}` : "";
  const flap = options.flap ? `, flap ${options.flap[1]} degrees at ${options.flap[0]}` : "";
  return `Mach ${mach}, alpha ${Number(alpha.toFixed(4))} degrees${flap}${viscosity}, ${options.model}${options.ncrit ? `, Ncrit ${options.ncrit}` : ""}`;
}

/** Lengths are percentages of the chord, and the area is in square chords. */
export function geometryTexts(
  geometry: Dimensions,
): Record<"thickness" | "camber" | "noseRadius" | "area" | "baseHeight", string> {
  const { thickness, thicknessPosition, camber, camberPosition, noseRadius, area, baseHeight } = geometry;
  const percent = (value: number, digits: number): string => `${Number((100 * value).toPrecision(digits))}%`;
  const peak = (value: number, at: number | null): string =>
    at === null ? "none" : `${fixed(100 * value, 2)}% at ${fixed(100 * at, 1)}%`;
  return {
    thickness: peak(thickness, thicknessPosition),
    camber: peak(camber, camberPosition),
    noseRadius: percent(noseRadius, 3),
    area: area.toPrecision(4),
    baseHeight: baseHeight === 0 ? "none" : percent(baseHeight, 3),
  };
}

export function describeGeometry(geometry: Dimensions): string {
  const { thickness, camber, noseRadius, area, baseHeight } = geometryTexts(geometry);
  return `Thickness ${thickness}, camber ${camber}, nose radius ${noseRadius}, area ${area}, base ${baseHeight}`;
}

export function describeRun({
  status,
  cycles,
  orders,
  seconds,
  cells,
  levels,
  backend,
  adapter,
  geometry,
  options,
}: Result): string[] {
  const outcome = {
    converged: "Converged in",
    "not-converged": "Not converged after",
    diverged: "Diverged after",
  };
  const unit = options.duration ? "time step" : "cycle";
  const drop = status === "diverged" || options.duration ? "" : ` (${orders.toFixed(1)} orders)`;
  return [
    ...(geometry ? [describeGeometry(geometry)] : []),
    `${cells.join("x")} cells on ${levels} ${levels === 1 ? "level" : "levels"}; ${backend === "gpu" ? `GPU (${adapter})` : "CPU"}`,
    `${outcome[status]} ${cycles} ${unit}${cycles === 1 ? "" : "s"}${drop}, ${seconds.toFixed(2)} s`,
  ];
}

function describeSeparation(separation: readonly Separation[], elements: Result["elements"] = []): string {
  if (separation.length === 0) return "none";
  const short = (value: number): number => Number(value.toPrecision(3));
  const sides = (["upper", "lower"] as const).flatMap((side) => {
    const found = separation.filter(({ surface }) => surface === side);
    const span = found.flatMap(({ y }) => y ?? []);
    if (span.length > 0)
      return `${side} surface, between y = ${short(Math.min(...span))} and ${short(Math.max(...span))}`;
    return found.map(
      ({ x, reattachment, element = -1 }) =>
        `${elements[element] ? `${elements[element].name}, ` : ""}${side} surface from x = ${short(x)} to ${reattachment === null ? "the trailing edge" : short(reattachment)}`,
    );
  });
  return sides.join("; ");
}

export function describeTransition({ upper, lower }: TransitionPoints): string {
  return `${fixed(upper, 3)} upper, ${fixed(lower, 3)} lower`;
}

export function describeSwing({ mean, range }: Swing): string {
  return `${fixed(mean, 4)} ± ${fixed(range / 2, 4)}`;
}

export function describeHarmonic({ amplitude, phase }: Harmonic): string {
  return `${fixed(amplitude, 4)}, ${phase < 0 ? "lagging" : "leading"} by ${Math.abs(phase).toFixed(1)}°`;
}

export function describeShare({ cl, cd, cm }: ElementForces): string {
  return `CL ${fixed(cl, 4)}, CD ${fixed(cd, 5)}, CM ${fixed(cm, 4)}`;
}

/** Labels and values. A diverged run has none. */
export function forceRows(result: Result): [label: string, value: string][] {
  const { cl, cd, cm, cdPressure, cdFriction, reynolds, yPlus, separation, cdInduced, spanEfficiency } =
    result;
  const { elements = [] } = result;
  const rows: [string, string | false | undefined][] = [
    ["CL", cl !== null && fixed(cl, 5)],
    ["CD", cd !== null && fixed(cd, 6)],
    ["CM", cm !== null && fixed(cm, 5)],
    ...(elements.length > 1 ? elements : []).map((own): [string, string] => [
      own.name.replace(/\p{Cc}/gu, " "),
      describeShare(own),
    ]),
    ["CD pressure", reynolds !== undefined && cdPressure !== null && fixed(cdPressure, 6)],
    ["CD base", result.cdBase ? fixed(result.cdBase, 6) : false],
    ["CD friction", reynolds !== undefined && cdFriction !== null && fixed(cdFriction, 6)],
    ["CD wave", result.cdWave ? fixed(result.cdWave, 6) : false],
    ["CD other than wave", Boolean(result.cdWave) && result.cdRest !== null && fixed(result.cdRest, 6)],
    ["CD induced", cdInduced !== undefined && fixed(cdInduced, 6)],
    ["Span efficiency", spanEfficiency?.toFixed(3)],
    ["Mass flow", result.throughflow?.massFlow.toPrecision(5)],
    ["Total pressure ratio", result.throughflow?.totalPressureRatio.toFixed(5)],
    ["Inlet Mach", result.throughflow?.inletMach.toFixed(4)],
    ["Exit Mach", result.throughflow?.exitMach.toFixed(4)],
    ["Mean CL", result.averages && fixed(result.averages.meanCl, 5)],
    ["Mean CD", result.averages && fixed(result.averages.meanCd, 6)],
    ["CL amplitude", result.averages && fixed(result.averages.clAmplitude, 5)],
    ["Strouhal number", result.averages?.strouhal?.toFixed(4)],
    ...(["cl", "cm"] as const).map((name): [string, string | undefined] => [
      `${name.toUpperCase()} harmonic`,
      result.averages?.harmonics && describeHarmonic(result.averages.harmonics[name]),
    ]),
    ...(["cl", "cd", "cm"] as const).map((name): [string, string | undefined] => [
      `${name.toUpperCase()} swing`,
      result.oscillation && describeSwing(result.oscillation[name]),
    ]),
    [
      "Transition",
      result.options.ncrit !== undefined && result.transition && describeTransition(result.transition),
    ],
    ["Largest y+", yPlus?.toFixed(2)],
    ["Separation", separation && describeSeparation(separation, result.elements)],
  ];
  return rows.filter((row): row is [string, string] => typeof row[1] === "string");
}
