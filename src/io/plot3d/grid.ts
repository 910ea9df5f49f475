import { InputError } from "../../errors.ts";
import { nodeCount, type Grid } from "../../mesh/mesh.ts";
import { encodeLines } from "../text/encode-lines.ts";
import { decodeText } from "../text/text.ts";
import { looksLikeBinary, readBinary } from "./binary.ts";
import { blockToGrid } from "./block.ts";
import { looksLikeFormatted, readFormatted } from "./formatted.ts";
import { MAX_FILE_BYTES } from "./header.ts";

/** Enough of a file's start to hold any header and show how its numbers are laid out. */
const SAMPLE_BYTES = 8192;
const VALUES_PER_LINE = 4;

/** The first bytes of a text file; nothing for a binary one. */
function textSample(bytes: Uint8Array, length = SAMPLE_BYTES): string | undefined {
  try {
    return decodeText(bytes.subarray(0, length));
  } catch {
    return undefined;
  }
}

/** Whether a file sets out to be Plot3D. A damaged one counts, so that `readPlot3d` can say what is wrong. */
export function looksLikePlot3d(bytes: Uint8Array): boolean {
  const sample = textSample(bytes);
  if (sample === undefined) return looksLikeBinary(bytes);
  return looksLikeFormatted(sample, () => textSample(bytes, MAX_FILE_BYTES) ?? "");
}

/** Reads the blocks of a file, text or binary. A block that is one or two planes thick becomes a 2D grid. */
export function readPlot3dBlocks(bytes: Uint8Array): Grid[] {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new InputError(`The Plot3D file has ${bytes.length} bytes; the limit is ${MAX_FILE_BYTES}.`);
  }
  const blocks = textSample(bytes) === undefined ? readBinary(bytes) : readFormatted(decodeText(bytes));
  return blocks.map(blockToGrid);
}

/** Reads a file that must hold one block. */
export function readPlot3d(bytes: Uint8Array): Grid {
  const grids = readPlot3dBlocks(bytes);
  if (grids.length > 1) throw new InputError(`The Plot3D file has ${grids.length} blocks, and not one.`);
  return grids[0];
}

/** Text with a block count, in the fewest digits that read back exactly. */
export function writePlot3d(grid: Grid): Uint8Array {
  return encodeLines(plot3dLines(grid));
}

function* plot3dLines(grid: Grid): Generator<string> {
  const { dimension, cells, points } = grid;
  const nodes = nodeCount(grid);
  yield "1";
  yield cells
    .slice(0, dimension)
    .map((count) => count + 1)
    .join(" ");
  for (let axis = 0; axis < dimension; axis++) {
    for (let first = 0; first < nodes; first += VALUES_PER_LINE) {
      let line = "";
      for (let node = first; node < Math.min(first + VALUES_PER_LINE, nodes); node++) {
        const value = points[3 * node + axis];
        line += Object.is(value, -0) ? " -0" : ` ${value}`;
      }
      yield line;
    }
  }
}
