import { cumsum } from "d3-array";
import { membersOf } from "../mesh/unstructured/graph.ts";
import type { DualLevel } from "../solver/dual/levels.ts";

/** An unstructured level's geometry in the layouts that `shaders/dual/grid` reads. */

export const LINK_BYTES = 32;
/** A patch keeps its boundary code and its second vertex in one number. */
const BOUNDARY_CODES = 8;

function linkTable({ dimension, links }: DualLevel): Int32Array<ArrayBuffer> {
  const { near, normals, areas, weights, steps, conductances, seconds } = links;
  const words = LINK_BYTES / 4;
  const table = new Int32Array(words * near.length);
  const floats = new Float32Array(table.buffer);
  const plane = dimension === 2;
  for (let link = 0, at = 0; link < near.length; link++, at += words) {
    for (let axis = 0; axis < dimension; axis++) {
      floats[at + axis] = normals[3 * link + axis] * (plane ? 1 : areas[link]);
      floats[at + 4 + axis] = steps[3 * link + axis];
    }
    if (plane) [floats[at + 2], floats[at + 6]] = [areas[link], conductances[link]];
    floats[at + 3] = weights[link];
    table[at + 7] = near[link] - BOUNDARY_CODES * seconds[link];
  }
  return table;
}

/** Where each list begins in the table, and then the lists. */
function listTable(lists: readonly (readonly number[])[]): Int32Array<ArrayBuffer> {
  const table = new Int32Array(lists.reduce((sum, { length }) => sum + length, lists.length + 1));
  table[0] = lists.length + 1;
  lists.forEach((list, n) => {
    table.set(list, table[n]);
    table[n + 1] = table[n] + list.length;
  });
  return table;
}

function lineTable({ lines }: DualLevel): Int32Array<ArrayBuffer> {
  const firsts = [0, ...cumsum(lines, ({ length }) => length)];
  return Int32Array.from([...listTable(lines.flat()), ...firsts.reverse(), lines.length]);
}

function matrixTable({ dimension, volumes, gradientMatrices }: DualLevel): Float32Array<ArrayBuffer> {
  const places = dimension === 2 ? [0, 1, 3, 4] : [0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 8, 8];
  return new Float32Array(places.length * volumes.length).map(
    (_, at) => gradientMatrices[9 * Math.floor(at / places.length) + places[at % places.length]],
  );
}

/** The tables of a level, under the names that shaders declare them by. */
export function dualTables(
  level: DualLevel,
): Record<string, Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer>> {
  const tables = {
    vertices: level.links.ranges.slice(),
    links: linkTable(level),
    lines: lineTable(level),
    gradientMatrices: matrixTable(level),
  };
  if (!level.family) return tables;
  const corners = new Int32Array(2 * level.family.corners.length);
  const floats = new Float32Array(corners.buffer);
  level.family.corners.forEach((cell, n) => (corners[2 * n] = cell));
  level.family.weights.forEach((weight, n) => (floats[2 * n + 1] = weight));
  return { ...tables, corners, partitions: listTable(membersOf(level.family.parents)) };
}
