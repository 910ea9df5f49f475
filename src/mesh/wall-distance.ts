import { Boundary, cellIndex, nodeIndex, type Mesh } from "./mesh.ts";
import { forEachRow } from "./metrics.ts";
import { isPeriodic, periodOf } from "./periodic.ts";
import { Side } from "./side-faces.ts";
import { wallOf } from "./wall.ts";

/** The distance from each cell to the nearest point of the wall, and the j-min face on which that lies or, in a channel, that it faces. */
export interface WallDistance {
  readonly distances: Float64Array;
  readonly faces: Int32Array;
}

/** Distances are exact up to this many chords, past any boundary layer, and then good to the share below. */
const EXACT_RANGE = 0.1;
const FAR_TOLERANCE = 0.02;
/** x, y, z of a face's four corners in order round it, then of its centre. */
const FACE_VALUES = 15;
/** The least x, y, z of a box, then the largest. */
const BOX_VALUES = 6;

/** Of the faces of j-min, and then those of j-max if there are two `sides`. */
function wallCorners({ dimension, cells, points, reference }: Mesh, sides: number): Float64Array {
  const count = cells[0] * cells[2];
  const corners = new Float64Array(FACE_VALUES * count * sides);
  const dk = dimension - 2;
  for (let face = 0; face < count * sides; face++) {
    const [i, j, k] = [face % cells[0], face < count ? 0 : cells[1], Math.floor((face % count) / cells[0])];
    [
      [i, k],
      [i + 1, k],
      [i + 1, k + dk],
      [i, k + dk],
    ].forEach(([ci, ck], corner) => {
      for (let axis = 0; axis < 3; axis++) {
        const value =
          (points[3 * nodeIndex(cells, ci, j, ck) + axis] - reference.quarterChord[axis]) / reference.chord;
        corners[FACE_VALUES * face + 3 * corner + axis] = value;
        corners[FACE_VALUES * face + 12 + axis] += value / 4;
      }
    });
  }
  return corners;
}

/** Boxes round ever fewer faces, depth first, so that a box's first child follows it. */
interface Tree {
  readonly bounds: Float64Array;
  /** The one face of a leaf, or -1. */
  readonly faces: Int32Array;
  /** The box that follows all those inside this one. */
  readonly after: Int32Array;
}

function buildTree(corners: Float64Array, wall: readonly number[]): Tree {
  const boxes = 2 * wall.length - 1;
  const tree = {
    bounds: new Float64Array(BOX_VALUES * boxes),
    faces: new Int32Array(boxes).fill(-1),
    after: new Int32Array(boxes),
  };
  const build = (box: number, faces: number[]): void => {
    const extents = [0, 1, 2].map((axis) => {
      let least = Infinity;
      let most = -Infinity;
      for (const face of faces) {
        for (let at = FACE_VALUES * face + axis; at < FACE_VALUES * face + 12; at += 3) {
          if (corners[at] < least) least = corners[at];
          if (corners[at] > most) most = corners[at];
        }
      }
      tree.bounds[BOX_VALUES * box + axis] = least;
      tree.bounds[BOX_VALUES * box + 3 + axis] = most;
      return most - least;
    });
    tree.after[box] = box + 2 * faces.length - 1;
    if (faces.length === 1) return void (tree.faces[box] = faces[0]);
    const widest = 12 + extents.indexOf(Math.max(...extents));
    faces.sort((a, b) => corners[FACE_VALUES * a + widest] - corners[FACE_VALUES * b + widest]);
    const half = faces.length >> 1;
    build(box + 1, faces.slice(0, half));
    build(box + 2 * half, faces.slice(half));
  };
  build(0, [...wall]);
  return tree;
}

/** How far a value lies outside a range, without a branch to mispredict. */
function beyond(value: number, least: number, most: number): number {
  return 0.5 * (Math.abs(least - value) + (least - value) + (Math.abs(value - most) + (value - most)));
}

