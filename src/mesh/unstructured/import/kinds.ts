// What lies beyond each boundary face: as the user says, or else as its marker's name says, or else as it looks.
import { greatest, group } from "d3-array";
import { InputError } from "../../../errors.ts";
import { extentOf } from "../../../geometry/facing.ts";
import { Boundary, tripleAt } from "../../mesh.ts";
import { faceArea } from "../measures.ts";
import { vertexCount, type BoundaryKind, type Cells } from "../mesh.ts";
import { joinedVertices } from "./cells.ts";

export interface MarkedFace {
  readonly vertices: readonly number[];
  readonly marker?: string;
}

export const KINDS = {
  wall: Boundary.wall,
  farfield: Boundary.farField,
  symmetry: Boundary.symmetry,
} as const;
export type KindName = keyof typeof KINDS;

/** The first that matches a marker's name holds. */
const USUAL_NAMES: readonly (readonly [RegExp, KindName])[] = [
  [/(?<![a-z])sym(?:m|(?![a-z])|plane)/i, "symmetry"],
  [/far.?field|^far$|free.?stream|inlet|outlet|inflow|outflow/i, "farfield"],
  [/wall|a(?:ir|ero)foil|wing|fuselage|slat|flap/i, "wall"],
];

/** A face lies in a plane if it is within this share of the mesh's size of it. */
const IN_PLANE = 1e-7;

export function kindByName(marker: string): KindName | undefined {
  return USUAL_NAMES.find(([pattern]) => pattern.test(marker))?.[1];
}

/** The faces that hang together, in groups. */
export function piecesOf<Face extends MarkedFace>(cells: Cells, faces: readonly Face[]): Face[][] {
  const roots = joinedVertices(
    vertexCount(cells),
    faces.map(({ vertices }) => vertices),
  );
  return [...group(faces, ({ vertices }) => roots[vertices[0]]).values()];
}

/** The widest piece of the boundary is the far field, and the others are walls. A plane that joins them is one of symmetry. */
function kindsByLook(cells: Cells, faces: readonly MarkedFace[]): (face: MarkedFace) => KindName {
  const extent = (piece: readonly MarkedFace[], axis: number): ReturnType<typeof extentOf> =>
    extentOf(
      piece.flatMap(({ vertices }) => vertices.map((vertex) => tripleAt(cells.points, vertex))),
      axis,
    );
  let mirror = new Set<MarkedFace>();
  let pieces = piecesOf(cells, faces);
  for (const axis of cells.dimension === 3 ? [1, 2] : []) {
    const { least, most, length } = extent(faces, axis);
    for (const level of [least, most]) {
      const isLevel = (vertex: number): boolean =>
        Math.abs(cells.points[3 * vertex + axis] - level) <= IN_PLANE * length;
      const plane = new Set(faces.filter(({ vertices }) => vertices.every(isLevel)));
      const apart = piecesOf(
        cells,
        faces.filter((face) => !plane.has(face)),
      );
      if (apart.length > pieces.length) [mirror, pieces] = [plane, apart];
    }
  }
  const outer = new Set(greatest(pieces, (piece) => extent(piece, 0).length));
  return (face) => (mirror.has(face) ? "symmetry" : outer.has(face) ? "farfield" : "wall");
}

/** `given` has the user's kinds, by marker. A warning says what was judged by its look. */
export function kindsOf(
  cells: Cells,
  faces: readonly MarkedFace[],
  given: ReadonlyMap<string, KindName>,
  warnings: string[],
): BoundaryKind[] {
  const markers = [...new Set(faces.flatMap(({ marker }) => marker ?? []))];
  const unknown = [...given.keys()].find((name) => !markers.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `The mesh has no boundary marked ${JSON.stringify(unknown)}. ${listMarkers(markers)}`,
    );
  const named = new Map(markers.map((marker) => [marker, given.get(marker) ?? kindByName(marker)]));
  const told = ({ marker }: MarkedFace): KindName | undefined =>
    marker === undefined ? marker : named.get(marker);
  const byLook = kindsByLook(cells, faces);
  const kinds = faces.map((face) => KINDS[told(face) ?? byLook(face)]);
  if (!kinds.includes(Boundary.wall)) {
    throw new InputError(
      `The mesh has no wall. If it has a cut, the two sides must share their points. ${listMarkers(markers)}`,
    );
  }
  if (!kinds.includes(Boundary.farField))
    throw new InputError(`The mesh has no far field. ${listMarkers(markers)}`);

  const judged = faces.filter((face) => !told(face));
  const readings = [...group(judged, byLook)].map(([kind, own]) => {
    const names = new Set(
      own.map(({ marker }) => (marker === undefined ? "unmarked faces" : JSON.stringify(marker))),
    );
    return `${someOf([...names])} as ${kind}`;
  });
  if (judged.length > 0 && markers.length > 0)
    warnings.push(`By their places, took ${readings.join(", and ")}. The option markers overrides this.`);
  return kinds;
}

const MOST_LISTED = 8;

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function listMarkers(markers: readonly string[]): string {
  return markers.length === 0
    ? "It has no markers."
    : `Its markers are ${someOf(markers.map((name) => JSON.stringify(name)))}; the option markers gives their kinds, as in NAME=wall,NAME=farfield.`;
}

/** A half model's points with its span along +y, if its plane of symmetry shows that they are not, and a warning to say so. */
export function spannedAlongY(
  cells: Cells,
  mirror: readonly MarkedFace[],
): { points: Float64Array; warning: string } | undefined {
  const normals = mirror.map(({ vertices }) => faceArea(cells, vertices));
  const faces = (axis: number, way: number): boolean =>
    normals.length > 0 && normals.every((normal) => way * normal[axis] > Math.hypot(...normal) / 2);
  const along = [
    [1, 1],
    [2, -1],
    [2, 1],
  ].find(([axis, way]) => faces(axis, way));
  if (!along) return undefined;
  const [axis, way] = along;
  const { points } = cells;
  return {
    points: points.map((value, at) => [value, -way * points[at + axis - 1], points[at + 1 - axis]][at % 3]),
    warning:
      axis === 2
        ? "The mesh has its span along z, not y. The two axes were swapped."
        : "The mesh is of a left wing, and was mirrored.",
  };
}
