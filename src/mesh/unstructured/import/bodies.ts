// Sorts the wall faces of another tool's mesh into bodies, and measures them.
import { greatest, group, least, sort } from "d3-array";
import { InputError } from "../../../errors.ts";
import { extentOf } from "../../../geometry/facing.ts";
import { crossesItself, pathLength, signedArea, turn, type Point } from "../../../geometry/plane.ts";
import { placeText, short } from "../../../geometry/trace.ts";
import { plateReference, sectionChord, wingReference } from "../../import/reference.ts";
import { tripleAt, type Reference, type Triple } from "../../mesh.ts";
import { pointAt } from "../measures.ts";
import type { Cells } from "../mesh.ts";
import { elementsReference } from "../reference.ts";
import { piecesOf, type MarkedFace } from "./kinds.ts";

export interface Body {
  readonly name: string;
  readonly faces: readonly MarkedFace[];
}

/** A hole is a crack between two parts of a mesh if it has less area over the square of its perimeter, or a sharper tip in radians. */
const CRACK = { area: 2e-5, angle: 1e-4 } as const;
const POINT_TO_POINT = "The parts of a mesh must meet point to point.";

export const outlineOf = (cells: Cells, faces: readonly MarkedFace[]): Point[] =>
  faces.map(({ vertices }) => pointAt(cells, vertices[0]));

export const isClosed = ({ faces }: Body): boolean =>
  faces[0].vertices[0] === faces[faces.length - 1].vertices[1];

/** Segments in the order in which they follow each other. A loop starts at its rearmost vertex. */
function chained(cells: Cells, piece: readonly MarkedFace[]): MarkedFace[] {
  const leaving = new Map(piece.map((face) => [face.vertices[0], face]));
  const reached = new Set(piece.map(({ vertices }) => vertices[1]));
  const rearmost = greatest(piece, ({ vertices }) => cells.points[3 * vertices[0]]);
  const chain: MarkedFace[] = [];
  let face = piece.find(({ vertices }) => !reached.has(vertices[0])) ?? rearmost;
  for (; face && chain.length < piece.length; face = leaving.get(face.vertices[1])) chain.push(face);
  return chain;
}

/** Refuses the boundary of a 2D mesh whose parts do not meet: its cracks would pass for walls. */
export function checkLoops(cells: Cells, faces: readonly MarkedFace[]): void {
  const seen = new Set<number>();
  for (const [vertex] of faces.map(({ vertices }) => vertices)) {
    if (seen.has(vertex))
      throw new InputError(
        `The mesh's boundary touches itself at ${placeText(pointAt(cells, vertex))}. ${POINT_TO_POINT}`,
      );
    seen.add(vertex);
  }
  for (const piece of piecesOf(cells, faces)) {
    const loop = outlineOf(cells, chained(cells, piece));
    const tip = loop.find(
      (point, n) =>
        Math.PI - Math.abs(turn(loop.at(n - 1) ?? point, point, loop[(n + 1) % loop.length])) < CRACK.angle,
    );
    if (tip || Math.abs(signedArea(loop)) < CRACK.area * pathLength(loop) ** 2 || crossesItself(loop))
      throw new InputError(
        `The mesh has a crack or an overlap, in the boundary through ${placeText(tip ?? loop[0])}. ${POINT_TO_POINT}`,
      );
  }
}

/** In 2D, each wall that hangs together, from the front. In 3D, each marker. */
export function bodiesOf(cells: Cells, wall: readonly MarkedFace[]): Body[] {
  const front = (faces: readonly MarkedFace[]): number => extentOf(outlineOf(cells, faces), 0).least;
  const parts =
    cells.dimension === 2
      ? sort(piecesOf(cells, wall), front).map((piece) => chained(cells, piece))
      : [...group(wall, ({ marker }) => marker)].flatMap(([marker, faces]) =>
          marker === undefined ? piecesOf(cells, faces) : [faces],
        );
  return parts.map((faces, index) => {
    const { marker } = faces[0];
    const own = new Set(faces);
    const named = marker !== undefined && wall.every((face) => own.has(face) === (face.marker === marker));
    return { name: named ? marker : `element ${index + 1}`, faces };
  });
}

export function referenceOf(cells: Cells, bodies: readonly Body[], warnings: string[]): Reference {
  const cornersOf = ({ faces }: Body): Triple[][] =>
    faces.map(({ vertices }) => vertices.map((vertex) => tripleAt(cells.points, vertex)));
  if (cells.dimension === 3) {
    const wings = bodies.filter(({ name }) => /wing/i.test(name));
    const reference = wingReference((wings.length > 0 ? wings : bodies).flatMap(cornersOf));
    if (!(reference.area > 0))
      throw new InputError("The mesh's wall has no planform: x must run downstream, and y along the span.");
    if (bodies.length > 1) {
      warnings.push(
        `The reference area, ${short(reference.area)}, and chord, ${short(reference.chord)}, are those of ${wings.length > 0 ? "the wing's exposed" : "the whole"} planform. refArea and refChord override them.`,
      );
    }
    return reference;
  }
  const closed = bodies.filter(isClosed);
  if (closed.length === 0) {
    const lowest = least(bodies, (body) => extentOf(outlineOf(cells, body.faces), 1).least) ?? bodies[0];
    const reference = plateReference(cornersOf(lowest).flat(), 2);
    if (!(reference.area > 0)) throw new InputError("The mesh's wall has no length along x.");
    warnings.push(
      `The mesh has an open wall, like a plate. The reference chord is 1, and the reference area is the wall's, ${short(reference.area)}.`,
    );
    return reference;
  }
  if (closed.length < bodies.length)
    warnings.push(
      "Part of the outer boundary is a wall. The forces include it; elements has those of each wall.",
    );
  return elementsReference(
    closed.map((body) => sectionChord(cornersOf(body).flat())),
    warnings,
  );
}