function squaredToBox(bounds: Float64Array, at: number, x: number, y: number, z: number): number {
  return (
    beyond(x, bounds[at], bounds[at + 3]) ** 2 +
    beyond(y, bounds[at + 1], bounds[at + 4]) ** 2 +
    beyond(z, bounds[at + 2], bounds[at + 5]) ** 2
  );
}

function squaredToSegment(c: Float64Array, a: number, b: number, p: Float64Array): number {
  const x = p[0] - c[a];
  const y = p[1] - c[a + 1];
  const z = p[2] - c[a + 2];
  const dx = c[b] - c[a];
  const dy = c[b + 1] - c[a + 1];
  const dz = c[b + 2] - c[a + 2];
  const along = x * dx + y * dy + z * dz;
  const length = dx * dx + dy * dy + dz * dz;
  const t = along <= 0 ? 0 : along >= length ? 1 : along / length;
  return (x - t * dx) ** 2 + (y - t * dy) ** 2 + (z - t * dz) ** 2;
}

/**
 * To a twisted face, as a fan of triangles about its centre, which keeps the thin cell above that centre at its
 * true height. Each triangle leaves its last side to the next one.
 */
function squaredToFan(c: Float64Array, at: number, p: Float64Array): number {
  const o = at + 12;
  const x = p[0] - c[o];
  const y = p[1] - c[o + 1];
  const z = p[2] - c[o + 2];
  let ax = c[at + 9] - c[o];
  let ay = c[at + 10] - c[o + 1];
  let az = c[at + 11] - c[o + 2];
  let aa = ax * ax + ay * ay + az * az;
  let pa = x * ax + y * ay + z * az;
  let least = Infinity;
  for (let a = at + 9, b = at; b < o; a = b, b += 3) {
    const bx = c[b] - c[o];
    const by = c[b + 1] - c[o + 1];
    const bz = c[b + 2] - c[o + 2];
    const bb = bx * bx + by * by + bz * bz;
    const pb = x * bx + y * by + z * bz;
    const ab = ax * bx + ay * by + az * bz;
    // The foot of the perpendicular is (s a + t b) / determinant.
    const determinant = aa * bb - ab * ab;
    const s = pa * bb - pb * ab;
    const t = pb * aa - pa * ab;
    let squared = Infinity;
    if (s >= 0 && t >= 0 && s + t <= determinant && determinant > 0) {
      const u = s / determinant;
      const v = t / determinant;
      squared = (x - u * ax - v * bx) ** 2 + (y - u * ay - v * by) ** 2 + (z - u * az - v * bz) ** 2;
    } else {
      // The rim can be nearest only if the foot lies beyond it, or the triangle is a line.
      if (s + t >= determinant || !(determinant > 0)) squared = squaredToSegment(c, a, b, p);
      const u = pa <= 0 ? 0 : pa >= aa ? 1 : pa / aa;
      const spoke = (x - u * ax) ** 2 + (y - u * ay) ** 2 + (z - u * az) ** 2;
      if (spoke < squared) squared = spoke;
    }
    if (squared < least) least = squared;
    ax = bx;
    ay = by;
    az = bz;
    aa = bb;
    pa = pb;
  }
  return least;
}

