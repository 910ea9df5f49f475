import { optionsSchema, type Options } from "../../case/options.ts";
import { OPTION_NAMES, parseOptions } from "../../case/parse-options.ts";
import { foldKey, optionAmong } from "../../case/spelling.ts";
import { firstOf, parseSweep, SWEPT, type SweptName } from "../../case/sweep.ts";
import { InputError } from "../../errors.ts";
import { isJsonObject, matchKeys, type JsonObject } from "../text/json.ts";

export const CASE_FORMAT = { format: "sonicline-case", version: 1 } as const;
export const RESULT_FORMAT = { format: "sonicline-result", version: 1 } as const;

/** Lists and ranges, as the flags of a polar spell them. */
export type SweepTexts = Readonly<Partial<Record<SweptName, string>>>;

/** What a case file says. */
export interface CaseDocument {
  readonly title?: string;
  /** A built-in name, a key of `files`, a path from the case's folder, or a wing or airfoil, not yet checked. */
  readonly shape: string | JsonObject;
  readonly options: Options;
  /** What a polar of this case varies. The options hold one of its points. */
  readonly sweep?: SweepTexts;
  /** The text of the files that the case holds, by the names that refer to them. */
  readonly files: ReadonlyMap<string, string>;
}

const SWITCHES = Object.entries(optionsSchema.shape)
  .filter(([, type]) => type.meta()?.value === undefined)
  .map(([name]) => name);
const negation = (name: string): string => `no${name[0].toUpperCase()}${name.slice(1)}`;
const ENVELOPE = ["$schema", "format", "version", "generator", "title", "shape", "files", "sweep"];

/** Whether some JSON sets out to be a case or a result, rather than a wing, an airfoil or its elements. A result has `elements` too. */
export function isCase(json: JsonObject): boolean {
  const keys = Object.keys(json).map(foldKey);
  if (keys.includes("sections") || keys.includes("coordinates")) return false;
  if (keys.includes("elements") && !keys.includes("status")) return false;
  return keys.some((key) => optionAmong(key, ["shape", "options", ...OPTION_NAMES]));
}

/** A result is read as the case that its resolved options make. Those of the first edition do not name it. */
function withoutResult(json: JsonObject): JsonObject {
  const { format, version, title, files, options, status } = json;
  return status !== undefined && isJsonObject(options)
    ? { format, version, title, files, edition: 1, ...options }
    : json;
}

function checkFormat(format: unknown, version: unknown): void {
  const name = format ?? CASE_FORMAT.format;
  const known = [CASE_FORMAT, RESULT_FORMAT].find(
    (each) => typeof name === "string" && foldKey(name) === foldKey(each.format),
  );
  if (!known) throw new InputError(`"format" must be "${CASE_FORMAT.format}", or be left out.`);
  const number = version ?? known.version;
  if (typeof number === "object" || Number(number) !== known.version)
    throw new InputError(`"version" must be ${known.version}. A newer Sonicline may read this file.`);
}

function filesOf(files: unknown): Map<string, string> {
  const entries = isJsonObject(files) ? Object.entries(files) : undefined;
  if (!entries?.every(([, text]) => typeof text === "string"))
    throw new InputError('"files" must be an object that gives the text of each file by its name.');
  return new Map(entries as [string, string][]);
}

function sweepOf(sweep: unknown): SweepTexts {
  const isPlain = (values: unknown): boolean => [values].flat().every((value) => typeof value !== "object");
  if (!isJsonObject(sweep) || !Object.values(sweep).every(isPlain))
    throw new InputError('"sweep" must give lists or ranges by name, such as { "alpha": "-2:8:0.5" }.');
  return Object.fromEntries(
    Object.entries(matchKeys(sweep, SWEPT)).map(([name, values]) => [name, String(values)]),
  );
}

export function readCase(json: JsonObject): CaseDocument {
  const given = withoutResult(json);
  // A newer version's keys are not misspellings, so the version is looked at first.
  const valueOf = (name: string): unknown =>
    Object.entries(given).find(([key]) => foldKey(key) === name)?.[1];
  checkFormat(valueOf("format"), valueOf("version"));
  const matched = matchKeys(given, [...ENVELOPE, ...OPTION_NAMES, ...SWITCHES.map(negation)]);
  const doubled = SWITCHES.find((name) => name in matched && negation(name) in matched);
  if (doubled) throw new InputError(`The key "${doubled}" is given twice, once as "${negation(doubled)}".`);
  const nested = OPTION_NAMES.find((name) => [matched[name]].flat(Infinity).some(isJsonObject));
  if (nested)
    throw new InputError(`${nested} must be a number, a word or a list of numbers, without braces.`);
  const sweep = (matched.sweep ?? undefined) === undefined ? undefined : sweepOf(matched.sweep);
  const options = {
    ...firstOf(parseSweep(sweep ?? {})),
    ...parseOptions(Object.fromEntries(Object.entries(matched).filter(([key]) => !ENVELOPE.includes(key)))),
  };
  const title = matched.title ?? undefined;
  if (title !== undefined && typeof title !== "string") throw new InputError('"title" must be text.');
  const files = filesOf(matched.files ?? {});
  const shape = typeof matched.shape === "string" ? matched.shape.trim() : matched.shape;
  if (typeof shape !== "string" && !isJsonObject(shape))
    throw new InputError(
      'A case needs a "shape": a built-in name, a path, or a wing or airfoil written out.',
    );
  return { title, shape, options, sweep, files };
}
