import { ESTIMATED, MESH_COUNT, type ErrorEstimate } from "../../results/error-estimate.ts";
import { fixed } from "./summary.ts";

/** An error estimate in words, for the terminal and the report. */

export function describeEstimate({ cells, finerCells, expectedOrder, asymptotic }: ErrorEstimate): string {
  const meshes = [...(finerCells ? [finerCells] : []), ...cells]
    .slice(0, MESH_COUNT)
    .map((counts) => counts.join("x"))
    .join(", ");
  return `Error estimate from ${meshes} cells: ${asymptotic ? "" : "not "}in the asymptotic range (order ${expectedOrder})`;
}

/** A heading row, then a row for each value. */
export function estimateRows(estimate: ErrorEstimate): string[][] {
  const rows = ESTIMATED.flatMap(([name, label]) => {
    const value = estimate[name];
    if (!value) return [];
    const { values, band, extrapolated, order, trend } = value;
    const figure = (number: number | null): string =>
      number === null ? "-" : fixed(number, name === "cd" ? 6 : 5);
    return [
      [label, figure(values[0]), `± ${figure(band)}`, figure(extrapolated), order?.toFixed(2) ?? "-", trend],
    ];
  });
  return [["", "Value", "Band", "Extrapolated", "Order", "Trend"], ...rows];
}
