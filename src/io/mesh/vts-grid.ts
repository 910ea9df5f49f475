import { unzlibSync } from "fflate";
import { InputError } from "../../errors.ts";
import type { Grid } from "../../mesh/mesh.ts";
import { concatenate } from "../text/encode-lines.ts";
import { asciiHead } from "../text/text.ts";

const OURS =
  /^<\?xml[^]*header_type="UInt64" compressor="vtkZLibDataCompressor">\s*<StructuredGrid WholeExtent="0 (\d+) 0 (\d+) 0 (\d+)">[^]*?<Points>\s*<DataArray type="Float64"[^>]*format="binary">\s*/;
const SIZE_BYTES = 8;

/** Whether a file is laid out as `writeVts` does it. */
export function looksLikeOurVts(bytes: Uint8Array): boolean {
  return OURS.test(asciiHead(bytes));
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** The mesh in such a file. */
export function readVtsGrid(bytes: Uint8Array): Grid {
  const [head = "", ...extent] = OURS.exec(asciiHead(bytes)) ?? [];
  const [ni, nj, nk] = extent.map(Number);
  try {
    const text = new TextDecoder()
      .decode(bytes.subarray(head.length, bytes.indexOf(0x3c, head.length)))
      .trim();
    // The count of blocks and two more sizes come first, and then each block's own.
    const sizesIn = (count: number): number[] => {
      const start = fromBase64(text.slice(0, 4 * Math.ceil((SIZE_BYTES * count) / 3)));
      return Array.from(new BigUint64Array(start.buffer, 0, count), Number);
    };
    const sizes = sizesIn(3 + sizesIn(3)[0]);
    const packed = fromBase64(text.slice(4 * Math.ceil((SIZE_BYTES * sizes.length) / 3)));
    let at = 0;
    const blocks = sizes.slice(3).map((size) => unzlibSync(packed.subarray(at, (at += size))));
    const points = new Float64Array(concatenate(blocks).buffer);
    if (points.length !== 3 * (ni + 1) * (nj + 1) * (nk + 1)) throw new RangeError("The extent is another.");
    return { dimension: nk > 0 ? 3 : 2, cells: [ni, nj, nk || 1], points };
  } catch (cause) {
    throw new InputError("The VTK file is damaged: its points cannot be unpacked.", { cause });
  }
}
