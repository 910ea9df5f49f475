import type { ChordLine } from "../../geometry/profile.ts";
import { tripleAt, type BoundaryMap, type Grid, type Reference, type Triple } from "../mesh.ts";
import { faceCorners } from "../side-faces.ts";
import { wallOf } from "../wall.ts";
import { isPlate } from "./boundaries.ts";

/** Strips of the planform. The midpoint rule then errs by less than 1e-7 on a tapered wing. */
const STRIPS = 2000;
/** Wall nodes within this share of the body's length of the last are all on the base of a blunt trailing edge. */
const BASE_DEPTH = 1e-6;

/** The corners of each wall face. */
function wallFaces(grid: Grid, boundaries: BoundaryMap): Triple[][] {
  return wallOf({ ...grid, boundaries }).map(({ side, i, k }) =>
    faceCorners(grid, side, i, 0, k).map((node) => tripleAt(grid.points, node)),
  );
}

function range(nodes: readonly Triple[], axis: number): { least: number; most: number; length: number } {
  const least = nodes.reduce((value, node) => Math.min(value, node[axis]), Infinity);
  const most = nodes.reduce((value, node) => Math.max(value, node[axis]), -Infinity);
  return { least, most, length: most - least };
}

function between(a: Triple, b: Triple, share: number): Triple {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])];
}

/** A unit chord makes the Reynolds number one per unit length, as plate cases quote it. */
export function plateReference(nodes: readonly Triple[], dimension: number): Reference {
  const span = dimension === 3 ? range(nodes, 1).length : 1;
  return { chord: 1, area: range(nodes, 0).length * span, quarterChord: [0.25, nodes[0][1], nodes[0][2]] };
}

/** The chord runs from the middle of the trailing edge to the node farthest from it. */
export function sectionChord(nodes: readonly Triple[]): ChordLine {
  const x = range(nodes, 0);
  const base = range(
    nodes.filter((node) => node[0] >= x.most - BASE_DEPTH * x.length),
    1,
  );
  const tail: Triple = [x.most, base.least + base.length / 2, 0];
  const reach = (node: Triple): number => Math.hypot(node[0] - tail[0], node[1] - tail[1]);
  const nose = nodes.reduce((farthest, node) => (reach(node) > reach(farthest) ? node : farthest));
  return { chord: reach(nose), leadingEdge: [nose[0], nose[1]], trailingEdge: [tail[0], tail[1]] };
}

function sectionReference(nodes: readonly Triple[]): Reference {
  const { chord, leadingEdge, trailingEdge } = sectionChord(nodes);
  return { chord, area: chord, quarterChord: between([...leadingEdge, 0], [...trailingEdge, 0], 0.25) };
}

/**
 * The area is the integral of the chord c over y, and the mean aerodynamic chord and its quarter point
 * are means weighted by c. The wall is sliced, since grid lines leave constant y round a tip.
 */
export function wingReference(faces: readonly Triple[][]): Reference {
  const span = range(faces.flat(), 1);
  const width = span.length / STRIPS;
  const noses = new Array<Triple>(STRIPS).fill([Infinity, 0, 0]);
  const tails = new Array<Triple>(STRIPS).fill([-Infinity, 0, 0]);
  const station = (node: Triple): number => (node[1] - span.least) / width - 0.5;
  for (const corners of faces) {
    corners.forEach((a, corner) => {
      const b = corners[(corner + 1) % corners.length];
      const [from, to] = [station(a), station(b)];
      for (let strip = Math.max(0, Math.ceil(Math.min(from, to))); strip < Math.max(from, to); strip++) {
        const crossing = between(a, b, (strip - from) / (to - from));
        if (crossing[0] < noses[strip][0]) noses[strip] = crossing;
        if (crossing[0] > tails[strip][0]) tails[strip] = crossing;
      }
    });
  }
  const strips = noses
    .map((nose, strip) => ({ chord: tails[strip][0] - nose[0], point: between(nose, tails[strip], 0.25) }))
    .filter(({ chord }) => chord > 0);
  const chordSum = strips.reduce((sum, { chord }) => sum + chord, 0);
  const mean = (value: (strip: (typeof strips)[number]) => number): number =>
    strips.reduce((sum, strip) => sum + strip.chord * value(strip), 0) / chordSum;
  const [x, y, z] = [0, 1, 2].map((axis) => mean(({ point }) => point[axis]));
  return { chord: mean(({ chord }) => chord), area: chordSum * width, quarterChord: [x, y, z] };
}

/** The reference lengths of a section, a half wing or a plate, from its wall faces. */
export function measureReference(grid: Grid, boundaries: BoundaryMap): Reference {
  const faces = wallFaces(grid, boundaries);
  if (isPlate(boundaries)) return plateReference(faces.flat(), grid.dimension);
  return grid.dimension === 2 ? sectionReference(faces.flat()) : wingReference(faces);
}
