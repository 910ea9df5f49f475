import type { Coarsening } from "../mesh/coarsen.ts";
import type { Column, Line } from "../mesh/lines.ts";
import { locateCell, nodeCount, type Triple } from "../mesh/mesh.ts";
import { cellStrides, forEachOnSide, length3 } from "../mesh/metrics.ts";
import type { Level } from "../solver/levels.ts";

/** A level's geometry in the layouts that `shaders/grid` reads. */

/** The records of `faces.wgsl` for one direction, followed by the spans if there are any. */
export function faceTable(level: Level, direction: number, spans?: Float64Array): Float32Array<ArrayBuffer> {
  const nodes = nodeCount(level);
  const faces = level.faces[direction];
  const table = new Float32Array(4 * nodes * (spans ? 2 : 1));
  for (let node = 0; node < nodes; node++) {
    const area = length3(faces, node);
    if (area === 0) continue;
    // A plane face has room for its area beside a unit normal, which saves every kernel a square root.
    const scale = level.dimension === 2 ? 1 / area : 1;
    table[4 * node] = scale * faces[3 * node];
    table[4 * node + 1] = scale * faces[3 * node + 1];
    table[4 * node + 2] = level.dimension === 2 ? area : faces[3 * node + 2];
    table[4 * node + 3] = level.weights[direction][node];
    if (!spans) continue;
    let projection = 0;
    for (let axis = 0; axis < 3; axis++) {
      table[4 * (nodes + node) + axis] = spans[3 * node + axis];
      projection += spans[3 * node + axis] * faces[3 * node + axis];
    }
    table[4 * (nodes + node) + 3] = (area * area) / projection;
  }
  return table;
}

const colourOf = ([i, j, k]: Triple): number => (i + j + k) % 2;

/** Whether some cut joins two cells of one red-black colour. */
export function hasOddCuts({ cells, boundaries }: Level): boolean {
  let odd = false;
  boundaries.forEach((codes, side) => {
    forEachOnSide(cells, side, (face, ...at) => {
      odd ||= codes[face] >= 0 && colourOf(locateCell(cells, codes[face])) === colourOf(at);
    });
  });
  return odd;
}

/** The records of `sides.wgsl`. */
export function boundaryTable({ cells, boundaries, sideCentres }: Level): Int32Array<ArrayBuffer> {
  const words = 8;
  const table = new Int32Array(words * boundaries.reduce((sum, codes) => sum + codes.length, 0));
  const floats = new Float32Array(table.buffer);
  let at = 0;
  boundaries.forEach((codes, side) => {
    const stride = cellStrides(cells)[side >> 1];
    codes.forEach((near, face) => {
      table[at] = table[at + 1] = near;
      if (near >= 0) {
        const place = locateCell(cells, near);
        table[at + 1] += place[side >> 1] === 0 ? stride : -stride;
        table[at + 2] = colourOf(place);
      }
      for (let axis = 0; axis < 3; axis++) floats[at + 4 + axis] = sideCentres[side][3 * face + axis];
      at += words;
    });
  });
  return table;
}

/** The records of `partitions.wgsl`. */
export function partitionTable(coarsening: Coarsening): Int32Array<ArrayBuffer> {
  const table = new Int32Array(4 * coarsening.reduce((sum, { parents }) => sum + parents.length, 0));
  const floats = new Float32Array(table.buffer);
  let at = 0;
  for (const { parents, shares, starts } of coarsening) {
    for (let index = 0; index < parents.length; index++, at += 4) {
      table[at] = parents[index];
      floats[at + 1] = shares[index];
      table[at + 2] = starts[index] ?? 0;
      table[at + 3] = starts[index + 1] ?? 0;
    }
  }
  return table;
}

/** The records of `lines.wgsl`. */
export function lineTable(lines: readonly Line[], cells: Triple): Int32Array<ArrayBuffer> {
  const record = (column?: Column): number[] =>
    column ? [column.i, column.k, cells[1], 0, ...column.beside] : new Array<number>(8).fill(0);
  return Int32Array.from(lines.flatMap(([outward, inward]) => [...record(inward), ...record(outward)]));
}
