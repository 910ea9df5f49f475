// Sections of a wall of triangles, on planes of constant y.
import { greatest, maxIndex } from "d3-array";
import { extentOf } from "../../geometry/facing.ts";
import { signedArea, type Point } from "../../geometry/plane.ts";
import { Boundary, tripleAt } from "../mesh.ts";
import { vertexCount, type UnstructuredMesh } from "./mesh.ts";

/** A place on the edge between two vertices. */
export interface Crossing {
  readonly from: number;
  readonly to: number;
  readonly share: number;
}

export function valueOn({ from, to, share }: Crossing, valueAt: (vertex: number) => number): number {
  return valueAt(from) + share * (valueAt(to) - valueAt(from));
}

/** Its x and z. */
export function placeOf({ points }: UnstructuredMesh, crossing: Crossing): Point {
  const along = (axis: number): number => valueOn(crossing, (vertex) => points[3 * vertex + axis]);
  return [along(0), along(2)];
}

/** Where the plane at `y` cuts an edge; undefined if it does not. */
export function crossingOf(
  { points }: UnstructuredMesh,
  from: number,
  to: number,
  y: number,
): Crossing | undefined {
  const [a, b] = [points[3 * from + 1], points[3 * to + 1]];
  return a > y === b > y ? undefined : { from, to, share: (y - a) / (b - a) };
}

/** The y of the root and the tip. A model without a plane of symmetry has its root in the middle. */
export function spanOf({ boundary, points }: UnstructuredMesh): { root: number; tip: number; half: boolean } {
  const wall = boundary.flatMap(({ kind, vertices }) => (kind === Boundary.wall ? vertices : []));
  const { least, most } = extentOf(
    wall.map((vertex) => tripleAt(points, vertex)),
    1,
  );
  const half = boundary.some(({ kind }) => kind === Boundary.symmetry);
  return { root: half ? least : (least + most) / 2, tip: most, half };
}

/** The longest outline at `y`: from its trailing edge over the upper surface, and back along the lower. It may be empty. */
export function sliceWall(mesh: UnstructuredMesh, y: number): Crossing[] {
  const keyOf = ({ from, to }: Crossing): number =>
    Math.min(from, to) * vertexCount(mesh) + Math.max(from, to);
  const onward = new Map<number, Crossing>();
  for (const { kind, vertices } of mesh.boundary) {
    if (kind !== Boundary.wall) break;
    const ends = vertices.flatMap((from, n) => crossingOf(mesh, from, vertices[(n + 1) % 3], y) ?? []);
    if (ends.length === 0) continue;
    const [rising, falling] = mesh.points[3 * ends[0].to + 1] > y ? ends : ends.toReversed();
    onward.set(keyOf(rising), falling);
  }
  const loops: Crossing[][] = [];
  for (let [key, next] of onward as Map<number, Crossing | undefined>) {
    const loop: Crossing[] = [];
    for (; next; next = onward.get((key = keyOf(next)))) {
      loop.push(next);
      onward.delete(key);
    }
    loops.push(loop);
  }
  const places = (loop: readonly Crossing[]): Point[] => loop.map((crossing) => placeOf(mesh, crossing));
  const longest = greatest(loops, (loop) => extentOf(places(loop), 0).length) ?? [];
  if (signedArea(places(longest)) < 0) longest.reverse();
  const tail = maxIndex(places(longest), ([x]) => x);
  return [...longest.slice(tail), ...longest.slice(0, tail + 1)];
}
