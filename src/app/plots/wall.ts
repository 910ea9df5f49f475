import { minIndex, range } from "d3-array";
import { viscousValues } from "../../results/surface.ts";
import type { WallCut } from "../messages.ts";

/** Wall values along one side of a section, in order of x/c. */
export type Side = Omit<WallCut, "station" | "element">;

/** The nearest station that the cuts reach. Like those of a result, they stop at the first and last face centres. */
export function stationOn(wall: readonly WallCut[], station: number): number {
  return Math.min(wall[wall.length - 1].station, Math.max(wall[0].station, station));
}

/** The section at a station, between the two cuts on either side of it, parted at the nose. */
export function sidesAt(wall: readonly WallCut[], station: number): { upper: Side; lower: Side } {
  const at = stationOn(wall, station);
  const next = wall.findIndex((cut) => cut.station >= at);
  const pair = [wall[Math.max(0, next - 1)], wall[next]];
  // Cuts through triangles have no places in common, so the nearer serves alone.
  const nearer = pair[minIndex(pair, (cut) => Math.abs(cut.station - at))];
  const [inner, outer] = wall.every(({ x }) => x.length === nearer.x.length) ? pair : [nearer, nearer];
  const share = (at - inner.station) / (outer.station - inner.station) || 0;
  const between = (from: number[], to: number[]): number[] =>
    from.map((value, n) => value + share * (to[n] - value));
  const [x, cp] = [between(inner.x, outer.x), between(inner.cp, outer.cp)];
  const values = viscousValues(inner, (name) => between(inner[name] ?? [], outer[name] ?? []));
  const side = (faces: number[]): Side => {
    const pick = (values: number[]): number[] => faces.map((face) => values[face]);
    faces.sort((a, b) => x[a] - x[b]);
    return { x: pick(x), cp: pick(cp), ...viscousValues(values, (name) => pick(values[name] ?? [])) };
  };
  // Both sides start at the foremost face, so that they join.
  const [faces, nose] = [[...x.keys()], minIndex(x)];
  return { upper: side(faces.slice(0, nose + 1)), lower: side(faces.slice(nose)) };
}

/** The stretches of a cut along which x only rises or only falls, each in rising order. A cove makes more than two. */
export function stretchesOf({ x }: WallCut, y: readonly number[] = []): { x: number[]; y: number[] }[] {
  const turns = [...x.keys()].filter((n) => n % (x.length - 1) === 0 || x[n] > x[n - 1] !== x[n + 1] > x[n]);
  return (y.length > 0 ? turns.slice(1) : []).map((last, n) => {
    const faces = range(turns[n], last + 1);
    if (x[last] < x[turns[n]]) faces.reverse();
    return { x: faces.map((face) => x[face]), y: faces.map((face) => y[face]) };
  });
}
