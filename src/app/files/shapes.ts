/** Reads shapes, cases and checkpoints, with the files that they name. */
import { openCase, within } from "../../api/case-file.ts";
import { checkpointEdition } from "../../api/checkpoint.ts";
import { isShapeFile, type ShapeFile } from "../../api/environment.ts";
import { loadShape } from "../../api/load-shape.ts";
import { looksLikeWingFile } from "../../api/wing-shape.ts";
import { EDITION } from "../../case/edition.ts";
import { parseOptions } from "../../case/parse-options.ts";
import { browserGpu } from "../../gpu/device.ts";
import { readCheckpoint } from "../../io/checkpoint/container.ts";
import { isNeutralMapName } from "../../io/plot3d/neutral-map.ts";
import { readPlot3dConditions } from "../../io/plot3d/solution.ts";
import type { ShapeItem } from "../../io/project/project.ts";
import { looksLikeJson, readJson } from "../../io/text/json.ts";
import { asciiHead } from "../../io/text/text.ts";
import { textsOf, type CaseSpec } from "../case-spec.ts";
import { readerOf } from "./reader.ts";

export interface OpenedShape extends Pick<ShapeItem, "name" | "shape" | "dimension" | "files"> {
  readonly builtIn: boolean;
  /** A case file's. */
  readonly options?: CaseSpec["options"];
  /** Of the file's layout. Those of its points come with every run. */
  readonly warnings: readonly string[];
}

/** A checkpoint's operating point and cell counts. */
export function checkpointPoint({ bytes }: ShapeFile): CaseSpec["options"] {
  const { mach, alpha, cl, reynolds, cells } = Object(readCheckpoint(bytes).header.options);
  const edition = checkpointEdition(bytes);
  return textsOf(parseOptions({ mach, alpha, cl, reynolds, cells, ...(edition < EDITION && { edition }) }));
}

/** The operating point of a Plot3D solution. */
export function solutionPoint(file: ShapeFile): CaseSpec["options"] {
  return within(file, () => textsOf(parseOptions({ ...readPlot3dConditions(file.bytes) })));
}

/** A design stands for its shape. */
function shapeIn({ bytes }: ShapeFile): Uint8Array {
  if (!/^\s*\{\s*"format":\s*"sonicline-design"/.test(asciiHead(bytes))) return bytes;
  return new TextEncoder().encode(JSON.stringify(readJson(bytes).shape ?? {}));
}

async function readShape(given: ShapeFile, others: readonly ShapeFile[]): Promise<OpenedShape> {
  const bytes = within(given, () => shapeIn(given));
  const source = await openCase(
    { shape: { ...given, bytes } },
    { gpu: browserGpu, readFile: readerOf(others) },
  );
  const shape = await loadShape(source.shape, source.environment);
  const portable = shape.portable();
  const { warnings = [], source: points } = shape.section ?? {};
  const opened = {
    name: source.title ?? shape.name,
    dimension: shape.dimension,
    builtIn: typeof portable === "string",
    options: source.inherited && { ...textsOf(source.inherited), ...source.sweep },
    warnings: points ? warnings.filter((warning) => !points.warnings.includes(warning)) : [],
  };
  if (typeof portable === "string") return { ...opened, shape: portable };
  if (!portable && isShapeFile(source.shape)) {
    const mesh = source.shape;
    const files = [mesh, ...[...source.references.values()].filter((file) => file !== mesh)];
    return { ...opened, name: shape.name, shape: shape.name, files };
  }
  // Any other shape goes by its JSON, so that the address has it whole. An airfoil's title gives way to its file's name.
  const { name = shape.name, ...rest } = Object(portable);
  return { ...opened, shape: JSON.stringify({ name: shape.section ? shape.name : name, ...rest }) };
}

/** A case or a wing takes the other files for its own. Without one, each file is a shape. `earlier` ones may be named too. */
export function readShapes(
  given: readonly ShapeFile[],
  earlier: readonly ShapeFile[],
): Promise<OpenedShape[]> {
  const main = given.find(({ bytes }) => looksLikeJson(bytes) || looksLikeWingFile(bytes));
  const shapes = given.filter(({ name }) => !isNeutralMapName(name));
  const files = main ? [main] : shapes.length > 0 ? shapes : given;
  return Promise.all(files.map((file) => readShape(file, [...given, ...earlier])));
}
