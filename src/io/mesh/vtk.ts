import { zlibSync } from "fflate";
import { cellCount, type Grid } from "../../mesh/mesh.ts";
import type { CellField } from "../../results/flow-field.ts";
import { concatenate, encodeLines } from "../text/encode-lines.ts";

/** VTK compresses an array in blocks, so that a reader needs little memory beyond the array. */
const BLOCK_BYTES = 2 ** 20;
/** The fastest: the last digits of floats are noise, on which the higher levels gain little. */
const ZLIB_LEVEL = 1;
/** Few enough to be the arguments of one call, and a multiple of 3, so that only the last piece is padded. */
const BASE64_PIECE = 3 * 2 ** 12;

function escapeXml(text: string): string {
  // XML cannot hold control characters, even escaped.
  return text.replace(/\p{Cc}/gu, " ").replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function piecesOf(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
}

/** In pieces, as a large mesh is longer than the longest string. */
function base64(bytes: Uint8Array): Uint8Array[] {
  const encoder = new TextEncoder();
  return piecesOf(bytes, BASE64_PIECE).map((piece) =>
    encoder.encode(btoa(Reflect.apply(String.fromCharCode, null, piece))),
  );
}

/** VTK's compressed form: a header of sizes and then the blocks, each of the two in base64 by itself. */
function compressed(bytes: Uint8Array): Uint8Array[] {
  const blocks = piecesOf(bytes, BLOCK_BYTES).map((block) => zlibSync(block, { level: ZLIB_LEVEL }));
  const sizes = [
    blocks.length,
    BLOCK_BYTES,
    bytes.length % BLOCK_BYTES,
    ...blocks.map(({ length }) => length),
  ];
  return [new Uint8Array(BigUint64Array.from(sizes, BigInt).buffer), concatenate(blocks)].flatMap(base64);
}

function dataArray({ name, components, values }: CellField): Uint8Array[] {
  const type = `Float${8 * values.BYTES_PER_ELEMENT}`;
  return [
    encodeLines([
      `<DataArray type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}" format="binary">`,
    ]),
    ...compressed(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
    encodeLines(["", "</DataArray>"]),
  ];
}

/**
 * A VTK XML structured grid, with its arrays compressed and inline. VTK also allows raw data at the end of the
 * file, but that is not XML, and ParaView cannot open it with a current libexpat.
 */
export function writeVts(grid: Grid, cellFields: readonly CellField[] = []): Uint8Array {
  const { dimension, cells, points } = grid;
  for (const { name, components, values } of cellFields) {
    if (values.length !== components * cellCount(cells)) {
      throw new RangeError(`The field ${name} has ${values.length} values for ${cellCount(cells)} cells.`);
    }
  }
  const extent = `0 ${cells[0]} 0 ${cells[1]} 0 ${dimension === 3 ? cells[2] : 0}`;
  return concatenate([
    encodeLines([
      '<?xml version="1.0"?>',
      '<VTKFile type="StructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">',
      `<StructuredGrid WholeExtent="${extent}">`,
      `<Piece Extent="${extent}">`,
      "<Points>",
    ]),
    ...dataArray({ name: "Points", components: 3, values: points }),
    encodeLines(["</Points>", "<CellData>"]),
    ...cellFields.flatMap(dataArray),
    encodeLines(["</CellData>", "</Piece>", "</StructuredGrid>", "</VTKFile>"]),
  ]);
}
