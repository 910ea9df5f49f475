// The meshes in the VTK files that we write. Their fields are passed over.
import { unzlibSync } from "fflate";
import { InputError } from "../../errors.ts";
import type { Grid } from "../../mesh/mesh.ts";
import type { MarkedCells } from "../../mesh/unstructured/import.ts";
import { MAX_FILE_BYTES } from "../plot3d/header.ts";
import { concatenate } from "../text/encode-lines.ts";
import { asciiHead } from "../text/text.ts";
import { vtkCellType } from "./vtk.ts";
import { ONLY_CELLS } from "./words.ts";

const ENCODING = /byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">/;
const EXTENT = /<StructuredGrid WholeExtent="0 (\d+) 0 (\d+) 0 (\d+)">/;
const SIZE_BYTES = 8;
const TAG_START = "<".charCodeAt(0);
const LONGEST_TAG = 200;

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

function unpack(text: string): ArrayBufferLike {
  // The count of blocks and two more sizes come first, and then each block's own.
  const sizesIn = (count: number): number[] => {
    const start = fromBase64(text.slice(0, 4 * Math.ceil((SIZE_BYTES * count) / 3)));
    return Array.from(new BigUint64Array(start.buffer, 0, count), Number);
  };
  const [count, whole, last, ...sizes] = sizesIn(3 + sizesIn(3)[0]);
  if ((count - 1) * whole + (last || whole) > MAX_FILE_BYTES) throw new RangeError("It is too large.");
  const packed = fromBase64(text.slice(4 * Math.ceil((SIZE_BYTES * (3 + count)) / 3)));
  let at = 0;
  const blocks = sizes.map((size, n) =>
    unzlibSync(packed.subarray(at, (at += size)), {
      out: new Uint8Array((n === count - 1 && last) || whole),
    }),
  );
  return concatenate(blocks).buffer;
}

/** The array that has this type and name. The file may be longer than the longest string, so only tags are decoded. */
function arrayIn<Values>(
  bytes: Uint8Array,
  type: string,
  name: string,
  View: new (buffer: ArrayBuffer) => Values,
): Values {
  const text = (from: number, to: number): string => new TextDecoder().decode(bytes.subarray(from, to));
  const tag = new RegExp(`^<DataArray type="${type}" Name="${name}"[^>]*format="binary">`);
  const ours = ENCODING.test(asciiHead(bytes));
  for (let at = 0; ours && at >= 0; at = bytes.indexOf(TAG_START, at + 1)) {
    const [found] = tag.exec(text(at, at + LONGEST_TAG)) ?? [];
    if (!found) continue;
    try {
      return new View(
        unpack(text(at + found.length, bytes.indexOf(TAG_START, at + 1)).trim()) as ArrayBuffer,
      );
    } catch (cause) {
      throw new InputError(`The VTK file is damaged: its array ${name} cannot be unpacked.`, { cause });
    }
  }
  throw new InputError(
    `The VTK file has no array ${name} as Sonicline writes it. Save other programs' meshes as SU2, Gmsh or Plot3D.`,
  );
}

const damaged = (): InputError => new InputError("The VTK file is damaged: its arrays do not agree.");

export function readVtsGrid(bytes: Uint8Array): Grid {
  const points = arrayIn(bytes, "Float64", "Points", Float64Array);
  const [ni, nj, nk] = (EXTENT.exec(asciiHead(bytes)) ?? []).slice(1).map(Number);
  if (points.length !== 3 * (ni + 1) * (nj + 1) * (nk + 1)) throw damaged();
  return { dimension: nk > 0 ? 3 : 2, cells: [ni, nj, nk || 1], points };
}

/** VTK has no markers, so the boundaries are left to be found by their shapes. */
export function readVtuCells(bytes: Uint8Array): MarkedCells {
  const points = arrayIn(bytes, "Float64", "Points", Float64Array);
  const vertices = arrayIn(bytes, "UInt32", "connectivity", Uint32Array);
  const ends = arrayIn(bytes, "UInt32", "offsets", Uint32Array);
  const types = arrayIn(bytes, "UInt8", "types", Uint8Array);
  const offsets = new Uint32Array(1 + ends.length);
  offsets.set(ends, 1);
  const whole = types.length > 0 && types.length === ends.length && ends.at(-1) === vertices.length;
  if (!whole || points.length % 3 || !points.every(Number.isFinite)) throw damaged();
  if (vertices.some((vertex) => 3 * vertex >= points.length)) throw damaged();
  const dimension = types[0] === vtkCellType(3, 4) ? 3 : 2;
  const odd = types.findIndex((type, cell) => {
    const corners = offsets[cell + 1] - offsets[cell];
    return corners <= dimension || corners > 4 || type !== vtkCellType(dimension, corners);
  });
  if (odd >= 0) throw new InputError(`The VTK file's cell ${odd} is of type ${types[odd]}. ${ONLY_CELLS}`);
  return { dimension, points, offsets, vertices, marked: [], cellName: (cell) => `cell ${cell}` };
}
