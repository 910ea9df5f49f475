import { Boundary, dot, tripleAt } from "../mesh.ts";
import { length3 } from "../metrics.ts";
import type { DualShapes } from "./dual-shapes.ts";
import type { Dual } from "./dual.ts";
import type { Graph } from "./graph.ts";

/** Chains of vertices across thin cells, each solved at once. Every vertex is on one, if only by itself. */
export interface DualLines {
  /** In rings outward from the walls. One that reaches a wall starts there. */
  readonly lines: readonly (readonly number[])[];
  readonly lineOf: Int32Array;
}

/** No two lines of one colour touch. */
export interface ColouredLines extends DualLines {
  readonly colours: Int32Array;
}

/** A line crosses a face whose volumes are at least twice as wide as they are thick. */
const THIN = 0.5;
/** It ends rather than turn to a face that couples less than this share as tightly as the one straight on. */
const LEAST_STRENGTH = 0.5;
/** One invocation walks a line, and llvmpipe ends its loops after 65,535 turns. So it grows only this far each way. */
const LONGEST_REACH = 2048;

/** Between the layers, lines run downstream for at most so many vertices, through faces that look within 70 degrees of x. */
const STREAM = { length: 16, leastCosine: 1 / 3 };

/** Whether a vertex may follow a chain's end. A chain must not touch itself, or its system would not be tridiagonal. */
function isFree({ starts, near }: Graph, chainOf: Int32Array, vertex: number, end: number): boolean {
  for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
    if (near[at] !== end && chainOf[near[at]] === chainOf[end]) return false;
  return chainOf[vertex] < 0;
}

function chainsOf({ volumes, faces }: Dual, shapes: DualShapes): number[][] {
  const { starts, near, vectors } = faces;
  const { aspects, steps } = shapes;
  const strength = (at: number): number => length3(vectors, at) / length3(steps, at);
  const chainOf = new Int32Array(volumes.length).fill(-1);
  /** The face through which a chain goes on from its end, the same `way` as through an earlier face or against it. */
  const onward = (end: number, earlier: number, way: number): number => {
    let [best, most] = [-1, 0];
    for (let at = starts[end]; at < starts[end + 1]; at++) {
      if (aspects[at] > THIN) continue;
      if (earlier >= 0 && way * dot(tripleAt(vectors, at), tripleAt(vectors, earlier)) <= 0) continue;
      most = Math.max(most, strength(at));
      if ((best < 0 || strength(at) > strength(best)) && isFree(faces, chainOf, near[at], end)) best = at;
    }
    return best >= 0 && strength(best) >= LEAST_STRENGTH * most ? best : -1;
  };
  const grown = (seed: number, first: number): number[] => {
    const chain: number[] = [];
    for (let at = first; at >= 0 && chain.length < LONGEST_REACH; at = onward(near[at], at, 1)) {
      chainOf[near[at]] = chainOf[seed];
      chain.push(near[at]);
    }
    return chain;
  };

  const thinnest = volumes.map((_, vertex) =>
    Math.min(...aspects.subarray(starts[vertex], starts[vertex + 1])),
  );
  const chains: number[][] = [];
  for (const seed of [...volumes.keys()].sort((a, b) => thinnest[a] - thinnest[b])) {
    if (chainOf[seed] >= 0) continue;
    chainOf[seed] = chains.length;
    const first = onward(seed, -1, 1);
    const ahead = grown(seed, first);
    chains.push([...grown(seed, first < 0 ? -1 : onward(seed, first, -1)).reverse(), seed, ...ahead]);
  }
  return chains;
}

function indexOf(lines: readonly (readonly number[])[], count: number): Int32Array {
  const lineOf = new Int32Array(count).fill(-1);
  lines.forEach((line, index) => line.forEach((vertex) => (lineOf[vertex] = index)));
  return lineOf;
}

/** Calls `visit` with each vertex that touches a line, its own included. */
export function forEachBeside(
  { faces: { starts, near } }: Dual,
  line: readonly number[],
  visit: (vertex: number) => void,
): void {
  for (const vertex of line) for (let at = starts[vertex]; at < starts[vertex + 1]; at++) visit(near[at]);
}

function inRings(dual: Dual, chains: number[][]): number[][] {
  const chainOf = indexOf(chains, dual.volumes.length);
  const order = new Set<number[]>();
  const onWall = new Set(
    dual.patches.flatMap(({ vertex, kind }) => (kind === Boundary.wall ? [vertex] : [])),
  );
  for (const vertex of onWall) order.add(chains[chainOf[vertex]]);
  // A set's loop also visits what is added to it meanwhile.
  for (const chain of order) forEachBeside(dual, chain, (vertex) => order.add(chains[chainOf[vertex]]));
  for (const chain of chains) order.add(chain);
  return [...order].map((chain) => (onWall.has(chain[chain.length - 1]) ? chain.reverse() : chain));
}

/** Each line takes the first colour that none beside it has. */
function coloursOf(dual: Dual, lines: readonly (readonly number[])[], lineOf: Int32Array): Int32Array {
  const colours = new Int32Array(lines.length).fill(-1);
  lines.forEach((line, index) => {
    const taken = new Set<number>();
    forEachBeside(dual, line, (vertex) => taken.add(colours[lineOf[vertex]]));
    do colours[index]++;
    while (taken.has(colours[index]));
  });
  return colours;
}

/** Lines that follow the tightest coupling from the thinnest cells outward. */
export function layerLines(dual: Dual, shapes: DualShapes): DualLines {
  const lines = inRings(dual, chainsOf(dual, shapes));
  return { lines, lineOf: indexOf(lines, dual.volumes.length) };
}

/**
 * The lines that are relaxed: those, and others along the stream through the vertices that they leave by themselves. A sweep by
 * points would carry entropy and vorticity only two or three vertices downstream, and coarse levels are too diffusive to help.
 */
export function relaxedLines(dual: Dual, layers: DualLines): ColouredLines {
  const { centres, faces, volumes } = dual;
  const lines = layers.lines.filter(({ length }) => length > 1);
  const lineOf = indexOf(lines, volumes.length);
  for (const seed of [...volumes.keys()].sort((a, b) => centres[3 * a] - centres[3 * b])) {
    if (lineOf[seed] >= 0) continue;
    const line: number[] = [];
    for (let next = seed; next >= 0 && line.length < STREAM.length;) {
      const end = next;
      lineOf[end] = lines.length;
      line.push(end);
      next = -1;
      for (let at = faces.starts[end], most = STREAM.leastCosine; at < faces.starts[end + 1]; at++) {
        const cosine = faces.vectors[3 * at] / length3(faces.vectors, at);
        if (cosine > most && isFree(faces, lineOf, faces.near[at], end))
          [next, most] = [faces.near[at], cosine];
      }
    }
    lines.push(line);
  }
  return { lines, lineOf, colours: coloursOf(dual, lines, lineOf) };
}
