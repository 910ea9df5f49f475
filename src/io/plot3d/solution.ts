import { nodeCount, type Grid } from "../../mesh/mesh.ts";
import { STATE_WIDTH } from "../../results/flow-field.ts";
import { FREE_STREAM_PRESSURE, GAMMA } from "../../solver/constants.ts";
import { concatenate } from "../text/encode-lines.ts";

/** Plot3D grid and q files as Fortran writes them: one block, f64, little-endian. Viewers detect this form unaided. */

interface FlowConditions {
  readonly mach: number;
  readonly alpha: number;
  readonly reynolds?: number;
}

function unformatted({ cells, dimension }: Grid, records: readonly Float64Array[]): Uint8Array {
  const sizes = Int32Array.from(cells.slice(0, dimension), (count) => count + 1);
  return concatenate(
    [Int32Array.of(1), sizes, ...records].flatMap((record) => {
      const marker = new Uint8Array(Int32Array.of(record.byteLength).buffer);
      return [marker, new Uint8Array(record.buffer), marker];
    }),
  );
}

/** Every node's first variable, then every node's second, and so on. */
function byVariable(grid: Grid, variables: readonly ((node: number) => number)[]): Float64Array {
  const nodes = nodeCount(grid);
  const values = new Float64Array(variables.length * nodes);
  variables.forEach((variable, index) => {
    for (let node = 0; node < nodes; node++) values[index * nodes + node] = variable(node);
  });
  return values;
}

const axesOf = ({ dimension }: Grid): number[] => [0, 1, 2].slice(0, dimension);

export function writePlot3dGrid(grid: Grid): Uint8Array {
  return unformatted(grid, [
    byVariable(
      grid,
      axesOf(grid).map((axis) => (node) => grid.points[3 * node + axis]),
    ),
  ]);
}

/** Density, momentum and total energy at the nodes. Plot3D's units are the solver's own. */
export function writePlot3dQ(
  grid: Grid,
  states: Float64Array,
  { mach, alpha, reynolds = 0 }: FlowConditions,
): Uint8Array {
  const density = (node: number): number => 1 + states[STATE_WIDTH * node];
  const velocity = (node: number, axis: number): number => states[STATE_WIDTH * node + 1 + axis];
  const momenta = axesOf(grid).map((axis) => (node: number) => density(node) * velocity(node, axis));
  const energy = (node: number): number =>
    (FREE_STREAM_PRESSURE + states[STATE_WIDTH * node + 4]) / (GAMMA - 1) +
    0.5 * density(node) * (velocity(node, 0) ** 2 + velocity(node, 1) ** 2 + velocity(node, 2) ** 2);
  return unformatted(grid, [
    Float64Array.of(mach, alpha, reynolds, 0),
    byVariable(grid, [density, ...momenta, energy]),
  ]);
}

/** The flow that a q file of this form was solved for; undefined for any other file. */
export function readPlot3dConditions(bytes: Uint8Array): FlowConditions | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => (at + 4 <= bytes.length ? view.getInt32(at, true) : -1);
  // Each record stands between two counts of its bytes. The third holds four numbers, where a grid has all its points.
  const third = 20 + word(12);
  const lengths = [word(0), word(4), word(8)].join() === "4,1,4" && [8, 12].includes(word(12));
  if (!lengths || word(third) !== 32 || word(third + 36) !== 32) return undefined;
  const [mach, alpha, reynolds] = [0, 1, 2].map((n) => view.getFloat64(third + 4 + 8 * n, true));
  return { mach, alpha, reynolds: reynolds || undefined };
}
