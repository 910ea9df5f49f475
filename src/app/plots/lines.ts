/** The lines of each plot, from a run and from those that it is compared with. */
import { GAMMA } from "../../solver/constants.ts";
import type { Report } from "../messages.ts";
import type { MeasuredCp } from "./cp-file.ts";
import type { Line } from "./plot.ts";

export interface Pinned {
  readonly label: string;
  readonly colour: string;
  readonly report: Report;
}

export interface Compared {
  readonly report?: Report;
  readonly pinned: readonly Pinned[];
  readonly measured: readonly MeasuredCp[];
}

/** No Cp axis need reach a critical value that is this much further out than the flow's own suction. */
const CRITICAL_REACH = 1;

/** The pressure coefficient at which isentropic flow reaches the speed of sound. */
export function criticalCp(mach: number): number {
  const sonicPressure = ((2 + (GAMMA - 1) * mach ** 2) / (GAMMA + 1)) ** (GAMMA / (GAMMA - 1));
  return (2 * (sonicPressure - 1)) / (GAMMA * mach ** 2);
}

function wallLines({ report, pinned }: Compared, value: "cp" | "cf"): Line[] {
  const line = (from: Report | undefined, side: "upper" | "lower", label: string, colour: string): Line[] => {
    const { x, [value]: y } = from?.wall?.[side] ?? {};
    return x && y ? [{ label, colour, x, y }] : [];
  };
  return [
    ...pinned
      .flatMap(({ report, label, colour }) =>
        (["upper", "lower"] as const).flatMap((side) => line(report, side, label, colour)),
      )
      .map((each): Line => ({ ...each, mark: "dashes" })),
    ...line(report, "upper", "Upper", "first"),
    ...line(report, "lower", "Lower", "second"),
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
        mark: "dashes",
        x: [0, 1],
        y: [critical, critical],
      });
  }
  const points = compared.measured.flatMap(({ name, runs }) =>
    runs.map(({ x, cp }): Line => ({ label: name, colour: "text", mark: "points", x, y: cp })),
  );
  return [...lines, ...points];
}

export function frictionLines(compared: Compared): Line[] {
  return wallLines(compared, "cf");
}

function historyLine(
  { history }: Report,
  value: "residual" | "cl" | "cd",
  style: Omit<Line, "x" | "y">,
): Line {
  // A logarithmic axis has no place for the zero residual of an undisturbed stream.
  const entries = history.filter(({ residual }) => value !== "residual" || residual > 0);
  return { ...style, x: entries.map(({ cycle }) => cycle), y: entries.map((entry) => entry[value]) };
}

export function residualLines({ report, pinned }: Compared): Line[] {
  return [
    ...pinned.map(({ report, label, colour }) =>
      historyLine(report, "residual", { label, colour, mark: "dashes" }),
    ),
    ...(report ? [historyLine(report, "residual", { label: "RMS density residual", colour: "first" })] : []),
  ];
}

export function forceLines({ report }: Compared): Line[] {
  if (!report) return [];
  return [
    historyLine(report, "cl", { label: "CL (left)", colour: "first" }),
    historyLine(report, "cd", { label: "CD (right)", colour: "second", right: true }),
  ];
}
