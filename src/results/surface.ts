import type { Setup } from "../case/setup.ts";
import { cellCount, dot, type Mesh, type Triple } from "../mesh/mesh.ts";
import { middleOf, wallStrips } from "../mesh/wall-strips.ts";
import { wallOf, areaOf, centreOf, type WallFace } from "../mesh/wall.ts";
import type { Conditions } from "../solver/backend.ts";
import { GAMMA, PRANDTL } from "../solver/constants.ts";
import { FIELD_WIDTHS } from "../solver/fields.ts";
import { stagnationOf } from "../solver/layer/sides.ts";
import { molecularViscosity } from "../solver/viscosity.ts";
import { wallExcess } from "../solver/wall-excess.ts";

/** What the wall of a viscous flow has besides its pressure. Lengths are in the shape's units. */
export interface ViscousValues<Value> {
  /** The wall shear over the dynamic pressure; negative where it points back towards the stagnation point. */
  cf?: Value;
  /** With a wall temperature: the heat flux into the wall, over the stream's mass flux times its total enthalpy less the wall's. */
  stanton?: Value;
  displacementThickness?: Value;
  momentumThickness?: Value;
  /** The first thickness over the second. */
  shapeFactor?: Value;
  /** The N of e^N. Behind transition it keeps the value that it had there. */
  amplification?: Value;
}

export const VISCOUS_NAMES = [
  "cf",
  "stanton",
  "displacementThickness",
  "momentumThickness",
  "shapeFactor",
  "amplification",
] as const;
export type ViscousName = (typeof VISCOUS_NAMES)[number];

/** Makes a value of each kind that `sample` has. */
export function viscousValues<Value>(
  sample: ViscousValues<unknown>,
  make: (name: ViscousName) => Value,
): ViscousValues<Value> {
  return Object.fromEntries(
    VISCOUS_NAMES.flatMap((name) => (sample[name] === undefined ? [] : [[name, make(name)]])),
  );
}

/** The flow on one wall face, of any mesh. */
export interface WallFlow extends Pick<WallFace, "i" | "k" | "nodes">, Readonly<ViscousValues<number>> {
  /** On an unstructured mesh: the body that it belongs to, and Cp at each of its nodes. */
  readonly element?: number;
  readonly nodeCp?: readonly number[];
  /** In the shape's own units. */
  readonly centre: Triple;
  /** The area vector, out of the body, in reference chords. */
  readonly area: Triple;
  /** Whether it lies on a blunt base. */
  readonly base: boolean;
  readonly cp: number;
  /** The wall shear over the dynamic pressure; zero in inviscid flow. */
  readonly shear: Triple;
  /** 1 if the stagnation point lies before it in its strip, and else -1. */
  readonly way: number;
  /** The first cell centre's distance from the wall, in wall units. */
  readonly yPlus: number;
}

/** A wall this close to the stream's total temperature, as a share of it, has no Stanton number. */
const LEAST_DRIVE = 1e-6;

/** What divides a heat flux, times gamma less one, to give a Stanton number; undefined if the wall has none. */
export function stantonScale({ velocity, wallTemperature }: Conditions): number | undefined {
  const totalTemperature = 1 + ((GAMMA - 1) / 2) * dot(velocity, velocity);
  const drive = totalTemperature - wallTemperature;
  const conducts = wallTemperature > 0 && Math.abs(drive) > LEAST_DRIVE * totalTemperature;
  return conducts ? Math.sqrt(dot(velocity, velocity)) * drive : undefined;
}

const triple = (at: (axis: number) => number): Triple => [at(0), at(1), at(2)];

/** How many cells, from the first, `wallFlow` looks at: three rows of a section. */
export function wallCellCount(mesh: Mesh): number {
  const third = 1 + mesh.cells[0] + wallOf(mesh).reduce((last, { second }) => Math.max(last, second), 0);
  return Math.min(third, cellCount(mesh.cells));
}

/** The wall faces in mesh order, with the pressure and shear that the forces were summed from. */
export function wallFlow(
  { mesh, levels: [level] }: Setup,
  state: Float64Array,
  conditions: Conditions,
): (WallFlow & WallFace)[] {
  const { chord, quarterChord } = mesh.reference;
  const dynamicPressure = 0.5 * dot(conditions.velocity, conditions.velocity);
  const width = FIELD_WIDTHS.state;
  const scale = stantonScale(conditions);
  const ways = new Map<number, number>();
  for (const strip of wallStrips(mesh)) {
    const stagnation = stagnationOf(level, state, strip);
    strip.faces.forEach(({ cell }, n) => ways.set(cell, middleOf(strip, n) < stagnation ? -1 : 1));
  }
  return wallOf(level).map((face) => {
    const { cell, second, nodes, side } = face;
    const [area, place] = [areaOf(level, face), centreOf(level, face)];
    const centre = triple((axis) => quarterChord[axis] + chord * place[axis]);
    const way = ways.get(cell) ?? 1;
    const geometry = { ...face, area, centre, way, base: !ways.has(cell) };
    const gauge = state[width * cell + 4];
    if (conditions.viscosity === 0) {
      const weight = level.weights[side >> 1][nodes[0]];
      const wall =
        gauge + weight * (gauge - state[width * second + 4]) + wallExcess(level, state, cell, weight);
      return { ...geometry, cp: wall / dynamicPressure, shear: [0, 0, 0], yPlus: 0 };
    }

    const normal = triple((axis) => area[axis] / Math.hypot(...area));
    const height = dot(
      normal,
      triple((axis) => level.centres[3 * cell + axis] - place[axis]),
    );
    const velocity = triple(
      (axis) =>
        state[width * cell + 1 + axis] -
        conditions.pitchRate * (level.motion?.[side >> 1][3 * nodes[0] + axis] ?? 0),
    );
    const inner = (1 + GAMMA * gauge) / (1 + state[width * cell]);
    const temperature = conditions.wallTemperature || inner;
    const viscosity = molecularViscosity(conditions, temperature);
    const rate = viscosity / (height * dynamicPressure);
    const shear = triple((axis) => rate * (velocity[axis] + (dot(velocity, normal) * normal[axis]) / 3));
    const along = triple((axis) => mesh.points[3 * nodes[1] + axis] - mesh.points[3 * nodes[0] + axis]);
    const size = Math.hypot(...shear);
    const heating = (viscosity * (inner - temperature)) / (PRANDTL * height);
    return {
      ...geometry,
      cp: gauge / dynamicPressure,
      shear,
      cf: dot(shear, along) * way < 0 ? -size : size,
      yPlus: (height * Math.sqrt((size * dynamicPressure * (1 + GAMMA * gauge)) / temperature)) / viscosity,
      ...(scale && { stanton: heating / scale }),
    };
  });
}

/** The viscous values of some faces, as properties to spread. */
export function viscousColumns(faces: readonly WallFlow[]): ViscousValues<number[]> {
  return viscousValues(faces[0], (name) => faces.map((face) => face[name] ?? 0));
}
