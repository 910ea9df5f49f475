import CRC32 from "crc-32";
import { pointOf, withDefaults } from "../../case/defaults.ts";
import { EDITION } from "../../case/edition.ts";
import { parseOptions } from "../../case/parse-options.ts";
import type { CaseSpec } from "../case-spec.ts";

/** The offset and the prime of the FNV-1a hash. */
const FNV = { start: 0x811c9dc5, prime: 0x01000193 };

/** Two unrelated 32-bit sums and the length. The browser's own digests are missing on plain http. */
export function fingerprint(content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, FNV.prime), FNV.start);
  return [hash, CRC32.buf(bytes), bytes.length].map((part) => (part >>> 0).toString(36)).join("-");
}

/**
 * Stands for all that decides one point's answer, however its options are spelt or ordered.
 * `circumstances` are what a case does not say: the contents of a mesh, and the device's tuning.
 */
export function pointKey({ shape, options }: CaseSpec, circumstances = ""): string {
  const given = parseOptions(options);
  const entries = Object.entries({ edition: EDITION, ...given, ...pointOf(withDefaults(given)) })
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return fingerprint(JSON.stringify([shape, entries, circumstances]));
}
