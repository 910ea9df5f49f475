// A design in words, for the terminal, the report and the app.
import { fixed } from "../io/result/summary.ts";
import type { Comparison, Design, DesignStep, Performance } from "./outcome.ts";

const counts = (cd: number | null): string => (cd === null ? "not converged" : fixed(1e4 * cd, 1));

export function describeStep(
  { iteration, cells, objective, cl, cd, cm, feasible }: DesignStep,
  inverse: boolean,
): string {
  const aim = inverse ? `Cp miss ${cpMiss(objective).toExponential(2)}` : `CD ${counts(objective)} counts`;
  const forces = `${inverse ? `CD ${counts(cd)} counts  ` : ""}CL ${fixed(cl, 4)}  CM ${fixed(cm, 4)}`;
  return `Iteration ${iteration} on ${cells.join("x")}: ${aim}  ${forces}${feasible ? "" : "  (outside the limits)"}`;
}

/** The RMS difference from a target Cp, over a wall about two chords long. */
export function cpMiss(objective: number): number {
  return Math.sqrt(Math.max(0, objective));
}

export function describeOutcome({ status, iterations, seconds }: Design): string {
  return `${status === "converged" ? "Converged in" : "Not converged after"} ${iterations} iteration${iterations === 1 ? "" : "s"}, ${seconds.toFixed(0)} s`;
}

/** A heading, and a row for each design point and for the finer mesh. */
export function comparisonRows({ points, finer }: Design): string[][] {
  const rows = ({ cells, baseline, optimum }: Comparison): string[][] =>
    baseline.map((before, n) => {
      const both = (text: (flow: Performance) => string): string => `${text(before)} → ${text(optimum[n])}`;
      const force = (name: "cl" | "cm"): string =>
        both((flow) => (flow[name] === null ? "none" : fixed(flow[name], 4)));
      return [
        String(before.mach),
        cells.join("x"),
        both(({ cd }) => counts(cd)),
        force("cl"),
        force("cm"),
        both(({ alpha }) => fixed(alpha, 2)),
      ];
    });
  return [["Mach", "Cells", "CD, counts", "CL", "CM", "Alpha"], ...rows(points), ...rows(finer)];
}

export function limitRows({ limits }: Design): string[][] {
  const rows = limits.map(({ name, bound, value, met }) => [
    name,
    fixed(bound, 4),
    fixed(value, 4),
    met ? "met" : "not met",
  ]);
  return [["Limit", "Least", "Value", ""], ...rows];
}
