import { tripleAt, type Triple } from "../mesh.ts";
import type { ColouredLines } from "./dual-lines.ts";
import type { DualShapes } from "./dual-shapes.ts";
import type { Dual } from "./dual.ts";
import { membersOf } from "./graph.ts";

/**
 * Where each kind of a vertex's links begins. First come those to the next and the last vertex of its line, if there
 * are any; then those beside it to earlier colours, and to later ones; and then its patches. From
 * their `end` to the `last` lie the terms of a cell-vertex balance.
 */
export const Range = { first: 0, beside: 1, later: 2, boundary: 3, end: 4, last: 5, width: 6 } as const;

/** The faces of every volume, each seen from inside. A kernel gathers from these, and so writes only its own vertex. */
export interface Links {
  readonly ranges: Int32Array;
  /** The vertex beyond, or a `Boundary` code. */
  readonly near: Int32Array;
  /** x, y, z of the unit normal. */
  readonly normals: Float64Array;
  readonly areas: Float64Array;
  /** As in `faceWeights`. On a patch, the weight of its vertex's pressure less that of the `second`. */
  readonly weights: Float64Array;
  readonly seconds: Int32Array;
  /** x, y, z of the step to the vertex beyond, or of a patch's centre. */
  readonly steps: Float64Array;
  /** The area over the distance along the normal. */
  readonly conductances: Float64Array;
  /** Of a patch, its `face`. */
  readonly faces: Int32Array;
}

export function linksOf(dual: Dual, shapes: DualShapes, { lines, lineOf, colours }: ColouredLines): Links {
  const { starts, near, vectors } = dual.faces;
  const { patches, balances } = dual;
  const total = near.length + patches.length + (balances?.near.length ?? 0);
  const links: Links = {
    ranges: new Int32Array(Range.width * lineOf.length),
    near: new Int32Array(total),
    normals: new Float64Array(3 * total),
    areas: new Float64Array(total),
    weights: new Float64Array(total),
    seconds: new Int32Array(total),
    steps: new Float64Array(3 * total),
    conductances: new Float64Array(total),
    faces: new Int32Array(total),
  };
  let link = 0;
  const add = (beyond: number, area: Triple, weight: number, step: Triple, gap: number): void => {
    const size = Math.sqrt(area[0] ** 2 + area[1] ** 2 + area[2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      links.normals[3 * link + axis] = area[axis] / (size || 1);
      links.steps[3 * link + axis] = step[axis];
    }
    links.near[link] = beyond;
    links.areas[link] = size;
    links.weights[link] = weight;
    links.conductances[link++] = size / gap;
  };

  const places = new Int32Array(lineOf.length);
  for (const line of lines) line.forEach((vertex, place) => (places[vertex] = place));
  const patchesAt = membersOf(Int32Array.from(patches, ({ vertex }) => vertex));
  lineOf.forEach((line, own) => {
    const addFaces = (wanted: (other: number) => boolean): number => {
      for (let at = starts[own]; at < starts[own + 1]; at++) {
        if (!wanted(near[at])) continue;
        const weight = 0.5 * (1 + Math.sqrt(shapes.aspects[at]));
        add(near[at], tripleAt(vectors, at), weight, tripleAt(shapes.steps, at), shapes.gaps[at]);
      }
      return link;
    };
    const range = links.ranges.subarray(Range.width * own);
    range[Range.first] = link;
    addFaces((other) => lineOf[other] === line && places[other] > places[own]);
    range[Range.beside] = addFaces((other) => lineOf[other] === line && places[other] < places[own]);
    range[Range.later] = addFaces((other) => colours[lineOf[other]] < colours[line]);
    range[Range.boundary] = addFaces((other) => colours[lineOf[other]] > colours[line]);
    for (const n of patchesAt[own] ?? []) {
      const { kind, area, share, centre, other, face } = patches[n];
      links.seconds[link] = other;
      links.faces[link] = face;
      add(kind, area, -share, centre, shapes.depths[n]);
    }
    range[Range.end] = link;
    for (let at = balances?.starts[own] ?? 0; balances && at < balances.starts[own + 1]; at++)
      add(balances.near[at], tripleAt(balances.vectors, at), 0, [0, 0, 0], 1);
    range[Range.last] = link;
  });
  return links;
}
