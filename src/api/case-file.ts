import type { Options, OptionsInput } from "../case/options.ts";
import { parseOptions } from "../case/parse-options.ts";
import { InputError } from "../errors.ts";
import { isCase, readCase, type CaseDocument, type SweepTexts } from "../io/case/case.ts";
import { looksLikeJson, readJson, type JsonObject } from "../io/text/json.ts";
import { isShapeFile, type Environment, type ShapeFile } from "./environment.ts";
import type { ShapeSource } from "./shape.ts";

/** A shape, and the command line's flags in camelCase. */
export type CaseRequest = OptionsInput & { shape: ShapeSource };

/** A request with its case file, if it names one, opened out. */
export interface Case {
  readonly title?: string;
  /** Never another case. A file has been read. */
  readonly shape: ShapeSource;
  /** What was asked for: the caller's options over the file's. */
  readonly options: Options;
  /** The case file's own options. */
  readonly inherited?: Options;
  /** What the case file sweeps, and the caller has not set. */
  readonly sweep?: SweepTexts;
  /** Finds the files that the case holds, and reads any other file only once. */
  readonly environment: Environment;
  /** The files that the shape has referred to so far, such as a wing's airfoils, by the names that it used. */
  readonly references: ReadonlyMap<string, ShapeFile>;
}

export function within<T>(file: ShapeFile, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${file.name}: ${error.message}`, { cause: error })
      : error;
  }
}

function caseJson(file: ShapeFile): JsonObject | undefined {
  const json = looksLikeJson(file.bytes) ? within(file, () => readJson(file.bytes)) : undefined;
  return json && isCase(json) ? json : undefined;
}

/** Paths in a case, and in the files that it holds, start from the case's own folder. */
function insideCase(environment: Environment, caseName: string, { files }: CaseDocument): Environment {
  return {
    ...environment,
    async readFile(path, from) {
      const text = files.get(path);
      if (text !== undefined) return { name: path, bytes: new TextEncoder().encode(text) };
      return environment.readFile?.(path, from === undefined || files.has(from) ? caseName : from);
    },
  };
}

function remembering(environment: Environment): Pick<Case, "environment" | "references"> {
  const references = new Map<string, ShapeFile>();
  const readFile: Environment["readFile"] = async (path, from) => {
    const file = references.get(path) ?? (await environment.readFile?.(path, from));
    if (file) references.set(path, file);
    return file;
  };
  return { environment: { ...environment, readFile }, references };
}

async function withFileRead(source: ShapeSource, environment: Environment): Promise<ShapeSource> {
  if (source instanceof Uint8Array) return { name: "shape", bytes: source };
  return (typeof source === "string" && (await environment.readFile?.(source))) || source;
}

export async function openCase(request: CaseRequest, environment: Environment): Promise<Case> {
  if (typeof request !== "object" || request === null)
    throw new InputError("The options must be an object with a shape.");
  const { shape: source, ...rest } = request;
  const given = parseOptions(rest);
  const file = await withFileRead(source, environment);
  const json = isShapeFile(file) && caseJson(file);
  if (!json) return { shape: file, options: given, ...remembering(environment) };

  const document = within(file, () => readCase(json));
  const inside = insideCase(environment, file.name, document);
  const shape = await withFileRead(document.shape as ShapeSource, inside);
  if (isShapeFile(shape) && caseJson(shape))
    throw new InputError(`${file.name}: A case's shape cannot be another case.`);
  // An angle given by the caller overrides a case file's target lift, as it would its angle.
  const { cl, ...others } = document.options;
  const options = { ...others, ...(given.alpha === undefined && cl !== undefined && { cl }), ...given };
  const isSet = (name: string): boolean => name in given || (name === "cl" && given.alpha !== undefined);
  const sweep =
    document.sweep && Object.fromEntries(Object.entries(document.sweep).filter(([name]) => !isSet(name)));
  return {
    title: document.title,
    shape,
    options,
    sweep,
    inherited: document.options,
    ...remembering(inside),
  };
}
