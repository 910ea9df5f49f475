// How a mesh follows its shape. The mesher makes discrete choices, so a gradient needs a fixed linear map instead.
import { max, range } from "d3-array";
import { clamp } from "../geometry/scalar.ts";
import { nodeIndex, sideFace, type Mesh } from "../mesh/mesh.ts";
import { nodeCounts } from "../mesh/bends.ts";
import { Side } from "../mesh/side-faces.ts";
import { wallRings } from "../mesh/wall.ts";
import { placesAlong, stationCount, type ShapeVariables, type Station } from "./variables.ts";

/** The feet of one or two wall-normal lines that move as one. Those on the two sides of a cut share a handle. */
export interface Handle {
  readonly feet: readonly (readonly [i: number, k: number])[];
  /** How far each variable raises it. */
  readonly rises: Float64Array;
  /** 1 on the upper surface, -1 on the lower, and 0 on a trailing edge or a cut. */
  readonly outward: number;
}

/** The wall round one plane of a mesh. */
interface Ring extends Station {
  readonly first: number;
  readonly places: number[];
  readonly thickness: number;
}

function ringsOf(mesh: Mesh): Ring[] {
  const { points, dimension, cells, baseCells } = mesh;
  const rings = wallRings(mesh);
  const [x, height] = [0, dimension - 1].map((axis) => (node: number) => points[3 * node + axis]);
  const area = rings[0]
    .slice(1)
    .reduce((sum, node, n) => sum + (x(node) - x(rings[0][n])) * (height(node) + height(rings[0][n])), 0);
  return rings.map((nodes) => {
    const { places, chord } = placesAlong(nodes.map(x), baseCells);
    return {
      y: dimension === 3 ? points[3 * nodes[0] + 1] : 0,
      chord,
      first: nodes[0] % (cells[0] + 1),
      places: places.map((place) => Math.sign(area) * place),
      thickness: max(nodes, (node, n) => Math.abs(height(node) - height(nodes[nodes.length - 1 - n]))) ?? 0,
    };
  });
}

/** The stations of a mesh, evenly spaced along its span. */
export function stationsOn(mesh: Mesh, variables: number): Station[] {
  const rings = ringsOf(mesh);
  if (mesh.dimension === 2) return rings;
  const [root, tip, last] = [rings[0], rings[rings.length - 1], stationCount(variables) - 1];
  return range(last + 1).map((n) => {
    const y = root.y + ((tip.y - root.y) * n) / last;
    return { y, chord: (rings.find((ring) => ring.y >= y) ?? tip).chord };
  });
}

/** The rises along each ring. Where the tip is rounded off, a change of thickness shrinks with the thickness itself. */
function ringRises(rings: readonly Ring[], variables: ShapeVariables): Float64Array[][] {
  const tip = rings[rings.length - 1];
  const full = rings.findLast(({ y, thickness }) => thickness > 0 && tip.y - y >= thickness) ?? rings[0];
  return rings.map(({ y, places, thickness }) => {
    const rises = places.map((place) => variables.risesAt(place, y));
    if (y <= full.y) return rises;
    const own = 0.5 + 0.5 * Math.min(1, thickness / full.thickness);
    return rises.map((rise, n) =>
      rise.map((value, m) => own * value + (1 - own) * rises[rises.length - 1 - n][m]),
    );
  });
}

/** A wake follows its trailing edge, and the slit beyond a wing follows its tip. */
function handlesOf(mesh: Mesh, variables: ShapeVariables): Handle[] {
  const { cells, boundaries } = mesh;
  const rings = ringsOf(mesh);
  const rises = ringRises(rings, variables);
  const [around, , along] = nodeCounts(mesh);
  const isCut = (i: number, k: number): boolean =>
    i >= 0 &&
    i < cells[0] &&
    k >= 0 &&
    k < cells[2] &&
    boundaries[Side.jMin][sideFace(cells, 1, i, 0, k)] >= 0;
  return range(along).flatMap((k) =>
    range(around).flatMap((i): Handle[] => {
      const ring = Math.min(k, rings.length - 1);
      const { first, places } = rings[ring];
      const node = clamp(i - first, 0, places.length - 1);
      const own = rises[ring][node];
      if (!(isCut(i - 1, k - 1) || isCut(i, k - 1) || isCut(i - 1, k) || isCut(i, k)))
        return [
          { feet: [[i, k]], rises: own, outward: Math.abs(places[node]) < 1 ? Math.sign(places[node]) : 0 },
        ];
      const mirror = cells[0] - i;
      if (mirror < i || own.every((rise) => rise === 0)) return [];
      return [{ feet: [...new Set([i, mirror])].map((foot) => [foot, k]), rises: own, outward: 0 }];
    }),
  );
}

/** The share of its foot's rise that each node takes. It fades smoothly, and ends at `reach` along the line. */
function sharesOf({ cells, points }: Mesh, handles: readonly Handle[], reach: number): Float64Array {
  const shares = new Float64Array(points.length / 3);
  for (const [i, k] of handles.flatMap(({ feet }) => feet)) {
    for (let j = 0, length = 0, last = nodeIndex(cells, i, 0, k); j <= cells[1] && length < 1; j++) {
      const node = nodeIndex(cells, i, j, k);
      const step = (axis: number): number => points[3 * node + axis] - points[3 * last + axis];
      length = Math.min(1, length + Math.hypot(step(0), step(1), step(2)) / reach);
      shares[node] = 1 - length * length * (3 - 2 * length);
      last = node;
    }
  }
  return shares;
}

/** Each wall-normal line rises with its foot, out to a chord's length, which keeps the spacing of a boundary layer. */
export class MeshMotion {
  readonly handles: readonly Handle[];
  readonly shares: Float64Array;

  /** `like` is the motion of the mesh that this one was moved from. */
  constructor(
    readonly mesh: Mesh,
    like: ShapeVariables | Pick<MeshMotion, "handles" | "shares">,
  ) {
    this.handles = "shares" in like ? like.handles : handlesOf(mesh, like);
    this.shares =
      "shares" in like
        ? like.shares
        : sharesOf(mesh, this.handles, max(like.stations, ({ chord }) => chord) ?? 1);
  }

  /** The mesh with each handle raised by a length. */
  raised(riseOf: (handle: Handle, index: number) => number): Mesh {
    const { cells, dimension } = this.mesh;
    const points = this.mesh.points.slice();
    this.handles.forEach((handle, index) => {
      const rise = riseOf(handle, index);
      for (const [i, k] of rise === 0 ? [] : handle.feet) {
        for (let j = 0; j <= cells[1]; j++) {
          const node = nodeIndex(cells, i, j, k);
          points[3 * node + dimension - 1] += rise * this.shares[node];
        }
      }
    });
    return { ...this.mesh, points };
  }

  /** The mesh after a change of the variables. */
  moved(change: ArrayLike<number>): Mesh {
    return this.raised(({ rises }) => rises.reduce((sum, rise, n) => sum + rise * change[n], 0));
  }
}
