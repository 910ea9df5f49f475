// The transposed Jacobian, from differences of each local term. No flux is differentiated by hand.
import type { Context } from "../../cpu/context.ts";
import { Adjoint, recordSize, widthOf, type Group, type Part } from "../../solver/adjoint/matrix.ts";
import type { Method } from "../../solver/method.ts";
import { Probe } from "./probe.ts";
import { addCellsBeyond, termsOf, type Term } from "./terms.ts";

/** The most values in one part: the 128 MiB that every device can bind. */
const MOST_VALUES = 2 ** 25;

/** The records of a `Part`, while they are being filled. */
class Couplings {
  private readonly entries: number;
  private readonly size: number;
  private readonly records: Float32Array<ArrayBuffer>;
  private readonly used: Uint8Array;

  constructor(
    readonly input: Group,
    readonly output: Group,
    { cells }: Context,
    private readonly slots: number,
  ) {
    const { dimension } = cells.level;
    const [rows, columns] = [widthOf(input, dimension), widthOf(output, dimension)];
    this.entries = rows * columns;
    this.size = recordSize(rows, columns);
    this.records = new Float32Array(cells.count * slots * this.size);
    this.used = new Uint8Array(cells.count);
  }

  /** Adds a multiple of a block to the effect of `cell` on `target`. */
  add(cell: number, target: number, block: Float64Array, factor: number): void {
    const { records, entries, size, used } = this;
    let slot = 0;
    let at = cell * this.slots * size;
    for (; slot < used[cell] && records[at + entries] !== target; slot++) at += size;
    if (slot === this.slots) throw new RangeError(`Cell ${cell} acts on more cells than its stencil has`);
    if (slot === used[cell]) used[cell]++;
    records[at + entries] = target;
    for (let n = 0; n < entries; n++) records[at + n] += factor * block[n];
  }

  parts(): Part[] {
    const { input, output, slots, used } = this;
    const length = slots * this.size;
    const most = Math.floor(MOST_VALUES / length);
    return Array.from({ length: Math.ceil(used.length / most) }, (_, n) => {
      const [first, count] = [n * most, Math.min(most, used.length - n * most)];
      return {
        input,
        output,
        first,
        count,
        slots,
        records: this.records.subarray(first * length, (first + count) * length),
      };
    });
  }
}

function cellsRead({ cells }: Context, term: Term, reach: number, cell: number, side: number): number[] {
  const list = [cell, ...(term.beside?.(cell, side) ?? [])];
  if (term.ofFace) {
    addCellsBeyond(cells, cell, side, reach, list);
    addCellsBeyond(cells, cell, side ^ 1, reach - 1, list);
  } else for (let way = 0; way < cells.sides; way++) addCellsBeyond(cells, cell, way, reach, list);
  return list;
}

function addTerm(context: Context, term: Term, tables: readonly Couplings[]): void {
  const { cells } = context;
  const columns = widthOf(term.output, cells.level.dimension);
  const [origin, value] = [new Float64Array(columns), new Float64Array(columns)];
  const block = new Float64Array(Adjoint.width * columns);
  const inputs = tables.flatMap((table) => {
    const reach = table.output === term.output ? term.reach[table.input] : undefined;
    return reach === undefined
      ? []
      : { table, reach, probe: new Probe(context, table.input, term.readsEddies) };
  });
  for (let cell = 0; cell < cells.count; cell++) {
    for (let side = 0; side < (term.ofFace ? cells.sides : 1); side++) {
      const near = term.ofFace ? cells.neighbour(cell, side) : -1;
      if (near >= 0 && near < cell) continue;
      term.moveTo?.(cell, side);
      term.evaluate(cell, side, origin);
      for (const { table, reach, probe } of inputs) {
        for (const read of cellsRead(context, term, reach, cell, side)) {
          probe.moveTo(read);
          for (let row = 0, at = 0; row < probe.count; row++) {
            probe.change(row);
            term.evaluate(cell, side, value);
            for (let column = 0; column < columns; column++) block[at++] = value[column] - origin[column];
          }
          probe.restore();
          table.add(read, cell, block, 1 / probe.step);
          if (near >= 0) table.add(read, near, block, -1 / probe.step);
        }
      }
    }
  }
}

/** The context's gradients and eddy viscosity must be current. The parts come in the order that `AdjointCycle` takes. */
export function transposedJacobian(context: Context, method: Method): Part[] {
  const terms = termsOf(context, method);
  const { sides } = context.cells;
  const groups: Group[] = ["gradients", "flow", "turbulence"];
  const tables = groups.flatMap((input) =>
    groups.flatMap((output) => {
      const slots = terms.flatMap(({ reach: { [input]: reach }, ...term }) =>
        term.output === output && reach !== undefined
          ? 1 + sides * reach + (term.beside ? sides - 2 : 0)
          : [],
      );
      return slots.length > 0 ? new Couplings(input, output, context, Math.max(...slots)) : [];
    }),
  );
  for (const term of terms) addTerm(context, term, tables);
  return tables.flatMap((table) => table.parts());
}
