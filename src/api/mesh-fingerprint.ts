import { isUnstructured, type AnyMesh } from "../mesh/unstructured/mesh.ts";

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
 * In the place of a layer, an unstructured mesh gives how its vertices are joined and what its boundaries are.
 */
export function meshFingerprint(mesh: AnyMesh): number[] {
  const { points, reference } = mesh;
  const sums = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  const add = (sum: Float64Array, at: number, value: number): void => {
    sum[0] += value * value;
    sum[1] += value * weight(2 * at + 1);
    sum[2] += value * weight(2 * at + 2);
  };
  const place = (at: number): number => points[at] - reference.quarterChord[at % 3];
  points.forEach((_, at) => add(sums[2], at, place(at)));
  if (isUnstructured(mesh)) {
    mesh.vertices.forEach((vertex, at) => add(sums[1], at, weight(vertex)));
    mesh.boundary.forEach(({ vertices: [first], kind, element }, face) => {
      add(sums[1], -1 - face, kind);
      for (let axis = 0; element >= 0 && axis < 3; axis++)
        add(sums[0], 3 * face + axis, place(3 * first + axis));
    });
  } else {
    const row = mesh.cells[0] + 1;
    for (let at = 0; at < points.length; at++) {
      if (Math.floor(at / (3 * row)) % (mesh.cells[1] + 1) > 0) continue;
      add(sums[0], at, place(at));
      add(sums[1], at, points[at + 3 * row] - points[at]);
    }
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
