import { printParseErrorCode, visit } from "jsonc-parser";
import { didYouMean, foldKey, optionAmong } from "../../case/spelling.ts";
import { InputError } from "../../errors.ts";
import { asciiHead, decodeText } from "./text.ts";

export const MOST_JSON_BYTES = 16 * 2 ** 20;
/** Our deepest file, a case that holds a wing and its points, needs seven levels. */
export const MOST_JSON_DEPTH = 32;
const MOST_KEYS_LISTED = 10;
/** The lines that come along when a block is copied from Markdown. */
const FENCES = /^```\w*$/gm;

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Whether a file opens with a brace and then a key, in any encoding that `decodeText` reads.
 * A badly quoted key counts, so that `readJson` can say what is wrong.
 */
export function looksLikeJson(bytes: Uint8Array): boolean {
  const head = asciiHead(bytes)
    .replace(FENCES, "")
    .replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  // eslint-disable-next-line no-control-regex -- curly quotes in UTF-16 leave control codes
  return /^\{(["'}]|\w+:)/.test(head.replace(/[\x01-\x20]/g, ""));
}

/** Text that was pasted from a page or a word processor is often indented with no-break spaces. Strings keep theirs. */
function withPlainSpaces(text: string): string {
  if (!text.includes("\u00a0")) return text;
  let quoted = false;
  return text.replace(/\\.|["\n\r\u00a0]/g, (match) => {
    if (match === '"') quoted = !quoted;
    else if (match === "\n" || match === "\r") quoted = false;
    return match === "\u00a0" && !quoted ? " " : match;
  });
}

/** Reads an object. Comments and trailing commas are allowed; a key that is given twice is not. */
export function readJson(bytes: Uint8Array, mostBytes = MOST_JSON_BYTES): JsonObject {
  if (bytes.length > mostBytes)
    throw new InputError(`A JSON file may hold at most ${mostBytes / 2 ** 20} MiB.`);
  const top: unknown[] = [];
  const open: (unknown[] | Map<string, unknown>)[] = [top];
  const keys: string[] = [];
  const refuse = (line: number, column: number, cause: string): never => {
    throw new InputError(`Line ${line + 1}, column ${column + 1} of the JSON: ${cause}.`);
  };
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(keys.pop() ?? "", value);
  };
  const begin = (container: (typeof open)[number], line: number, column: number): void => {
    if (open.push(container) > MOST_JSON_DEPTH + 1)
      refuse(line, column, `it nests more than ${MOST_JSON_DEPTH} deep`);
  };
  const text = withPlainSpaces(decodeText(bytes).replace(FENCES, ""));
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin(new Map(), line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => add(Object.fromEntries(open.pop() as Map<string, unknown>)),
      onArrayEnd: () => add(open.pop()),
      onLiteralValue: add,
      onObjectProperty(key, _offset, _length, line, column) {
        if ((open[open.length - 1] as Map<string, unknown>).has(key))
          refuse(line, column, `the key ${quote(key)} is given twice`);
        keys.push(key);
      },
      onError(code, offset, length, line, column) {
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const found = length > 0 ? quote(text.slice(offset, offset + length)) : "the end of the file";
        refuse(line, column, `${words} at ${found}`);
      },
    },
    { allowTrailingComma: true },
  );
  if (!isJsonObject(top[0])) throw new InputError("The JSON must be an object, in braces.");
  return top[0];
}

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

export { foldKey };

/** Respells an object's keys as `names` does. Any other key is refused, with the nearest name if one is close. */
export function matchKeys<Name extends string>(
  object: object,
  names: readonly Name[],
): Partial<Record<Name, unknown>> {
  const matched: Partial<Record<Name, unknown>> = {};
  for (const [key, value] of Object.entries(object)) {
    const name = optionAmong(key, names);
    if (name === undefined) {
      const choices = names.length <= MOST_KEYS_LISTED ? ` The keys are ${names.join(", ")}.` : "";
      throw new InputError(`There is no key ${quote(key)}.${didYouMean(key, names, choices)}`);
    }
    if (Object.hasOwn(matched, name)) throw new InputError(`The key "${name}" is given twice.`);
    matched[name] = value;
  }
  return matched;
}

/** Indented, but with each list of numbers, and each small record in a list, on one line. */
export function formatJson(value: unknown, indent = "", inList = false): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const list = Array.isArray(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const inner = `${indent}  `;
  const items = entries.map(
    ([key, item]) => (list ? "" : `${JSON.stringify(key)}: `) + formatJson(item, inner, list),
  );
  const flat = entries.every(([, item]) =>
    list ? typeof item === "number" : inList && typeof item !== "object",
  );
  const body = flat ? items.join(", ") : `\n${inner}${items.join(`,\n${inner}`)}\n${indent}`;
  return list ? `[${body}]` : `{${body}}`;
}
