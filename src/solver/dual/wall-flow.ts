import { Boundary, dot, tripleAt, type Triple } from "../../mesh/mesh.ts";
import { Range } from "../../mesh/unstructured/links.ts";
import type { Conditions } from "../backend.ts";
import { GAMMA, PRANDTL } from "../constants.ts";
import { FIELD_WIDTHS } from "../fields.ts";
import { molecularViscosity } from "../viscosity.ts";
import type { DualLevel } from "./levels.ts";

const WIDTH = FIELD_WIDTHS.state;

/** Calls `visit` with each link that lies on a wall, and its vertex. */
export function forEachWallLink(
  { volumes, links: { ranges, near } }: DualLevel,
  visit: (link: number, vertex: number) => void,
): void {
  for (let vertex = 0, at = 0; vertex < volumes.length; vertex++, at += Range.width)
    for (let link = ranges[at + Range.boundary]; link < ranges[at + Range.end]; link++)
      if (near[link] === Boundary.wall) visit(link, vertex);
}

/** What the flow does to a no-slip face, as the mean over its vertices. */
export interface Friction {
  /** Over the dynamic pressure. */
  readonly shear: Triple;
  /** The distance of the first vertices off the wall, in wall units. */
  readonly yPlus: number;
  /** The heat flux into the wall, times gamma less one. */
  readonly heating: number;
  /** What the reflected wave adds to Cp. It is negligible but at a sharp edge. */
  readonly push: number;
}

/** The middle of a wall vertex's half cell lies a quarter of the way to the next vertex. */
const FIRST_VERTEX = 4;

/** For each wall face of the finest level, in the mesh's order. These are what the forces are summed from. */
export function wallFriction(level: DualLevel, state: Float64Array, conditions: Conditions): Friction[] {
  const { normals, areas, conductances, faces } = level.links;
  const dynamicPressure = 0.5 * dot(conditions.velocity, conditions.velocity);
  const share = 1 / (level.dimension * (level.dimension - 1));
  const sums: number[][] = [];
  forEachWallLink(level, (link, vertex) => {
    const [excess, u, v, w, gauge] = state.subarray(WIDTH * vertex, WIDTH * (vertex + 1));
    const inner = (1 + GAMMA * gauge) / (1 + excess);
    const temperature = conditions.wallTemperature || inner;
    const viscosity = molecularViscosity(conditions, temperature);
    const height = areas[link] / conductances[link];
    const normal = tripleAt(normals, link);
    const approach = dot([u, v, w], normal);
    const stress = [u, v, w].map(
      (speed, axis) => (viscosity * (speed + (approach * normal[axis]) / 3)) / height,
    );
    const friction = Math.sqrt((Math.hypot(...stress) * (1 + GAMMA * gauge)) / temperature);
    const values = [
      ...stress.map((value) => value / dynamicPressure),
      (FIRST_VERTEX * height * friction) / viscosity,
      (viscosity * (inner - temperature)) / (PRANDTL * height),
      ((1 + excess) * Math.sqrt(conditions.cutoff * inner) * approach) / dynamicPressure,
    ];
    sums[faces[link]] = values.map((value, n) => (sums[faces[link]]?.[n] ?? 0) + share * value);
  });
  return sums.map(([x, y, z, yPlus, heating, push]) => ({ shear: [x, y, z], yPlus, heating, push }));
}

/** The state at the vertices themselves. One on a no-slip wall otherwise holds the flow of its half cell. */
export function atVertices(level: DualLevel, state: Float64Array, conditions: Conditions): Float64Array {
  const { viscosity, wallTemperature } = conditions;
  if (viscosity === 0) return state;
  const values = state.slice();
  forEachWallLink(level, (_, vertex) => {
    const at = WIDTH * vertex;
    values.fill(0, at + 1, at + 4);
    if (wallTemperature > 0) values[at] = (1 + GAMMA * state[at + 4]) / wallTemperature - 1;
  });
  return values;
}
