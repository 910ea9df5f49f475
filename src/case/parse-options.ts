import type { z } from "zod";
import { InputError } from "../errors.ts";
import { likelyUnit } from "./likely-units.ts";
import { fromDecimal, toggle } from "./option-types.ts";
import { optionsSchema, type OptionName, type Options } from "./options.ts";
import { didYouMean, optionAmong } from "./spelling.ts";

export const OPTION_NAMES = Object.keys(optionsSchema.shape) as OptionName[];

function show(value: unknown): string {
  const text = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}...` : text;
}

/** For text that would be one number where commas group the digits or mark the decimals. */
function commaHint(typed: unknown): string {
  const text = typeof typed === "string" && typed.length < 60 ? typed.trim() : "";
  if (/^[+-]?[1-9]\d{0,2}(,\d{3}){2,}$|^[+-]?[1-9]\d{0,2},\d00$/.test(text))
    return ` A comma cannot group digits: write ${text.replaceAll(",", "")}.`;
  return /^[+-]?\d*,\d+(e[+-]?\d+)?$/i.test(text)
    ? ` A comma cannot mark decimals: write ${text.replace(",", ".")}.`
    : "";
}

function explain(issue: z.core.$ZodIssue, given: Record<string, unknown>): string {
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    return `There is no option ${show(key)}.${didYouMean(key, ["shape", ...OPTION_NAMES])}`;
  }
  const name = String(issue.path[0]);
  const value = given[name];
  const number = fromDecimal(value);
  const hint =
    issue.code === "invalid_value" && typeof value === "string"
      ? didYouMean(value, issue.values.map(String))
      : typeof number === "number"
        ? likelyUnit(name, number)
        : commaHint(value);
  return `${issue.path.length > 1 ? `Each value of ${name}` : name} ${issue.message}, not ${show(value)}.${hint}`;
}

/** Respells the keys that are other names of options, such as `Re` and `aoa`. Other keys stay. */
export function withOwnNames<Given extends object>(input: Given): Given {
  const spellings = new Map<string, string>();
  const entries = Object.entries(input).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    const name = optionAmong(key, OPTION_NAMES) ?? key;
    const other = spellings.get(name);
    if (other) throw new InputError(`${name} is given twice, as ${show(other)} and ${show(key)}.`);
    spellings.set(name, key);
    return [[name, value]];
  });
  return Object.fromEntries(entries);
}

/** Checks options from any source. `noVortex` and its like, the flags' own spelling, are taken as `vortex: false`. */
export function parseOptions(input: object): Options {
  const given: Record<string, unknown> = Object.fromEntries(
    Object.entries(withOwnNames(input)).flatMap(([key, value]: [string, unknown]) => {
      const negated = /^no([A-Z])(.*)$/.exec(key);
      const name = negated ? negated[1].toLowerCase() + negated[2] : key;
      const flag =
        negated && Object.hasOwn(optionsSchema.shape, name) ? toggle().safeParse(value).data : undefined;
      return value === null ? [] : flag === undefined ? [[key, value]] : [[name, !flag]];
    }),
  );
  const parsed = optionsSchema.safeParse(given);
  if (!parsed.success) throw new InputError(explain(parsed.error.issues[0], given));
  return parsed.data;
}

/** Checks one value of a sweep. If that was `typed` with commas, a refusal quotes it whole. */
export function parseListed(name: OptionName, value: unknown, typed: unknown): Options {
  try {
    return parseOptions({ [name]: value });
  } catch (error) {
    if (!(error instanceof InputError) || typeof typed !== "string" || !typed.includes(",")) throw error;
    const hint = commaHint(typed);
    throw new InputError(
      `${name} ${show(typed)} was read as a list, since commas part the values of a sweep.${hint || ` But ${error.message}`}`,
    );
  }
}
