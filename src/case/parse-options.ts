import { closest } from "fastest-levenshtein";
import type { z } from "zod";
import { InputError } from "../errors.ts";
import { toggle } from "./option-types.ts";
import { optionsSchema, type Options } from "./options.ts";

function show(value: unknown): string {
  const text = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}...` : text;
}

function explain(issue: z.core.$ZodIssue, given: Record<string, unknown>): string {
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    return `There is no option ${show(key)}. Did you mean "${closest(key.slice(0, 60), ["shape", ...Object.keys(optionsSchema.shape)])}"?`;
  }
  const name = String(issue.path[0]);
  const value = given[name];
  const hint =
    issue.code === "invalid_value" && typeof value === "string"
      ? ` Did you mean "${closest(value.slice(0, 60), issue.values.map(String))}"?`
      : "";
  return `${issue.path.length > 1 ? `Each value of ${name}` : name} ${issue.message}, not ${show(value)}.${hint}`;
}

/** Checks options from any source. `noVortex` and its like, the flags' own spelling, are taken as `vortex: false`. */
export function parseOptions(input: object): Options {
  const given: Record<string, unknown> = Object.fromEntries(
    Object.entries(input).flatMap(([key, value]: [string, unknown]) => {
      const negated = /^no([A-Z])(.*)$/.exec(key);
      const name = negated ? negated[1].toLowerCase() + negated[2] : key;
      const flag =
        negated && Object.hasOwn(optionsSchema.shape, name) ? toggle().safeParse(value).data : undefined;
      return value === undefined || value === null
        ? []
        : flag === undefined
          ? [[key, value]]
          : [[name, !flag]];
    }),
  );
  const parsed = optionsSchema.safeParse(given);
  if (!parsed.success) throw new InputError(explain(parsed.error.issues[0], given));
  return parsed.data;
}
