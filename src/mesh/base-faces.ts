import { turn, type Point } from "../geometry/plane.ts";
import type { Mesh } from "./mesh.ts";
import { stripsOf, wallOf, type WallFace } from "./wall.ts";

/** In a mesh from a file, a face of the base runs less than this far along x for each unit across... */
const BASE_SLANT = 0.5;
/** ...and the base is lower than this many chords, or has corners of this many radians. */
const THIN_BASE = 0.02;
const BASE_CORNER = 0.5;

/** The run of faces round the rearmost node of a strip that look downstream, unless they are a round tail. */
export function findBase<Face extends Pick<WallFace, "nodes">>(
  { points, dimension, reference }: Pick<Mesh, "points" | "dimension" | "reference">,
  strip: readonly Face[],
): Face[] {
  const face = (n: number): Face => strip[(n + strip.length) % strip.length];
  const node = (n: number, end = 0): Point => {
    const at = 3 * face(n).nodes[end];
    return [points[at], points[at + dimension - 1]];
  };
  const isAcross = (n: number): boolean =>
    Math.abs(node(n, 1)[0] - node(n)[0]) < BASE_SLANT * Math.abs(node(n, 1)[1] - node(n)[1]);
  const rear = strip.reduce((best, _, n) => (node(n)[0] > node(best)[0] ? n : best), 0);
  let [from, to] = [rear, rear];
  while (rear - from < strip.length / 3 && isAcross(from - 1)) from--;
  while (to - rear < strip.length / 3 && isAcross(to)) to++;
  const isCorner = (n: number): boolean => Math.abs(turn(node(n - 1), node(n), node(n, 1))) > BASE_CORNER;
  const thin = Math.abs(node(from)[1] - node(to)[1]) < THIN_BASE * reference.chord;
  return thin || (isCorner(from) && isCorner(to))
    ? Array.from({ length: to - from }, (_, n) => face(from + n))
    : [];
}

/** The cells whose wall face lies on a blunt base. */
export function baseCellsOf(mesh: Mesh): Set<number> {
  const { baseCells } = mesh;
  const faces = stripsOf(wallOf(mesh)).flatMap((strip) =>
    baseCells === undefined
      ? findBase(mesh, strip)
      : strip.filter((_, n) => Math.min(n, strip.length - 1 - n) < baseCells),
  );
  return new Set(faces.map(({ cell }) => cell));
}
