import { mainOf } from "../../geometry/elements.ts";
import { extentOf } from "../../geometry/facing.ts";
import { distance, type Point } from "../../geometry/plane.ts";
import type { Section } from "../../geometry/section.ts";
import { SegmentTree, sidesOf, type Segment } from "../../geometry/segment-tree.ts";
import { Boundary, type Reference } from "../mesh.ts";
import { packCells, type BoundaryFace, type UnstructuredMesh } from "../unstructured/mesh.ts";
import { growLayers, type Layers } from "./layers.ts";
import type { SizeField } from "./scatter.ts";
import type { Style } from "./style.ts";
import { fillWithTriangles } from "./triangles.ts";
import { wakeSizes } from "./wakes.ts";
import { wallRings, type Ring } from "./wall-points.ts";

/** Triangles grow by this share of their distance from the layers, and `FAR.times` as fast once they pass `FAR.size` chords. */
const GROWTH = { inviscid: 0.08, viscous: 0.11 } as const;
const FAR = { size: 0.1, times: 2 } as const;
/** No faster growth makes sound triangles. */
const MOST_GROWTH = 0.25;
const LEAST_FAR_FACES = 24;

function sizeField(rings: readonly Ring[], { points, fronts }: Layers, style: Style): SizeField {
  const sides = fronts.flatMap((front) => sidesOf(front.map((vertex) => points[vertex])));
  const sources = [
    ...sides.map((side): [Segment, number] => [side, distance(...side)]),
    ...(style.wallSpacing ? wakeSizes(rings, style) : []),
  ];
  const tree = new SegmentTree(
    sources.map(([segment]) => segment),
    sources.map(([, size]) => size),
  );
  const growth = Math.min(MOST_GROWTH, style.outward * GROWTH[style.wallSpacing ? "viscous" : "inviscid"]);
  const faster = Math.min(FAR.times, (1.5 * MOST_GROWTH) / growth) - 1;
  return (x, y) => {
    const size = tree.least(x, y, growth);
    return size * (1 + (faster * size) / (size + FAR.size * style.chord * style.outward));
  };
}

/** A circle about the elements, `farfield` beyond them. */
function farCircle(rings: readonly Ring[], { farfield }: Style, sizeAt: SizeField): Point[] {
  const [x, y] = [0, 1].map((axis) =>
    extentOf(
      rings.flatMap(({ points }) => points),
      axis,
    ),
  );
  const radius = farfield + Math.hypot(x.length, y.length) / 2;
  const at = (angle: number): Point => [
    x.least + x.length / 2 + radius * Math.cos(angle),
    y.least + y.length / 2 + radius * Math.sin(angle),
  ];
  const count = Math.max(LEAST_FAR_FACES, 2 * Math.ceil((Math.PI * radius) / sizeAt(...at(Math.PI / 2))));
  return Array.from({ length: count }, (_, n) => at((2 * Math.PI * n) / count));
}

export interface ElementMeshOptions extends Omit<Style, "chord"> {
  readonly reference: Reference;
}

/** Meshes sections that lie apart: in layers of quadrilaterals if there is a `wallSpacing`, and in triangles beyond. */
export function meshElements(
  elements: readonly Section[],
  { reference, ...options }: ElementMeshOptions,
): UnstructuredMesh {
  const style = { ...options, chord: mainOf(elements).chord };
  const rings = wallRings(elements, style);
  const layers = growLayers(rings, style);
  const { points, cells, fronts } = layers;
  const sizeAt = sizeField(rings, layers, style);
  const outer = farCircle(rings, style, sizeAt).map((point) => points.push(point) - 1);
  const triangles = fillWithTriangles(points, fronts, outer, sizeAt);

  let first = 0;
  const wall = rings.flatMap(({ points: { length }, baseFrom }, element) => {
    const start = (first += length) - length;
    return Array.from({ length }, (_, n): BoundaryFace => ({
      vertices: [start + n, start + ((n + 1) % length)],
      kind: Boundary.wall,
      element,
      base: n >= baseFrom,
    }));
  });
  const far = outer.map((vertex, n) => ({
    vertices: [vertex, outer[(n + 1) % outer.length]],
    kind: Boundary.farField,
    element: -1,
  }));
  const places = new Float64Array(3 * points.length);
  points.forEach((point, vertex) => places.set(point, 3 * vertex));
  return {
    dimension: 2,
    points: places,
    ...packCells([...cells, ...triangles]),
    boundary: [...wall, ...far],
    elements: elements.map(({ name }) => name),
    reference,
  };
}
