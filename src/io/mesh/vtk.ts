import { zlibSync } from "fflate";
import { cellCount, type Grid } from "../../mesh/mesh.ts";
import { cellTotal, vertexCount, type Cells } from "../../mesh/unstructured/mesh.ts";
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

type DataArray = Omit<CellField, "values"> & {
  readonly values: CellField["values"] | Uint32Array | Uint8Array;
};

function dataArray({ name, components, values }: DataArray): Uint8Array[] {
  const whole = values instanceof Uint32Array || values instanceof Uint8Array;
  const type = `${whole ? "UInt" : "Float"}${8 * values.BYTES_PER_ELEMENT}`;
  return [
    encodeLines([
      `<DataArray type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}" format="binary">`,
    ]),
    ...compressed(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
    encodeLines(["", "</DataArray>"]),
  ];
}

/** VTK's number for a cell or face, which SU2 uses too. */
export function vtkCellType(dimension: number, corners: number): number {
  return dimension === 1 ? 3 : dimension === 2 ? (corners === 3 ? 5 : 9) : corners === 4 ? 10 : 12;
}

/**
 * A VTK XML file of one piece, with its arrays compressed and inline. VTK also allows raw data at the end of the
 * file, but that is not XML, and ParaView cannot open it with a current libexpat.
 */
function vtkFile(
  type: string,
  attributes: { whole: string; piece: string },
  parts: Record<string, readonly DataArray[]>,
): Uint8Array {
  return concatenate([
    encodeLines([
      '<?xml version="1.0"?>',
      `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">`,
      `<${type}${attributes.whole}>`,
      `<Piece${attributes.piece}>`,
    ]),
    ...Object.entries(parts).flatMap(([tag, arrays]) => [
      encodeLines([`<${tag}>`]),
      ...arrays.flatMap(dataArray),
      encodeLines([`</${tag}>`]),
    ]),
    encodeLines(["</Piece>", `</${type}>`, "</VTKFile>"]),
  ]);
}

const pointArrays = (values: Float64Array): DataArray[] => [{ name: "Points", components: 3, values }];

function checkFields(fields: readonly CellField[], count: number, what: string): void {
  for (const { name, components, values } of fields) {
    if (values.length !== components * count)
      throw new RangeError(`The field ${name} has ${values.length} values for ${count} ${what}.`);
  }
}

export function writeVts(
  { dimension, cells, points }: Grid,
  cellFields: readonly CellField[] = [],
): Uint8Array {
  checkFields(cellFields, cellCount(cells), "cells");
  const extent = `0 ${cells[0]} 0 ${cells[1]} 0 ${dimension === 3 ? cells[2] : 0}`;
  return vtkFile(
    "StructuredGrid",
    { whole: ` WholeExtent="${extent}"`, piece: ` Extent="${extent}"` },
    { Points: pointArrays(points), CellData: cellFields },
  );
}

export function writeVtu(cells: Cells, vertexFields: readonly CellField[] = []): Uint8Array {
  const { dimension, points, offsets, vertices } = cells;
  checkFields(vertexFields, vertexCount(cells), "vertices");
  const types = Uint8Array.from({ length: cellTotal(cells) }, (_, cell) =>
    vtkCellType(dimension, offsets[cell + 1] - offsets[cell]),
  );
  const lists = Object.entries({ connectivity: vertices, offsets: offsets.subarray(1), types });
  return vtkFile(
    "UnstructuredGrid",
    { whole: "", piece: ` NumberOfPoints="${vertexCount(cells)}" NumberOfCells="${types.length}"` },
    {
      Points: pointArrays(points),
      Cells: lists.map(([name, values]) => ({ name, components: 1, values })),
      PointData: vertexFields,
    },
  );
}
