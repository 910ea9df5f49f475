import { writePolarCsv } from "../io/polar/csv.ts";
import { describeMissing, type MissingPoint } from "../io/polar/sweep-files.ts";
import { xfoilFiles } from "../io/polar/xfoil.ts";
import { writePolarReport, type Comparison } from "../io/report/polar.ts";
import { formatJson } from "../io/text/json.ts";
import { GENERATOR } from "../version.ts";
import { baseName } from "./carry.ts";
import { isShapeFile } from "./environment.ts";
import type { PolarPlan } from "./polar-plan.ts";
import type { Polar } from "./polar.ts";

export const POLAR_FORMAT = { format: "sonicline-polar", version: 1 } as const;

export function polarTitle({ source, shapeName }: PolarPlan): string {
  return source.title ?? (isShapeFile(source.shape) ? baseName(shapeName) : shapeName);
}

/** The files of a polar that has at least one point, by name. polar.json comes last, so that it marks a complete set. */
export function polarFiles(
  title: string,
  polar: Polar,
  missing: readonly MissingPoint[] = [],
  comparison?: Comparison,
): Map<string, Uint8Array> {
  const { points } = polar;
  const document = { ...POLAR_FORMAT, generator: GENERATOR, title, ...polar, missing };
  return new Map([
    ["polar.csv", writePolarCsv(points)],
    ...xfoilFiles(title, points),
    ["report.html", writePolarReport(title, points, missing.map(describeMissing), comparison)],
    ["polar.json", new TextEncoder().encode(`${formatJson(document)}\n`)],
  ]);
}
