import { clamp, findInterval } from "../geometry/scalar.ts";
import { baseCellsOf } from "./base-faces.ts";
import { isPlate } from "./import/boundaries.ts";
import type { Mesh } from "./mesh.ts";
import { stripsOf, wallOf, type WallFace } from "./wall.ts";

/** Where the boundary layer is tripped on the upper and lower surfaces, in local chords. */
export type Transition = readonly [upper: number, lower: number];

/** A stretch of a strip, between two lengths along it. */
export type Extent = readonly [from: number, to: number];

/** The wall round one section, less any blunt base, as a boundary layer meets it. */
export interface WallStrip {
  readonly faces: readonly WallFace[];
  /** At each node, the length along the wall in reference chords, and the distance behind the nose in local chords. */
  readonly lengths: readonly number[];
  readonly chordwise: readonly number[];
  /** In reference chords: the local chord, and the foremost node's x; on a wing, its y and the strip's width. */
  readonly chord: number;
  readonly front: number;
  readonly span: number;
  readonly width: number;
  /** The foremost node. */
  readonly nose: number;
  /** Whether the faces after the nose are the upper ones. */
  readonly clockwise: boolean;
  /** Whether the flow meets it at one end, and has no stagnation point. */
  readonly plate: boolean;
}

/** What a strip's curve alone gives. */
type StripProfile = Pick<WallStrip, "lengths" | "chordwise" | "chord" | "front" | "nose" | "clockwise">;

export function profileOf(x: readonly number[], y: readonly number[]): StripProfile {
  const lengths = [0];
  let [nose, area] = [0, 0];
  for (let n = 1; n < x.length; n++) {
    lengths.push(lengths[n - 1] + Math.hypot(x[n] - x[n - 1], y[n] - y[n - 1]));
    if (x[n] < x[nose]) nose = n;
    area += (x[n] - x[n - 1]) * (y[n] + y[n - 1]);
  }
  const chord = Math.max(x[0], x[x.length - 1]) - x[nose];
  const chordwise = x.map((value) => (value - x[nose]) / chord);
  return { lengths, chordwise, chord, front: x[nose], nose, clockwise: area >= 0 };
}

function stripOf({ dimension, points, reference, boundaries }: Mesh, faces: readonly WallFace[]): WallStrip {
  const middle = ({ nodes }: WallFace, end: number, axis: number): number =>
    (points[3 * nodes[end] + axis] + points[3 * nodes[nodes.length - 2 + end] + axis]) /
    (2 * reference.chord);
  const [x, y] = [0, dimension - 1].map((axis) => [
    middle(faces[0], 0, axis),
    ...faces.map((face) => middle(face, 1, axis)),
  ]);
  const profile = profileOf(x, y);
  const { nodes } = faces[Math.min(profile.nose, faces.length - 1)];
  const [inner, outer] = [nodes[0], nodes[nodes.length - 2]].map(
    (node) => points[3 * node + 1] / reference.chord,
  );
  const place = { span: (inner + outer) / 2, width: Math.abs(outer - inner) };
  return { faces, ...profile, ...place, plate: isPlate(boundaries) };
}

function findStrips(mesh: Mesh): WallStrip[] {
  const onBase = baseCellsOf(mesh);
  return stripsOf(wallOf(mesh).filter(({ cell }) => !onBase.has(cell))).map((faces) => stripOf(mesh, faces));
}

/** Strips are in reference chords, so they belong to a whole mesh and not to its boundaries. */
const strips = new WeakMap<Mesh, readonly WallStrip[]>();

export function wallStrips(mesh: Mesh): readonly WallStrip[] {
  const found = strips.get(mesh) ?? findStrips(mesh);
  strips.set(mesh, found);
  return found;
}

/** The length along a strip to the centre of a face. */
export const middleOf = ({ lengths }: WallStrip, n: number): number => (lengths[n] + lengths[n + 1]) / 2;

/** Puts the values for a strip's two ends in the order upper, lower, or back again. */
export function bySurface<Value>({ clockwise }: StripProfile, [a, b]: readonly Value[]): [Value, Value] {
  return clockwise ? [b, a] : [a, b];
}

/** The value at a length along a strip, from those at some lengths. It is constant past their ends. */
export function valueAt(lengths: readonly number[], values: readonly number[], length: number): number {
  if (lengths.length === 1) return values[0];
  const n = findInterval(lengths, length);
  const share = clamp((length - lengths[n]) / (lengths[n + 1] - lengths[n]), 0, 1);
  return values[n] + share * (values[n + 1] - values[n]);
}

/** The share of the stretch between two lengths that lies within an extent. */
export function shareWithin([first, last]: Extent, from: number, to: number): number {
  return Math.max(0, Math.min(to, last) - Math.max(from, first)) / (to - from);
}

/** The stretch round the nose that lies ahead of a place on each surface. */
export function extentAhead(strip: StripProfile, places: Transition): Extent {
  const { lengths, chordwise, nose } = strip;
  const [from, to] = bySurface(strip, places).map((place, end) => {
    const way = end === 0 ? -1 : 1;
    let n = nose;
    while (chordwise[n + way] < place) n += way;
    if (chordwise[n + way] === undefined || place <= 0) return lengths[n];
    return valueAt([chordwise[n], chordwise[n + way]], [lengths[n], lengths[n + way]], place);
  });
  return [from, to];
}
