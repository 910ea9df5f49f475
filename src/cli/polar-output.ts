import type { Polar } from "../api/polar.ts";
import { describeDivergence, describePolar, polarRows, describePeaks } from "../io/polar/summary.ts";
import { clearStatus, print, printJson, table } from "./terminal.ts";

/** Numbers line up at their right ends, and the status at its left. */
function aligned(rows: readonly string[][]): string[][] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((cell, n) => (n === row.length - 1 ? cell : cell.padStart(widths[n]))));
}

/** Prints a polar, and sets the exit status: 0 only if every point is there and converged. */
export function showPolar(polar: Polar & { missing?: readonly unknown[] }, json: boolean): void {
  const { points, dragDivergence, missing = [] } = polar;
  clearStatus();
  process.exitCode = missing.length === 0 && points.every(({ status }) => status === "converged") ? 0 : 1;
  if (json) return printJson(polar);
  if (points.length === 0) return;
  const parts = [
    `${points[0].options.shape}: ${describePolar(points)}`,
    table(aligned(polarRows(points))),
    [...describePeaks(points), ...dragDivergence.map(describeDivergence)].join("\n"),
  ];
  print(parts.filter(Boolean).join("\n\n"));
}
