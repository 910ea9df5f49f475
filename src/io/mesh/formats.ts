// Recognises mesh files other than Plot3D. Their readers are loaded only when one is met.
import { InputError } from "../../errors.ts";
import type { MarkedCells } from "../../mesh/unstructured/import.ts";
import { MAX_FILE_BYTES } from "../plot3d/header.ts";
import { concatenate } from "../text/encode-lines.ts";
import { asciiHead } from "../text/text.ts";

/** Packed data is fed in pieces of this size, each of which unpacks to at most a thousand times as much. */
const PIECE_BYTES = 2 ** 14;

/** The usual extension of a file that sets out to be an SU2, Gmsh or VTK mesh, or is gzipped and may hold one. */
export function cellFormatOf(bytes: Uint8Array): "su2" | "msh" | "vtu" | "gz" | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return "gz";
  const head = asciiHead(bytes);
  if (/^[ \t]*(?:NDIME|NZONE)\s*=/m.test(head)) return "su2";
  if (/<VTKFile type="UnstructuredGrid"/.test(head)) return "vtu";
  return /^\$(?:MeshFormat|NOD)\b/m.test(head) ? "msh" : undefined;
}

export function looksLikeVts(bytes: Uint8Array): boolean {
  return /<VTKFile type="StructuredGrid"/.test(asciiHead(bytes));
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const [{ Gunzip }, { default: crc }] = await Promise.all([import("fflate"), import("crc-32")]);
  const damaged = (cause?: unknown): InputError =>
    new InputError("The gzipped file is truncated or damaged.", { cause });
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((chunk) => (length += chunks[chunks.push(chunk) - 1].length));
  try {
    for (let at = 0; at < bytes.length && length <= MAX_FILE_BYTES; at += PIECE_BYTES)
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  } catch (cause) {
    throw damaged(cause);
  }
  if (length > MAX_FILE_BYTES)
    throw new InputError(`The gzipped file unpacks to more than the limit of ${MAX_FILE_BYTES} bytes.`);
  if (bytes.length < 18) throw damaged();
  // The file ends with the checksum and the length of its last member, which the library does not look at.
  const whole = concatenate(chunks);
  const tail = new DataView(bytes.buffer, bytes.byteOffset + bytes.length - 8);
  if (crc.buf(whole.subarray(Math.max(0, length - tail.getUint32(4, true)))) !== tail.getInt32(0, true))
    throw damaged();
  return whole;
}

/** Reads a file that has a `cellFormatOf`. Undefined if it is gzipped, and holds something else. */
export async function readCells(file: Uint8Array): Promise<MarkedCells | undefined> {
  if (file.length > MAX_FILE_BYTES)
    throw new InputError(`The mesh has ${file.length} bytes; the limit is ${MAX_FILE_BYTES}.`);
  const bytes = cellFormatOf(file) === "gz" ? await gunzip(file) : file;
  const format = cellFormatOf(bytes);
  if (format === "su2") return (await import("./read-su2.ts")).readSu2(bytes);
  if (format === "vtu") return (await import("./read-vtk.ts")).readVtuCells(bytes);
  return format === "msh" ? (await import("./read-gmsh.ts")).readGmsh(bytes) : undefined;
}
