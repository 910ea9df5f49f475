import { InputError } from "../../errors.ts";
import { FLYING_BACKWARDS, hasNoseAtHighX } from "../../geometry/facing.ts";
import { placeText } from "../../geometry/trace.ts";
import { turnedAlongX } from "../import/heading.ts";
import { Boundary, type Triple } from "../mesh.ts";
import { bodiesOf, checkLoops, isClosed, outlineOf, referenceOf } from "./import/bodies.ts";
import { checkOnePiece, orientCells, outerFaces, type CellName } from "./import/cells.ts";
import { kindByName, kindsOf, spannedAlongY, type KindName, type MarkedFace } from "./import/kinds.ts";
import { centroid, faceArea } from "./measures.ts";
import { vertexCount, type Cells, type UnstructuredMesh } from "./mesh.ts";

/** A mesh as a file holds it: its cells may turn either way, and its points need not all be used. */
export interface MarkedCells extends Cells {
  /** The faces that the file names. They may turn either way, and some may be inside the mesh. */
  readonly marked: readonly Required<MarkedFace>[];
  readonly cellName: CellName;
}

/** A plane of symmetry may lean by this many radians. */
const MOST_LEAN = 1e-3;
const isLevel = ([x, y, z]: Triple): boolean => Math.hypot(x, z) <= MOST_LEAN * Math.abs(y);

function withoutSparePoints(source: MarkedCells): MarkedCells {
  const numbers = new Int32Array(vertexCount(source)).fill(-1);
  for (const vertex of source.vertices) numbers[vertex] = 0;
  let count = 0;
  numbers.forEach((number, vertex) => (numbers[vertex] = number < 0 ? number : count++));
  return {
    ...source,
    points: source.points.filter((_, at) => numbers[Math.floor(at / 3)] >= 0),
    vertices: source.vertices.map((vertex) => numbers[vertex]),
    marked: source.marked.map(({ marker, vertices }) => ({
      marker,
      vertices: vertices.map((vertex) => numbers[vertex]),
    })),
  };
}

function withMarkers(
  outer: readonly number[][],
  { marked }: MarkedCells,
  given: ReadonlyMap<string, KindName>,
): MarkedFace[] {
  const keyOf = (vertices: readonly number[]): string => vertices.toSorted((a, b) => a - b).join();
  const kindOf = (marker: string): KindName | undefined => given.get(marker) ?? kindByName(marker);
  // A face may have several markers. The user's comes first, and then one whose name says what it is.
  const rank = (marker?: string): number =>
    marker === undefined ? 0 : given.has(marker) ? 3 : kindByName(marker) ? 2 : 1;
  const markers = new Map<string, string | undefined>(outer.map((vertices) => [keyOf(vertices), undefined]));
  const [inside, outside] = [new Set<string>(), new Set<string>()];
  for (const { marker, vertices } of marked) {
    const key = keyOf(vertices);
    (markers.has(key) ? outside : inside).add(marker);
    if (markers.has(key) && rank(marker) > rank(markers.get(key))) markers.set(key, marker);
  }
  const sheet = [...inside].find(
    (marker) => !outside.has(marker) && /wall/i.test(marker) && kindOf(marker) === "wall",
  );
  if (sheet !== undefined)
    throw new InputError(
      `The mesh's marker ${JSON.stringify(sheet)} is not on its boundary. A wall needs fluid on one side only.`,
    );
  return outer.map((vertices) => ({ vertices, marker: markers.get(keyOf(vertices)) }));
}

/** Makes another tool's cells ready to solve on. `given` has the kinds of some markers. */
export function importCells(
  file: MarkedCells,
  given: ReadonlyMap<string, KindName> = new Map(),
  mayTurn = true,
): { mesh: UnstructuredMesh; warnings: string[] } {
  const warnings: string[] = [];
  const source = withoutSparePoints(file);
  const { dimension, points, offsets, vertices } = orientCells(source, source.cellName);
  const cells = { dimension, points, offsets, vertices };
  const outer = outerFaces(cells, source.cellName);
  checkOnePiece(cells, source.cellName);
  const faces = withMarkers(outer, source, given);
  if (dimension === 2) checkLoops(cells, faces);
  const kinds = kindsOf(cells, faces, given, warnings);
  const bodies = bodiesOf(
    cells,
    faces.filter((_, n) => kinds[n] === Boundary.wall),
  );

  const loops = dimension === 2 ? bodies.filter(isClosed).map((body) => outlineOf(cells, body.faces)) : [];
  const turned =
    dimension === 2
      ? turnedAlongX(cells, loops.flat())
      : spannedAlongY(
          cells,
          faces.filter((_, n) => kinds[n] === Boundary.symmetry),
        );
  // Several bodies may well stand one above the other.
  if (turned && mayTurn && loops.length <= 1) {
    const again = importCells({ ...source, points: turned.points }, given, false);
    return { ...again, warnings: [...again.warnings, turned.warning] };
  }
  if (loops.length > 0 && loops.every(hasNoseAtHighX)) warnings.push(FLYING_BACKWARDS);

  const slanted = faces.find(
    ({ vertices }, n) => kinds[n] === Boundary.symmetry && !isLevel(faceArea(cells, vertices)),
  );
  if (slanted)
    throw new InputError(
      `The mesh's plane of symmetry is not one of constant y at ${placeText(centroid(cells, slanted.vertices), dimension)}. That cannot be solved.`,
    );

  const boundary = [
    ...bodies.flatMap((body, element) =>
      body.faces.map((face) => ({ vertices: face.vertices, kind: Boundary.wall, element })),
    ),
    ...faces.flatMap((face, n) =>
      kinds[n] === Boundary.wall ? [] : { vertices: face.vertices, kind: kinds[n], element: -1 },
    ),
  ];
  const reference = referenceOf(cells, bodies, warnings);
  return { mesh: { ...cells, boundary, elements: bodies.map(({ name }) => name), reference }, warnings };
}