/** `centres` are in reference chords from the quarter-chord point, as are the distances. */
export function wallDistance(mesh: Mesh, centres: Float64Array): WallDistance {
  const { dimension, cells } = mesh;
  const wall = wallOf(mesh).map(({ index }) => index);
  const onWall = new Uint8Array(cells[0] * cells[2]);
  for (const face of wall) onWall[face] = 1;
  const ceiling = [...mesh.boundaries[Side.jMax]].flatMap((code, face) =>
    code === Boundary.wall ? [onWall.length + face] : [],
  );
  const corners = wallCorners(mesh, ceiling.length > 0 ? 2 : 1);
  const { bounds, faces: leaves, after } = buildTree(corners, [...wall, ...ceiling]);
  const distances = new Float64Array(centres.length / 3);
  const faces = new Int32Array(distances.length);
  const point = new Float64Array(3);
  const nearest = { squared: 0.5, reach: 0.5, face: wall[0] };

  const consider = (face: number): void => {
    const at = FACE_VALUES * face;
    const squared =
      dimension === 2 ? squaredToSegment(corners, at, at + 3, point) : squaredToFan(corners, at, point);
    if (squared >= nearest.squared) return;
    const distance = Math.sqrt(squared);
    nearest.squared = squared;
    nearest.reach =
      (distance > EXACT_RANGE ? distance - FAR_TOLERANCE * (distance - EXACT_RANGE) : distance) ** 2;
    nearest.face = face;
  };
  const period = isPeriodic(mesh.boundaries)
    ? periodOf(mesh).map((step) => step / mesh.reference.chord)
    : undefined;
  const ways = period ? [1, -1] : [];
  /** Starts from two likely faces, so that most boxes are out of reach at once. */
  const search = (cell: number, last: number, foot: number, periods: number): void => {
    for (let axis = 0; axis < 3; axis++)
      point[axis] = centres[3 * cell + axis] - periods * (period?.[axis] ?? 0);
    const x = point[0];
    const y = point[1];
    const z = point[2];
    consider(last);
    if (foot !== last && onWall[foot]) consider(foot);
    for (let box = 0; box < after.length;) {
      if (squaredToBox(bounds, BOX_VALUES * box, x, y, z) >= nearest.reach) box = after[box];
      else {
        const face = leaves[box++];
        if (face >= 0 && face !== last && face !== foot) consider(face);
      }
    }
  };
  /** On a swept periodic span the nearest wall may be a repeat, which is found by moving the cell back instead. */
  const measure = (cell: number, foot: number): void => {
    nearest.squared = Infinity;
    search(cell, nearest.face, foot, 0);
    for (const way of ways) {
      for (let periods = way, before = Infinity; nearest.squared < before; periods += way) {
        before = nearest.squared;
        search(cell, nearest.face, foot, periods);
      }
    }
    distances[cell] = Math.sqrt(nearest.squared);
    faces[cell] = nearest.face % onWall.length;
  };

  forEachRow(cells, (count, j, k) => {
    const first = cellIndex(cells, 0, j, k);
    for (let i = 0; i < count; i++) measure(first + i, i + count * k);
  });
  return { distances, faces };
}

/** The distance from each point of a plane to the nearest of some segments, each between two of the points. */
export function nearestSegments(
  points: Float64Array,
  segments: readonly (readonly number[])[],
): WallDistance {
  const corners = new Float64Array(FACE_VALUES * segments.length);
  segments.forEach(([from, to], face) =>
    [from, to, to, from, from].forEach((end, n) =>
      corners.set(points.subarray(3 * end, 3 * end + 3), FACE_VALUES * face + 3 * n),
    ),
  );
  const { bounds, faces: leaves, after } = buildTree(corners, [...segments.keys()]);
  const faces = new Int32Array(points.length / 3);
  let nearest = 0;
  const distances = new Float64Array(faces.length).map((_, index) => {
    const point = points.subarray(3 * index, 3 * index + 3);
    const squaredTo = (face: number): number =>
      squaredToSegment(corners, FACE_VALUES * face, FACE_VALUES * face + 3, point);
    let least = squaredTo(nearest);
    for (let box = 0; box < after.length;) {
      const within = squaredToBox(bounds, BOX_VALUES * box, point[0], point[1], point[2]) < least;
      const squared = within && leaves[box] >= 0 ? squaredTo(leaves[box]) : Infinity;
      if (squared < least) [least, nearest] = [squared, leaves[box]];
      box = within ? box + 1 : after[box];
    }
    faces[index] = nearest;
    return Math.sqrt(least);
  });
  return { distances, faces };
}
