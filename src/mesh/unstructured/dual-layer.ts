import { Boundary } from "../mesh.ts";
import { nearestSegments } from "../wall-distance.ts";
import { WALL_LAYER_WIDTH } from "../wall-layer.ts";
import { extentAhead, profileOf, shareWithin, type Transition } from "../wall-strips.ts";
import type { DualShapes } from "./dual-shapes.ts";
import type { Dual } from "./dual.ts";
import { edgeVector } from "./measures.ts";
import type { UnstructuredMesh } from "./mesh.ts";

/** For each wall face, the share of it that lies ahead of its element's trips. */
function laminarShares(
  { boundary, elements }: UnstructuredMesh,
  { centres }: Dual,
  trips: Transition,
): number[] {
  const shares: number[] = [];
  for (const index of elements.keys()) {
    const faces = [...boundary.entries()].filter(([, { element, base }]) => element === index && !base);
    const ring = [faces[0][1].vertices[0], ...faces.map(([, { vertices }]) => vertices[1])];
    const [x, y] = [0, 1].map((axis) => ring.map((vertex) => centres[3 * vertex + axis]));
    const profile = profileOf(x, y);
    const ahead = extentAhead(profile, trips);
    faces.forEach(
      ([face], n) => (shares[face] = shareWithin(ahead, profile.lengths[n], profile.lengths[n + 1])),
    );
  }
  return shares;
}

/** The `wallLayer` of a plane mesh's vertices. They have no columns, so the distance stands for the height too. */
export function dualLayer(
  mesh: UnstructuredMesh,
  dual: Dual,
  { depths }: DualShapes,
  trips?: Transition,
): Float64Array {
  const walls = mesh.boundary.filter(({ kind }) => kind === Boundary.wall);
  const { distances, faces } = nearestSegments(
    dual.centres,
    walls.map(({ vertices }) => vertices),
  );
  dual.patches.forEach(({ vertex, kind }, n) => {
    if (kind === Boundary.wall) distances[vertex] = depths[n];
  });
  const laminar = trips ? laminarShares(mesh, dual, trips) : [];
  // A stack of vertices stands on the corner between two faces, and either may come out nearer, so it takes their mean.
  const atCorners = new Float64Array(distances.length);
  walls.forEach(({ vertices }, face) =>
    vertices.forEach((vertex) => (atCorners[vertex] += (laminar[face] ?? 0) / 2)),
  );
  const layer = new Float64Array(WALL_LAYER_WIDTH * distances.length);
  distances.forEach((distance, vertex) => {
    const away = (corner: number): number => Math.hypot(...edgeVector(mesh, vertex, corner));
    const [from, to] = walls[faces[vertex]].vertices;
    layer.set(
      [distance, distance, 1 - atCorners[away(from) < away(to) ? from : to]],
      WALL_LAYER_WIDTH * vertex,
    );
  });
  return layer;
}
