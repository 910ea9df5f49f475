import { nodeIndex, type Mesh } from "./mesh.ts";
import { wallOf } from "./wall.ts";

/** The distance from each cell to the nearest point of the wall, and the j-min face on which that lies. */
export interface WallDistance {
  readonly distances: Float64Array;
  readonly faces: Int32Array;
}

/** A box round some wall faces. A leaf holds one face. */
interface Box {
  readonly bounds: Float64Array;
  readonly face: number;
  readonly children?: readonly [Box, Box];
}

/** Distances are exact up to this many chords, past any boundary layer, and then good to the share below. */
const EXACT_RANGE = 0.1;
const FAR_TOLERANCE = 0.02;
/** x, y, z of a face's four corners in order round it, then of its centre. */
const FACE_VALUES = 15;

function wallCorners({ dimension, cells, points, reference }: Mesh): Float64Array {
  const corners = new Float64Array(FACE_VALUES * cells[0] * cells[2]);
  const dk = dimension - 2;
  for (let face = 0; face < cells[0] * cells[2]; face++) {
    const [i, k] = [face % cells[0], Math.floor(face / cells[0])];
    [
      [i, k],
      [i + 1, k],
      [i + 1, k + dk],
      [i, k + dk],
    ].forEach(([ci, ck], corner) => {
      for (let axis = 0; axis < 3; axis++) {
        const value =
          (points[3 * nodeIndex(cells, ci, 0, ck) + axis] - reference.quarterChord[axis]) / reference.chord;
        corners[FACE_VALUES * face + 3 * corner + axis] = value;
        corners[FACE_VALUES * face + 12 + axis] += value / 4;
      }
    });
  }
  return corners;
}

function buildTree(corners: Float64Array, faces: number[]): Box {
  const bounds = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const face of faces) {
    for (let n = 0; n < 12; n++) {
      bounds[n % 3] = Math.min(bounds[n % 3], corners[FACE_VALUES * face + n]);
      bounds[3 + (n % 3)] = Math.max(bounds[3 + (n % 3)], corners[FACE_VALUES * face + n]);
    }
  }
  if (faces.length === 1) return { bounds, face: faces[0] };
  const extents = [0, 1, 2].map((axis) => bounds[3 + axis] - bounds[axis]);
  const widest = 12 + extents.indexOf(Math.max(...extents));
  faces.sort((a, b) => corners[FACE_VALUES * a + widest] - corners[FACE_VALUES * b + widest]);
  const half = faces.length >> 1;
  return {
    bounds,
    face: -1,
    children: [buildTree(corners, faces.slice(0, half)), buildTree(corners, faces.slice(half))],
  };
}

function squaredToBox({ bounds }: Box, p: Float64Array): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += Math.max(0, bounds[axis] - p[axis], p[axis] - bounds[3 + axis]) ** 2;
  return sum;
}

function squaredToSegment(c: Float64Array, a: number, b: number, p: Float64Array): number {
  let along = 0;
  let length = 0;
  for (let axis = 0; axis < 3; axis++) {
    along += (p[axis] - c[a + axis]) * (c[b + axis] - c[a + axis]);
    length += (c[b + axis] - c[a + axis]) ** 2;
  }
  const t = length > 0 ? Math.min(1, Math.max(0, along / length)) : 0;
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += (p[axis] - c[a + axis] - t * (c[b + axis] - c[a + axis])) ** 2;
  return sum;
}

/** To the triangle with its apex at `o`, leaving out the side from `o` to `b`, which the next triangle covers. */
function squaredToTriangle(c: Float64Array, o: number, a: number, b: number, p: Float64Array): number {
  let aa = 0;
  let ab = 0;
  let bb = 0;
  let pa = 0;
  let pb = 0;
  for (let axis = 0; axis < 3; axis++) {
    const toA = c[a + axis] - c[o + axis];
    const toB = c[b + axis] - c[o + axis];
    aa += toA * toA;
    ab += toA * toB;
    bb += toB * toB;
    pa += (p[axis] - c[o + axis]) * toA;
    pb += (p[axis] - c[o + axis]) * toB;
  }
  const s = (pa * bb - pb * ab) / (aa * bb - ab * ab);
  const t = (pb * aa - pa * ab) / (aa * bb - ab * ab);
  if (!(s >= 0 && t >= 0 && s + t <= 1))
    return Math.min(squaredToSegment(c, a, b, p), squaredToSegment(c, o, a, p));
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    sum += (p[axis] - c[o + axis] - s * (c[a + axis] - c[o + axis]) - t * (c[b + axis] - c[o + axis])) ** 2;
  }
  return sum;
}

/** `centres` are in reference chords from the quarter-chord point, as are the distances. */
export function wallDistance(mesh: Mesh, centres: Float64Array): WallDistance {
  const [ni, nj] = mesh.cells;
  const wall = wallOf(mesh).map(({ index }) => index);
  const onWall = new Set(wall);
  const corners = wallCorners(mesh);
  const root = buildTree(corners, [...wall]);
  const distances = new Float64Array(centres.length / 3);
  const faces = new Int32Array(distances.length);
  const point = new Float64Array(3);
  const nearest = { squared: 0.5, reach: 0.5, face: wallOf(mesh)[0].index };

  // A twisted face is a fan about its centre, which keeps the thin cell above that centre at its true height.
  const consider = (face: number): void => {
    const at = FACE_VALUES * face;
    let squared = mesh.dimension === 2 ? squaredToSegment(corners, at, at + 3, point) : Infinity;
    for (let n = 0; n < 4 && mesh.dimension === 3; n++) {
      squared = Math.min(
        squared,
        squaredToTriangle(corners, at + 12, at + 3 * n, at + 3 * ((n + 1) % 4), point),
      );
    }
    if (squared >= nearest.squared) return;
    const distance = Math.sqrt(squared);
    nearest.squared = squared;
    nearest.reach = (distance - FAR_TOLERANCE * Math.max(0, distance - EXACT_RANGE)) ** 2;
    nearest.face = face;
  };
  const search = (box: Box): void => {
    if (squaredToBox(box, point) >= nearest.reach) return;
    if (!box.children) return consider(box.face);
    search(box.children[0]);
    search(box.children[1]);
  };

  for (let cell = 0; cell < distances.length; cell++) {
    for (let axis = 0; axis < 3; axis++) point[axis] = centres[3 * cell + axis];
    const foot = (cell % ni) + ni * Math.floor(cell / (ni * nj));
    nearest.squared = Infinity;
    consider(nearest.face);
    if (onWall.has(foot)) consider(foot);
    search(root);
    distances[cell] = Math.sqrt(nearest.squared);
    faces[cell] = nearest.face;
  }
  return { distances, faces };
}
