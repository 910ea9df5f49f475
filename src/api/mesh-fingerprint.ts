import { nodeCount, type Mesh } from "../mesh/mesh.ts";

/** JavaScript engines round sines and powers differently, so two builds of one mesh agree only this closely. */
const TOLERANCE = 1e-7;

/** A fixed weight from -1 to 1 for each index, by the finaliser of MurmurHash3. */
function weight(index: number): number {
  const first = Math.imul(index ^ (index >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) / 2 ** 31;
}

/**
 * A few numbers that tell meshes apart. Unlike a hash, they barely move with round-off. The wall, the first
 * layer of cells and the whole each give their size and two random projections, so that none drowns another.
 */
export function meshFingerprint(mesh: Mesh): number[] {
  const { cells, points, reference } = mesh;
  const row = cells[0] + 1;
  const sums = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  const add = (sum: Float64Array, at: number, value: number): void => {
    sum[0] += value * value;
    sum[1] += value * weight(2 * at + 1);
    sum[2] += value * weight(2 * at + 2);
  };
  for (let at = 0, end = 3 * nodeCount(mesh); at < end; at++) {
    const place = points[at] - reference.quarterChord[at % 3];
    add(sums[2], at, place);
    if (Math.floor(at / (3 * row)) % (cells[1] + 1) > 0) continue;
    add(sums[0], at, place);
    add(sums[1], at, points[at + 3 * row] - points[at]);
  }
  return sums.flatMap(([squares, a, b]) => [
    Math.log(squares) / 2,
    a / Math.sqrt(squares),
    b / Math.sqrt(squares),
  ]);
}

export function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  return (
    a.length === b.length &&
    a.every((value, n) => Math.abs(value - b[n]) <= TOLERANCE * Math.max(1, Math.abs(value)))
  );
}
