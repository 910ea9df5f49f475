import { mergeCutNodes } from "../mesh/cut-nodes.ts";
import { cellCount, nodeCount, nodeIndex } from "../mesh/mesh.ts";
import { nodeStrides } from "../mesh/metrics.ts";
import { isUnstructured, vertexCount, type AnyMesh } from "../mesh/unstructured/mesh.ts";
import { wallOf } from "../mesh/wall.ts";
import { GAMMA } from "../solver/constants.ts";
import { FIELD_WIDTHS } from "../solver/fields.ts";

export const STATE_WIDTH = FIELD_WIDTHS.state;

/** A solution on its mesh, in units of the free stream's density and speed of sound. */
export interface FlowField {
  readonly mesh: AnyMesh;
  readonly mach: number;
  readonly viscous: boolean;
  /** By cell, or by vertex on an unstructured mesh; see `FIELD_WIDTHS.state`. */
  readonly state: Float64Array;
  /** In turbulent flow, over the free stream's molecular viscosity. */
  readonly eddyViscosity?: Float64Array;
}

/** A scalar of the state that starts at `at`, in a stream of Mach number `mach`. */
type Quantity = (state: Float64Array, at: number, mach: number) => number;

const density: Quantity = (state, at) => 1 + state[at];
const pressure: Quantity = (state, at) => 1 + GAMMA * state[at + 4];
const temperature: Quantity = (state, at, mach) => pressure(state, at, mach) / density(state, at, mach);

/** Density, pressure and temperature are over their free-stream values; entropy is p / rho^gamma - 1 in those. */
export const QUANTITIES = {
  Density: density,
  Pressure: pressure,
  Temperature: temperature,
  Mach: (state, at, mach) =>
    Math.sqrt((state[at + 1] ** 2 + state[at + 2] ** 2 + state[at + 3] ** 2) / temperature(state, at, mach)),
  Cp: (state, at, mach) => state[at + 4] / (0.5 * mach * mach),
  Entropy: (state, at, mach) => pressure(state, at, mach) / density(state, at, mach) ** GAMMA - 1,
} satisfies Record<string, Quantity>;

export interface CellField {
  readonly name: string;
  readonly components: number;
  /** The components of each cell together, with i fastest, then j, then k. */
  readonly values: Float32Array | Float64Array;
}

export function cellFields({ mesh, mach, state, eddyViscosity }: FlowField): CellField[] {
  const cells = isUnstructured(mesh) ? vertexCount(mesh) : cellCount(mesh.cells);
  const field = (
    name: string,
    components: number,
    value: (at: number, component: number) => number,
  ): CellField => {
    const values = new Float32Array(components * cells);
    for (let n = 0; n < values.length; n++)
      values[n] = value(STATE_WIDTH * Math.floor(n / components), n % components);
    return { name, components, values };
  };
  return [
    ...Object.entries(QUANTITIES).map(([name, quantity]) =>
      field(name, 1, (at) => quantity(state, at, mach)),
    ),
    field("Velocity", 3, (at, axis) => state[at + 1 + axis]),
    ...(eddyViscosity ? [field("EddyViscosityRatio", 1, (at) => eddyViscosity[at / STATE_WIDTH])] : []),
  ];
}

/** The state at each node: the mean of the cells that meet there, across cuts too, and at rest on a viscous wall. */
export function nodeStates({ mesh, state, viscous }: FlowField): Float64Array {
  if (isUnstructured(mesh)) return state;
  const { cells, dimension } = mesh;
  const merged = mergeCutNodes(mesh);
  const [, row, plane] = nodeStrides(cells);
  const base = [0, 1, row, row + 1];
  const corners = dimension === 2 ? base : [...base, ...base.map((corner) => corner + plane)];
  const sums = new Float64Array(STATE_WIDTH * nodeCount(mesh));
  const counts = new Uint32Array(merged.length);
  for (let k = 0, at = 0; k < cells[2]; k++) {
    for (let j = 0; j < cells[1]; j++) {
      for (let i = 0; i < cells[0]; i++, at += STATE_WIDTH) {
        for (const corner of corners) {
          const node = merged[nodeIndex(cells, i, j, k) + corner];
          counts[node]++;
          for (let n = 0; n < STATE_WIDTH; n++) sums[STATE_WIDTH * node + n] += state[at + n];
        }
      }
    }
  }
  for (const node of viscous ? wallOf(mesh).flatMap(({ nodes }) => nodes) : [])
    sums.fill(0, STATE_WIDTH * merged[node] + 1, STATE_WIDTH * merged[node] + 4);
  // A node's twin across a cut never comes after it, so the twin's mean is ready.
  merged.forEach((twin, node) => {
    for (let n = 0; n < STATE_WIDTH; n++)
      sums[STATE_WIDTH * node + n] = sums[STATE_WIDTH * twin + n] / (twin === node ? counts[node] : 1);
  });
  return sums;
}
