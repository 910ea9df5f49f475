import { extent, mean, minIndex, range } from "d3-array";
import { Boundary, type Mesh } from "../../mesh/mesh.ts";
import { faceArea } from "../../mesh/unstructured/measures.ts";
import { eachCell, isUnstructured, type UnstructuredMesh } from "../../mesh/unstructured/mesh.ts";
import { wallRings } from "../../mesh/wall.ts";
import { QUANTITIES, STATE_WIDTH, type FlowField } from "../../results/flow-field.ts";
import { GAMMA } from "../../solver/constants.ts";
import { COLOUR_MAPS } from "./colours.ts";
import { contourPlot, type Sheet } from "./contour-plot.ts";
import type { Point } from "./markup.ts";
import type { Patchwork } from "./patchwork.ts";

/** The view around a section, in its own chords. */
const MARGIN = { along: 0.5, across: 0.7 };
/** It grows to this multiple of a supersonic pocket's reach, for a pocket within so many chords. */
const POCKET = { margin: 1.15, most: 6 };

/** The pressure coefficient at which isentropic flow is sonic. */
export function criticalCp(mach: number): number {
  const ratio = (2 + (GAMMA - 1) * mach * mach) / (GAMMA + 1);
  return (2 / (GAMMA * mach * mach)) * (ratio ** (GAMMA / (GAMMA - 1)) - 1);
}

/** The plane in which a section, or a wing's root, is shown: with the places of its wall, and of its supersonic nodes. */
interface Plane {
  readonly sheet: Sheet | Patchwork;
  readonly wall: readonly Point[];
  readonly supersonic: readonly Point[];
}

function blockPlane(mesh: Mesh, placeOf: (node: number) => Point, machAt: (node: number) => number): Plane {
  const { cells } = mesh;
  const row = cells[0] + 1;
  return {
    sheet: {
      size: [row, cells[1] + 1],
      place: (i, j) => placeOf(i + row * j),
      value: (i, j) => machAt(i + row * j),
    },
    wall: wallRings(mesh)[0].map(placeOf),
    supersonic: range(row * (cells[1] + 1))
      .filter((node) => machAt(node) > 1 || (node >= row && machAt(node - row) > 1))
      .map(placeOf),
  };
}

const facesOf = ({ boundary }: UnstructuredMesh, wanted: number): (readonly number[])[] =>
  boundary.filter(({ kind }) => kind === wanted).map(({ vertices }) => vertices);

function unstructuredPlane(
  mesh: UnstructuredMesh,
  place: (vertex: number) => Point,
  value: (vertex: number) => number,
): Plane {
  const triangles =
    mesh.dimension === 3
      ? facesOf(mesh, Boundary.symmetry).filter((corners) => faceArea(mesh, corners)[1] < 0)
      : [...eachCell(mesh)].flatMap(([a, b, c, d]) =>
          d === undefined
            ? [[a, b, c]]
            : [
                [a, b, c],
                [a, c, d],
              ],
        );
  const inPlane = new Set(triangles.flat());
  return {
    sheet: { triangles, place, value },
    wall: facesOf(mesh, Boundary.wall)
      .flat()
      .filter((vertex) => inPlane.has(vertex))
      .map(place),
    supersonic: [...inPlane].filter((vertex) => value(vertex) > 1).map(place),
  };
}

/** The supersonic nodes of a subsonic stream, moved a little further from the section's middle. */
function pocketOf(supersonic: readonly Point[], [x, y]: Point, chord: number): Point[] {
  return supersonic
    .filter((point) => Math.hypot(point[0] - x, point[1] - y) < POCKET.most * chord)
    .map((point) => [x + POCKET.margin * (point[0] - x), y + POCKET.margin * (point[1] - y)]);
}

function machPictures(flow: FlowField, states: Float64Array): string[] {
  const { mesh } = flow;
  const { points, dimension } = mesh;
  const place = (node: number): Point => [points[3 * node], points[3 * node + dimension - 1]];
  const value = (node: number): number => QUANTITIES.Mach(states, STATE_WIDTH * node, flow.mach);
  const { sheet, wall, supersonic } = isUnstructured(mesh)
    ? unstructuredPlane(mesh, place, value)
    : blockPlane(mesh, place, value);
  if (wall.length === 0) return [];
  const [[nose = 0, tail = 1], [low = 0, high = 0]] = [0, 1].map((axis) =>
    extent(wall, (point) => point[axis]),
  );
  const [along, across] = [MARGIN.along * (tail - nose), MARGIN.across * (tail - nose)];
  const view: Point[] = [
    [nose - along, low - across],
    [tail + along, high + across],
    ...(flow.mach < 1 ? pocketOf(supersonic, [(nose + tail) / 2, (low + high) / 2], tail - nose) : []),
  ];
  const where = dimension === 2 ? "" : " at the root";
  return [
    contourPlot({ caption: `Mach number${where}; a white line is sonic`, sheet, view, line: 1, wide: true }),
  ];
}

type Lookups = Pick<Patchwork, "place" | "value">;

/** The upper side of a wing, and the lower. */
function blockSides(mesh: Mesh, { place, value }: Lookups): (Sheet | undefined)[] {
  const { points } = mesh;
  const rings = wallRings(mesh);
  const [root] = rings;
  const nose = minIndex(root, (node) => points[3 * node]);
  const height = (side: number[]): number => mean(side, (n) => points[3 * root[n] + 2]) ?? 0;
  return [range(nose + 1), range(nose, root.length)]
    .sort((a, b) => height(b) - height(a))
    .map((side) =>
      side.length < 2
        ? undefined
        : {
            size: [side.length, rings.length],
            place: (column, k) => place(rings[k][side[column]]),
            value: (column, k) => value(rings[k][side[column]]),
          },
    );
}

/** A triangle that is edge on to the eye is in neither side. */
function unstructuredSides(mesh: UnstructuredMesh, lookups: Lookups): Patchwork[] {
  return [-1, 1].map((way) => ({
    ...lookups,
    triangles: facesOf(mesh, Boundary.wall).filter((corners) => way * faceArea(mesh, corners)[2] > 0),
  }));
}

/** The two sides of a wing in plan, with the stream running down the page. */
function planPictures({ mesh, mach }: FlowField, states: Float64Array): string[] {
  const { points } = mesh;
  const value = (node: number): number => QUANTITIES.Cp(states, STATE_WIDTH * node, mach);
  const place = (node: number): Point => [points[3 * node + 1], -points[3 * node]];
  const nodes = (isUnstructured(mesh) ? facesOf(mesh, Boundary.wall) : wallRings(mesh)).flat();
  const [least = 0, most = 1] = extent(nodes, value);
  const sides = isUnstructured(mesh)
    ? unstructuredSides(mesh, { place, value })
    : blockSides(mesh, { place, value });
  return sides.flatMap((sheet, index) =>
    sheet
      ? contourPlot({
          caption: `Cp on the ${index === 0 ? "upper" : "lower"} surface; a white line is critical`,
          sheet,
          view: nodes.map(place),
          span: [least, most],
          line: criticalCp(mach),
          colours: COLOUR_MAPS.cp,
        })
      : [],
  );
}

/** `states` are the flow's `nodeStates`. */
export function flowPictures(flow: FlowField, states: Float64Array): string[] {
  return [...(flow.mesh.dimension === 3 ? planPictures(flow, states) : []), ...machPictures(flow, states)];
}
