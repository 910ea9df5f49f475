import { InputError } from "../errors.ts";
import { decodeText } from "./text.ts";

export const MOST_JSON_BYTES = 16 * 2 ** 20;

/** Whether a file opens with a brace and then a key, in any encoding that `decodeText` reads. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 4096).filter((byte) => byte > 32 && byte < 128));
  return /^\{["}]/.test(head);
}

export function readJson(bytes: Uint8Array): Record<string, unknown> {
  if (bytes.length > MOST_JSON_BYTES)
    throw new InputError(`A JSON file may hold at most ${MOST_JSON_BYTES / 2 ** 20} MiB.`);
  try {
    return JSON.parse(decodeText(bytes)) as Record<string, unknown>;
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`The JSON is not valid: ${error.message}`) : error;
  }
}
