import crc from "crc-32";
import { z } from "zod";
import { InputError } from "../../errors.ts";
import { concatenate } from "../text/encode-lines.ts";
import { readJson, type JsonObject } from "../text/json.ts";

/**
 * A checkpoint's container: the signature; the version and the header's length, as 32-bit integers; the header,
 * in JSON; the arrays that it lists; and a CRC-32 of all before. Numbers are little-endian.
 */
export const CHECKPOINT_VERSION = 1;
const SIGNATURE = new TextEncoder().encode("SONICLINE-CHECK\n");
const PREAMBLE_BYTES = SIGNATURE.length + 8;
const CHECKSUM_BYTES = 4;
/** The header holds the history, which a million cycles take to about 200 MB. */
const MOST_HEADER_BYTES = 256 * 2 ** 20;
const ARRAY_TYPES = { f32: Float32Array, f64: Float64Array };

export interface CheckpointContents {
  readonly header: JsonObject;
  readonly arrays: Readonly<Record<string, Float64Array>>;
}

const directorySchema = z.array(
  z.object({ name: z.string(), type: z.enum(["f32", "f64"]), length: z.int().min(0) }),
);

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

export function looksLikeCheckpoint(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte);
}

export function damagedCheckpoint(cause: string): InputError {
  return new InputError(`The checkpoint is damaged: ${cause}.`);
}

/** An array is stored in f32 when that loses nothing, as when it comes from a GPU. */
export function writeCheckpoint({ header, arrays }: CheckpointContents): Uint8Array {
  const stored = Object.entries(arrays).map(([name, values]) => ({
    name,
    values: values.every((value) => Math.fround(value) === value) ? new Float32Array(values) : values,
  }));
  const directory = stored.map(({ name, values }) => ({
    name,
    type: `f${8 * values.BYTES_PER_ELEMENT}`,
    length: values.length,
  }));
  const json = new TextEncoder().encode(JSON.stringify({ ...header, arrays: directory }));
  const parts = [
    SIGNATURE,
    words(CHECKPOINT_VERSION, json.length),
    json,
    ...stored.map(({ values }) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
  ];
  return concatenate([...parts, words(parts.reduce((sum, part) => crc.buf(part, sum), 0))]);
}

export function readCheckpoint(bytes: Uint8Array): CheckpointContents {
  const end = bytes.length - CHECKSUM_BYTES;
  if (!SIGNATURE.subarray(0, bytes.length).every((byte, at) => bytes[at] === byte))
    throw new InputError("This is not a Sonicline checkpoint.");
  if (end < PREAMBLE_BYTES) throw damagedCheckpoint("it is truncated");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(SIGNATURE.length, true);
  if (version !== CHECKPOINT_VERSION)
    throw new InputError(
      `The checkpoint has version ${version}, not ${CHECKPOINT_VERSION}. A newer Sonicline may read it.`,
    );
  if (crc.buf(bytes.subarray(0, end)) !== view.getInt32(end, true))
    throw damagedCheckpoint("its checksum is wrong, so it is truncated or has been altered");

  let at = PREAMBLE_BYTES;
  const take = (length: number): Uint8Array => {
    if (length > end - at) throw damagedCheckpoint("it is shorter than its header says");
    return bytes.subarray(at, (at += length));
  };
  const { arrays: listed, ...header } = readJson(
    take(view.getUint32(SIGNATURE.length + 4, true)),
    MOST_HEADER_BYTES,
  );
  const directory = directorySchema.safeParse(listed).data;
  if (!directory) throw damagedCheckpoint("its header does not list its arrays");
  const arrays = directory.map(({ name, type, length }) => {
    // The copy puts the numbers on a boundary of their size.
    const { buffer } = new Uint8Array(take(length * ARRAY_TYPES[type].BYTES_PER_ELEMENT));
    return [
      name,
      type === "f64" ? new Float64Array(buffer) : new Float64Array(new Float32Array(buffer)),
    ] as const;
  });
  return { header, arrays: Object.fromEntries(arrays) };
}
