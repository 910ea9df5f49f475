import { minIndex, range, transpose } from "d3-array";
import { alongPath, pathLength } from "../../geometry/plane.ts";
import { clamp } from "../../geometry/scalar.ts";
import { nodeIndex, type Mesh, type Triple } from "../../mesh/mesh.ts";
import { isUnstructured, type AnyMesh, type UnstructuredMesh } from "../../mesh/unstructured/mesh.ts";
import { placeOf, sliceWall, spanOf } from "../../mesh/unstructured/slice.ts";
import { stripsOf, wallOf } from "../../mesh/wall.ts";
import type { Point } from "./camera.ts";

/** The wall's nodes: for each place round the section, those from the root to the tip. A section has one of each. */
export type Skin = readonly (readonly Triple[])[];

/** A node's x, span and height. A section lies at a span of zero. */
export function nodeAt({ dimension, cells, points }: Mesh, i: number, j: number, k: number): Triple {
  const at = 3 * nodeIndex(cells, i, j, k);
  return [points[at], dimension === 3 ? points[at + 1] : 0, points[at + dimension - 1]];
}

/** The cells that touch the wall: i from `first` up to `end`, in so many layers along the span. */
export function wallExtent(mesh: Mesh): Record<"first" | "end" | "layers", number> {
  const strips = stripsOf(wallOf(mesh));
  const [root] = strips;
  return { first: root[0].i, end: root[root.length - 1].i + 1, layers: strips.length };
}

export function skinOf(mesh: Mesh): Skin {
  const { first, end, layers } = wallExtent(mesh);
  const length = mesh.dimension === 3 ? layers + 1 : 1;
  return Array.from({ length: end - first + 1 }, (_, a) =>
    Array.from({ length }, (_, k) => nodeAt(mesh, first + a, 0, k)),
  );
}

/** A wall of triangles is sliced at this many stations, each with so many places on either side. */
const SLICED = { stations: 41, side: 40, margin: 1e-4 };

/** The longest section at each station, with its places crowded at both edges. */
function slicedSkin(mesh: UnstructuredMesh): Skin {
  const { root, tip } = spanOf(mesh);
  const rings = range(SLICED.stations).flatMap((k) => {
    const y = root + clamp(k / (SLICED.stations - 1), SLICED.margin, 1 - SLICED.margin) * (tip - root);
    const loop = sliceWall(mesh, y).map((crossing) => placeOf(mesh, crossing));
    const nose = minIndex(loop, ([x]) => x);
    if (nose < 1) return [];
    const places = [loop.slice(0, nose + 1), loop.slice(nose)].flatMap((side, n) =>
      range(n, SLICED.side + 1).map((at) =>
        alongPath(side, pathLength(side) * Math.sin((Math.PI * at) / (2 * SLICED.side)) ** 2),
      ),
    );
    return [places.map(([x, z]): Triple => [x, y, z])];
  });
  return transpose(rings);
}

/** One for each element of a section, and otherwise one in all. */
export function skinsOf(mesh: AnyMesh): Skin[] {
  if (!isUnstructured(mesh)) return [skinOf(mesh)];
  if (mesh.dimension === 3) return [slicedSkin(mesh)];
  return mesh.elements.map((_, own) => {
    const faces = mesh.boundary.filter(({ element }) => element === own);
    const ring = [faces[0].vertices[0], ...faces.map(({ vertices }) => vertices[1])];
    return ring.map((vertex) => [[mesh.points[3 * vertex], 0, mesh.points[3 * vertex + 1]]]);
  });
}

/** The y of a station, which is a share of the half span. */
export function spanAt(skin: Skin, station: number): number {
  const root = skin[0][0][1];
  const tip = skin.reduce((most, run) => Math.max(most, run[run.length - 1][1]), root);
  return root + station * (tip - root);
}

/** The section at a station, as x and height; past the tip, the tip's. */
export function outlineAt(skin: Skin, station: number): Point[] {
  const y = spanAt(skin, station);
  return skin.map((run) => {
    const next = run.findIndex((node) => node[1] > y);
    const [inner, outer] =
      next < 0 ? [run[run.length - 1], run[run.length - 1]] : [run[next - 1] ?? run[0], run[next]];
    const share = inner === outer ? 0 : (y - inner[1]) / (outer[1] - inner[1]);
    return [inner[0] + share * (outer[0] - inner[0]), inner[2] + share * (outer[2] - inner[2])];
  });
}
