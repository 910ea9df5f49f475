import { cellCount, type Grid } from "../../mesh/mesh.ts";
import type { CellField } from "../../results/flow-field.ts";
import { concatenate } from "../text/encode-lines.ts";

function escapeXml(text: string): string {
  // XML cannot hold control characters, even escaped.
  return text.replace(/\p{Cc}/gu, " ").replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A VTK XML structured grid, with its arrays appended as raw little-endian binary. */
export function writeVts(grid: Grid, cellFields: readonly CellField[] = []): Uint8Array {
  const { dimension, cells, points } = grid;
  const appended: Uint8Array[] = [];
  let offset = 0;
  const dataArray = ({ name, components, values }: CellField): string => {
    const type = `Float${8 * values.BYTES_PER_ELEMENT}`;
    const tag = `<DataArray type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}" format="appended" offset="${offset}"/>`;
    const size = new Uint8Array(BigUint64Array.of(BigInt(values.byteLength)).buffer);
    appended.push(size, new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    offset += size.length + values.byteLength;
    return tag;
  };
  for (const { name, components, values } of cellFields) {
    if (values.length !== components * cellCount(cells)) {
      throw new RangeError(`The field ${name} has ${values.length} values for ${cellCount(cells)} cells.`);
    }
  }
  const extent = `0 ${cells[0]} 0 ${cells[1]} 0 ${dimension === 3 ? cells[2] : 0}`;
  const head = `<?xml version="1.0"?>
<VTKFile type="StructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<StructuredGrid WholeExtent="${extent}">
<Piece Extent="${extent}">
<Points>${dataArray({ name: "Points", components: 3, values: points })}</Points>
<CellData>
${cellFields.map(dataArray).join("\n")}
</CellData>
</Piece>
</StructuredGrid>
<AppendedData encoding="raw">
_`;
  const encoder = new TextEncoder();
  return concatenate([encoder.encode(head), ...appended, encoder.encode("\n</AppendedData>\n</VTKFile>\n")]);
}
