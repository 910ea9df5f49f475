import { isDualSetup } from "../case/dual-setup.ts";
import { EDITION } from "../case/edition.ts";
import { CASE_FORMAT, RESULT_FORMAT } from "../io/case/case.ts";
import { writeVts, writeVtu } from "../io/mesh/vtk.ts";
import { writePlot3dGrid, writePlot3dQ } from "../io/plot3d/solution.ts";
import type { CpOverlays } from "../io/report/plots.ts";
import { writeReport } from "../io/report/solve.ts";
import {
  writeCutsCsv,
  writeHistoryCsv,
  writeProfilesCsv,
  writeSensitivityCsv,
  writeSpanLoadingCsv,
  writeSurfaceCsv,
  writeSurfaceTecplot,
} from "../io/result/tables.ts";
import { formatJson } from "../io/text/json.ts";
import { isUnstructured, type AnyMesh } from "../mesh/unstructured/mesh.ts";
import { stripsOf, wallOf } from "../mesh/wall.ts";
import { cellFields, nodeStates, type FlowField } from "../results/flow-field.ts";
import type { Gradient } from "../results/gradient.ts";
import type { Result } from "../results/result.ts";
import { conditionsOf } from "../solver/conditions.ts";
import { atVertices } from "../solver/dual/wall-flow.ts";
import { MODELS } from "../solver/models/index.ts";
import type { Run } from "../solver/run.ts";
import { GENERATOR } from "../version.ts";
import { baseName, CARRIED_MESHES, carry } from "./carry.ts";
import type { Case } from "./case-file.ts";
import { isShapeFile } from "./environment.ts";
import type { Session } from "./session.ts";

/** Every file that `outputFiles` may give. result.json comes last, so that it marks a complete set. */
export const OUTPUT_NAMES = [
  "history.csv",
  "surface.csv",
  "surface.tec",
  "sensitivity.csv",
  "span-loading.csv",
  "cuts.csv",
  "profiles.csv",
  "flow.vts",
  "flow.vtu",
  "flow.xyz",
  "flow.q",
  "report.html",
  ...CARRIED_MESHES,
  "case.json",
  "result.json",
] as const;
export type OutputName = (typeof OUTPUT_NAMES)[number];

export interface Solved {
  readonly source: Case;
  readonly result: Result & Partial<Gradient>;
  readonly flow?: FlowField;
  /** For the report's plots of Cp. */
  readonly overlays?: CpOverlays;
}

/** Reads a case's whole field back; undefined if it has diverged. */
export async function readFlow({ setup }: Session, run: Run, index = 0): Promise<FlowField | undefined> {
  const { status, point } = run.records[index];
  if (status === "diverged") return undefined;
  const { viscous, turbulent } = MODELS[setup.options.model];
  const conditions = conditionsOf(point, setup.settings, 0);
  const eddy = turbulent ? await run.backend.read("eddyViscosity", 0, index) : undefined;
  const eddyViscosity = eddy?.map((value) => value / conditions.viscosity);
  const held = await run.state(index);
  const state = isDualSetup(setup) ? atVertices(setup.levels[0], held, conditions) : held;
  return { mesh: setup.mesh, mach: point.mach, viscous, state, eddyViscosity };
}

/** The span stations of a wall whose faces fill a rectangle of indices; any other wall is one long strip, or none if of triangles. */
function stripCount(mesh: AnyMesh): number {
  if (isUnstructured(mesh)) return mesh.dimension === 2 ? 1 : 0;
  const counts = stripsOf(wallOf(mesh)).map((strip) => strip.length);
  return counts.every((count) => count === counts[0]) ? counts.length : 1;
}

export const jsonBytes = (value: object): Uint8Array => new TextEncoder().encode(`${formatJson(value)}\n`);

/** The files of a result, by name. Each is made only when it is asked for. */
export function outputFiles({ source, result, flow, overlays }: Solved): Map<OutputName, () => Uint8Array> {
  const { surface, profiles, options, ...figures } = result;
  const { spanLoading, cuts, derivatives } = result;
  const { shape, files, mesh } = carry(source);
  const about = { generator: GENERATOR, title: source.title };
  const title = source.title ?? (isShapeFile(source.shape) ? baseName(options.shape) : options.shape);
  const strips = flow && stripCount(flow.mesh);
  let cached: Float64Array | undefined;
  const states = (field: FlowField): Float64Array => (cached ??= nodeStates(field));
  const fieldWriters = (field: FlowField, { mesh: own } = field): typeof writers =>
    isUnstructured(own)
      ? { "flow.vtu": () => writeVtu(own, cellFields(field)) }
      : {
          "flow.vts": () => writeVts(own, cellFields(field)),
          "flow.xyz": () => writePlot3dGrid(own),
          "flow.q": () => writePlot3dQ(own, states(field), result),
        };
  const writers: Partial<Record<OutputName, () => Uint8Array>> = {
    "history.csv": () => writeHistoryCsv(result.history),
    "surface.csv": surface && (() => writeSurfaceCsv(surface)),
    "surface.tec": surface && strips ? () => writeSurfaceTecplot(surface, title, strips) : undefined,
    "sensitivity.csv": surface && derivatives ? () => writeSensitivityCsv(surface, derivatives) : undefined,
    "span-loading.csv": spanLoading && (() => writeSpanLoadingCsv(spanLoading)),
    "cuts.csv": cuts && (() => writeCutsCsv(cuts)),
    "profiles.csv": profiles && (() => writeProfilesCsv(profiles)),
    ...(flow && fieldWriters(flow)),
    "report.html": () => writeReport(title, result, flow, flow && states(flow), overlays),
    ...(mesh && { [String(shape)]: () => mesh }),
    // Defaults are left out, so that they follow when a flag changes the mesh or the model.
    "case.json": () =>
      jsonBytes({
        ...CASE_FORMAT,
        ...about,
        shape,
        ...(options.edition < EDITION && { edition: options.edition }),
        ...source.options,
        mach: options.mach,
        alpha: options.alpha,
        sweep: source.sweep,
        files,
      }),
    "result.json": () =>
      jsonBytes({ ...RESULT_FORMAT, ...about, ...figures, options: { ...options, shape }, files }),
  };
  return new Map(OUTPUT_NAMES.flatMap((name) => (writers[name] ? [[name, writers[name]] as const] : [])));
}
