import { InputError } from "../errors.ts";
import { parseOptions } from "../solver/options.ts";
import type { Shape, ShapeSource } from "./shape.ts";

export const CASE_FORMAT = { format: "sonicline-case", version: 1 } as const;

/** The shape that a case file names, with the file's options. `load` finds shapes relative to the file. */
export async function caseShape(
  json: Record<string, unknown>,
  load: (source: ShapeSource) => Promise<Shape>,
): Promise<Shape> {
  const {
    shape: source,
    format = CASE_FORMAT.format,
    version = CASE_FORMAT.version,
    $schema: _,
    ...options
  } = json;
  if (format !== CASE_FORMAT.format || version !== CASE_FORMAT.version) {
    throw new InputError(
      `This is not a ${CASE_FORMAT.format} file of version ${CASE_FORMAT.version}. A newer Sonicline may read it.`,
    );
  }
  if (typeof source !== "string")
    throw new InputError('A case needs a "shape": a built-in name or the path of a file.');
  const parsed = parseOptions(options);
  return { ...(await load(source)), options: parsed };
}
