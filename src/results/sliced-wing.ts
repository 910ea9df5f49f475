// Cuts and span loading of a wall of triangles, which has no strips of its own.
import { range } from "d3-array";
import { extentOf } from "../geometry/facing.ts";
import { clamp } from "../geometry/scalar.ts";
import type { UnstructuredMesh } from "../mesh/unstructured/mesh.ts";
import { placeOf, sliceWall, spanOf, valueOn } from "../mesh/unstructured/slice.ts";
import type { WallFlow } from "./surface.ts";
import type { Cut } from "./wing-cut.ts";
import type { SpanLoad } from "./wing-loads.ts";

const STRIPS = 32;
/** A cut keeps this share of the half span from either end, where its plane would only touch the wall. */
const MARGIN = 1e-4;

/** A station with no wall has no cut. */
export function slicedCuts(
  mesh: UnstructuredMesh,
  faces: readonly WallFlow[],
  stations: readonly number[],
): Cut[] {
  const { root, tip } = spanOf(mesh);
  const cps = new Map(faces.flatMap(({ nodes, nodeCp = [] }) => nodeCp.map((cp, n) => [nodes[n], cp])));
  return stations.flatMap((station) => {
    const y = root + clamp(station, MARGIN, 1 - MARGIN) * (tip - root);
    const loop = sliceWall(mesh, y);
    const places = loop.map((crossing) => placeOf(mesh, crossing));
    const { least, length: chord } = extentOf(places, 0);
    const nose = places.find(([x]) => x === least);
    if (!nose || !(chord > 0)) return [];
    const [x, z] = [0, 1].map((axis) => places.map((place) => (place[axis] - nose[axis]) / chord));
    return {
      station,
      y,
      chord,
      x,
      z,
      cp: loop.map((crossing) => valueOn(crossing, (vertex) => cps.get(vertex) ?? 0)),
    };
  });
}

/** The share of a triangle's area below `y`, from its corners' own in rising order. */
function shareBelow([low, middle, high]: readonly number[], y: number): number {
  if (y >= high) return 1;
  if (y <= low) return 0;
  return y < middle
    ? (y - low) ** 2 / ((middle - low) * (high - low))
    : 1 - (high - y) ** 2 / ((high - middle) * (high - low));
}

/** Strips of equal width across a half model, a fuselage included. `alpha` is in degrees. */
export function slicedLoading(mesh: UnstructuredMesh, faces: readonly WallFlow[], alpha: number): SpanLoad[] {
  const { points, reference } = mesh;
  const { root, tip } = spanOf(mesh);
  const width = (tip - root) / STRIPS;
  const [cos, sin] = [Math.cos((alpha * Math.PI) / 180), Math.sin((alpha * Math.PI) / 180)];
  const [lifts, planforms] = [new Float64Array(STRIPS), new Float64Array(STRIPS)];
  for (const { nodes, area, cp } of faces) {
    const ys = nodes.map((vertex) => (points[3 * vertex + 1] - root) / width).sort((a, b) => a - b);
    for (let strip = Math.min(Math.floor(ys[0]), STRIPS - 1), below = 0; below < 1; strip++) {
      const share = (strip === STRIPS - 1 ? 1 : shareBelow(ys, strip + 1)) - below;
      lifts[strip] += share * cp * (area[0] * sin - area[2] * cos) * reference.chord ** 2;
      planforms[strip] += share * (Math.abs(area[2]) / 2) * reference.chord ** 2;
      below = strip + 1 >= Math.min(ys[2], STRIPS) ? 1 : below + share;
    }
  }
  return range(STRIPS).map((strip) => ({
    station: (strip + 0.5) / STRIPS,
    width: 1 / STRIPS,
    chord: planforms[strip] / width,
    cl: planforms[strip] > 0 ? lifts[strip] / planforms[strip] : 0,
    load: (STRIPS * lifts[strip]) / reference.area,
  }));
}
