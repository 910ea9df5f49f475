// Level lines on triangles.
import type { Point } from "./markup.ts";

/** Values at the vertices of triangles, seen flat. The triangles all turn one way. */
export interface Patchwork {
  readonly triangles: readonly (readonly number[])[];
  place(vertex: number): Point;
  value(vertex: number): number;
}

/** A vertex, or the place between two at which the value has the level. */
type Spot = readonly [number, number];

/** More than there can be vertices, so that two of them make one key. */
const MOST_VERTICES = 2 ** 26;
const keyOf = ([a, b]: Spot): number => a * MOST_VERTICES + b;

/** Joins pieces end to end: first from those ends that nothing leads to, and then into rings. */
function chains(pieces: readonly (readonly [Spot, Spot])[]): Spot[][] {
  const leaving = new Map<number, Spot[]>();
  for (const [from, to] of pieces) leaving.set(keyOf(from), [...(leaving.get(keyOf(from)) ?? []), to]);
  const reached = new Set(pieces.map(([, to]) => keyOf(to)));
  const starts = pieces.map(([from]) => from);
  return [...starts.filter((from) => !reached.has(keyOf(from))), ...starts].flatMap((start) => {
    const chain: Spot[] = [];
    for (let spot: Spot | undefined = start; spot; spot = leaving.get(keyOf(spot))?.pop()) chain.push(spot);
    return chain.length > 1 ? [chain] : [];
  });
}

/** For any level: the outlines of where the value reaches it, or only those parts of them that are not the patchwork's rim. */
export function levelLines({
  triangles,
  place,
  value,
}: Patchwork): (level: number, closed: boolean) => Point[][] {
  const sidesOf = (corners: readonly number[]): Spot[] =>
    corners.map((from, n) => [from, corners[(n + 1) % 3]]);
  const sides = triangles.flatMap(sidesOf);
  const known = new Set(sides.map(keyOf));
  const rim = sides.filter(([a, b]) => !known.has(keyOf([b, a])));
  const values = triangles.map((corners) => corners.map(value));
  return (level, closed) => {
    const isIn = (vertex: number): boolean => value(vertex) >= level;
    const end = (own: number, other: number): Spot => (isIn(own) ? [own, own] : [other, own]);
    const pieces = triangles.flatMap((corners, n): (readonly [Spot, Spot])[] => {
      if (values[n].every((own) => own >= level === values[n][0] >= level)) return [];
      const out = sidesOf(corners).find(([a, b]) => isIn(a) && !isIn(b));
      const back = sidesOf(corners).find(([a, b]) => !isIn(a) && isIn(b));
      return out && back ? [[out, [back[1], back[0]]]] : [];
    });
    for (const [a, b] of closed ? rim : []) if (isIn(a) || isIn(b)) pieces.push([end(a, b), end(b, a)]);
    return chains(pieces).map((chain) =>
      chain.map(([a, b]): Point => {
        const share = a === b ? 0 : (level - value(a)) / (value(b) - value(a));
        const [from, to] = [place(a), place(b)];
        return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
      }),
    );
  };
}
