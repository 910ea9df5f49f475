/** The files of a sweep: those of `sonicline polar --out`, of the points so far. */
import { zipSync } from "fflate";
import { polarFiles } from "../../api/polar-outputs.ts";
import { polarOf } from "../../api/polar.ts";
import { writeXfoilPolar, xfoilFiles } from "../../io/polar/xfoil.ts";
import type { Project } from "../../io/project/project.ts";
import { shapeName } from "../project/items.ts";
import { polarOverlays } from "../project/overlays.ts";
import type { PolarState } from "../state.ts";

type File = readonly [name: string, bytes: Uint8Array];

export const POLAR_DOWNLOADS = {
  "Polar CSV": "polar.csv",
  "XFOIL polar": "polar.pol",
  "Polar report": "report.html",
  "Polar JSON": "polar.json",
};

/** The report also draws the other polars and the tables that are on show. */
export function polarFile(name: string, { spec, points, results, id }: PolarState, project: Project): File {
  const title = shapeName(project, spec.shape);
  const polar = polarOf(results);
  const missing = points.flatMap((point, index) =>
    results.has(index) ? [] : [{ point: index + 1, ...point }],
  );
  const bytes = polarFiles(title, polar, missing, (axis) => polarOverlays(project, axis, id)).get(name);
  if (bytes) return [name, bytes];
  // XFOIL's format has one flow to a file. A sweep of flows at one angle gets further columns, and a grid an archive.
  const files = xfoilFiles(title, polar.points);
  return files.length === polar.points.length
    ? [name, writeXfoilPolar(title, polar.points)]
    : ["xfoil-polars.zip", zipSync(Object.fromEntries(files))];
}
