import { nodeIndex, type Mesh, type Triple } from "../../mesh/mesh.ts";
import { stripsOf, wallOf } from "../../mesh/wall.ts";
import type { Point } from "./camera.ts";

/** The wall's nodes: for each place round the section, those from the root to the tip. A section has one of each. */
export type Skin = readonly (readonly Triple[])[];

/** A node's x, span and height. A section lies at a span of zero. */
export function nodeAt({ dimension, cells, points }: Mesh, i: number, j: number, k: number): Triple {
  const at = 3 * nodeIndex(cells, i, j, k);
  return [points[at], dimension === 3 ? points[at + 1] : 0, points[at + dimension - 1]];
}

/** The cells that touch the wall: i from `first` up to `end`, in so many layers along the span. */
export function wallExtent(mesh: Mesh): Record<"first" | "end" | "layers", number> {
  const strips = stripsOf(wallOf(mesh));
  const [root] = strips;
  return { first: root[0].i, end: root[root.length - 1].i + 1, layers: strips.length };
}

export function skinOf(mesh: Mesh): Skin {
  const { first, end, layers } = wallExtent(mesh);
  const length = mesh.dimension === 3 ? layers + 1 : 1;
  return Array.from({ length: end - first + 1 }, (_, a) =>
    Array.from({ length }, (_, k) => nodeAt(mesh, first + a, 0, k)),
  );
}

/** The y of a station, which is a share of the half span. */
export function spanAt(skin: Skin, station: number): number {
  const root = skin[0][0][1];
  const tip = skin.reduce((most, run) => Math.max(most, run[run.length - 1][1]), root);
  return root + station * (tip - root);
}

/** The section at a station, as x and height; past the tip, the tip's. */
export function outlineAt(skin: Skin, station: number): Point[] {
  const y = spanAt(skin, station);
  return skin.map((run) => {
    const next = run.findIndex((node) => node[1] > y);
    const [inner, outer] =
      next < 0 ? [run[run.length - 1], run[run.length - 1]] : [run[next - 1] ?? run[0], run[next]];
    const share = inner === outer ? 0 : (y - inner[1]) / (outer[1] - inner[1]);
    return [inner[0] + share * (outer[0] - inner[0]), inner[2] + share * (outer[2] - inner[2])];
  });
}
