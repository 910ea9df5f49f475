import { Boundary, dot, type Triple } from "../mesh.ts";
import { length3 } from "../metrics.ts";
import { forEachBeside, type DualLines } from "./dual-lines.ts";
import type { Dual, Patch } from "./dual.ts";
import { GraphSums } from "./graph.ts";

/** Patches of one volume merge while their normals are within about 25 degrees, so that no wall cancels another. */
const LEAST_COSINE = 0.9;

/** Patches of one vertex and kind that face the same way, as one. */
function mergedPatches(patches: readonly Patch[]): Patch[] {
  const byVertex = new Map<number, Patch[]>();
  for (const patch of patches) {
    const own = byVertex.get(patch.vertex) ?? [];
    byVertex.set(patch.vertex, own);
    const size = Math.hypot(...patch.area);
    const at = own.findIndex(
      ({ kind, area }) =>
        kind === patch.kind && dot(area, patch.area) > LEAST_COSINE * size * Math.hypot(...area),
    );
    const { area, centre }: Pick<Patch, "area" | "centre"> = own[at] ?? {
      area: [0, 0, 0],
      centre: patch.centre,
    };
    const share = size / (size + Math.hypot(...area));
    const triple = (value: (axis: number) => number): Triple => [value(0), value(1), value(2)];
    own[at < 0 ? own.length : at] = {
      ...patch,
      area: triple((axis) => area[axis] + patch.area[axis]),
      centre: triple((axis) => centre[axis] + share * (patch.centre[axis] - centre[axis])),
      other: patch.vertex,
      share: 0,
    };
  }
  return [...byVertex.values()].flat();
}

/** The volume means of some values, over the vertices that share a parent. */
export function parentMeans(
  values: Float64Array,
  volumes: Float64Array,
  parents: Int32Array,
  sums: Float64Array,
): Float64Array {
  const width = values.length / volumes.length;
  const means = new Float64Array(width * sums.length);
  parents.forEach((parent, child) => {
    for (let n = 0; n < width; n++)
      means[width * parent + n] += (values[width * child + n] * volumes[child]) / sums[parent];
  });
  return means;
}

function merged(fine: Dual, parents: Int32Array): Dual {
  const { starts, near, vectors } = fine.faces;
  const volumes = new Float64Array(1 + parents.reduce((a, b) => Math.max(a, b)));
  const faces = new GraphSums(volumes.length);
  parents.forEach((parent, child) => {
    volumes[parent] += fine.volumes[child];
    for (let at = starts[child]; at < starts[child + 1]; at++)
      if (parent < parents[near[at]])
        faces.addBoth(parent, parents[near[at]], vectors[3 * at], vectors[3 * at + 1], vectors[3 * at + 2]);
  });
  return {
    dimension: fine.dimension,
    volumes,
    centres: parentMeans(fine.centres, fine.volumes, parents, volumes),
    faces: faces.graph(),
    patches: mergedPatches(fine.patches.map((patch) => ({ ...patch, vertex: parents[patch.vertex] }))),
  };
}

/** The neighbour that makes the most compact pair with a volume, by a score that `favour` scales; -1 if it favours none. */
function closest({ volumes, faces }: Dual, own: number, favour: (other: number) => number): number {
  let [best, most] = [-1, 0];
  for (let at = faces.starts[own]; at < faces.starts[own + 1]; at++) {
    const other = faces.near[at];
    const score = (favour(other) * length3(faces.vectors, at)) / (volumes[own] + volumes[other]);
    if (score > most) [best, most] = [other, score];
  }
  return best;
}

/** Pairs along each line, from its wall or else in step with the lines beside it, and then of the vertices between lines. */
function pairsAlong(dual: Dual, { lines, lineOf }: DualLines): Int32Array {
  const parents = new Int32Array(lineOf.length).fill(-1);
  const onWall = new Set(
    dual.patches.flatMap(({ vertex, kind }) => (kind === Boundary.wall ? [vertex] : [])),
  );
  let count = 0;
  for (const line of lines) {
    const votes = [0, 0];
    for (let n = 1; n < line.length && !onWall.has(line[0]); n++) {
      const beside = new Set<number>();
      forEachBeside(dual, [line[n - 1]], (vertex) => beside.add(parents[vertex]));
      forEachBeside(
        dual,
        [line[n]],
        (vertex) => (votes[n % 2] += Number(parents[vertex] >= 0 && beside.has(parents[vertex]))),
      );
    }
    const first = votes[0] > votes[1] ? 1 : 0;
    line.forEach((vertex, n) => {
      if (parents[vertex] >= 0) return;
      const alone = (other: number): number =>
        Number(parents[other] < 0 && lines[lineOf[other]].length === 1);
      const partner = n >= first && n + 1 < line.length ? line[n + 1] : closest(dual, vertex, alone);
      parents[vertex] = count++;
      if (partner >= 0) parents[partner] = parents[vertex];
    });
  }
  return parents;
}

/** Pairs across lines, each of which keeps to one partner. A volume that finds none free joins a pair. */
function pairsAcross(dual: Dual, lineOf: Int32Array): Int32Array {
  const parents = new Int32Array(lineOf.length).fill(-1);
  const partners = new Map<number, number>();
  let count = 0;
  lineOf.forEach((line, own) => {
    if (parents[own] >= 0) return;
    const favour = (other: number): number => {
      if (lineOf[other] === line) return 1e-12;
      if (partners.get(line) === lineOf[other]) return parents[other] < 0 ? 1e6 : 1e-3;
      return parents[other] < 0 ? 1 : 1e-6;
    };
    const other = closest(dual, own, favour);
    if (other < 0) return void (parents[own] = count++);
    if (parents[other] < 0) parents[other] = count++;
    parents[own] = parents[other];
    partners.set(line, lineOf[other]);
  });
  return parents;
}

/** The next coarser level, and the parent there of each volume. Pairs of pairs make sums of about 4, or 8 in 3D. */
export function agglomerate(fine: Dual, lines: DualLines): { coarse: Dual; parents: Int32Array } {
  let parents = pairsAlong(fine, lines);
  let coarse = merged(fine, parents);
  for (let direction = 1; direction < fine.dimension; direction++) {
    const lineOf = new Int32Array(coarse.volumes.length);
    parents.forEach((parent, child) => (lineOf[parent] = lines.lineOf[child]));
    const pairs = pairsAcross(coarse, lineOf);
    parents = parents.map((parent) => pairs[parent]);
    coarse = merged(coarse, pairs);
  }
  return { coarse, parents };
}
