// The transposed Jacobian, from differences of each local term. No flux is differentiated by hand.
import { range, sum } from "d3-array";
import type { Context } from "../../cpu/context.ts";
import { Adjoint, recordSize, widthOf, type Group, type Part } from "../../solver/adjoint/matrix.ts";
import type { Method } from "../../solver/method.ts";
import { Probe } from "./probe.ts";
import { addCellsBeyond, termsOf, type Term } from "./terms.ts";

/** The most values in one part: the 128 MiB that every device can bind. */
const MOST_VALUES = 2 ** 25;

/** One of some equal shares of a piece of work. */
export type Portion = readonly [index: number, of: number];

/** A `Part`, while its records are being filled. */
class Couplings {
  private readonly entries: number;
  private readonly size: number;
  private readonly used: Uint8Array;
  readonly part: Part;

  constructor(part: Omit<Part, "records">, dimension: number) {
    const [rows, columns] = [widthOf(part.input, dimension), widthOf(part.output, dimension)];
    this.entries = rows * columns;
    this.size = recordSize(rows, columns);
    this.used = new Uint8Array(part.count);
    this.part = { ...part, records: new Float32Array(part.count * part.slots * this.size) };
  }

  has(cell: number): boolean {
    return cell >= this.part.first && cell < this.part.first + this.part.count;
  }

  /** Adds a multiple of a block to the effect of `cell` on `target`. */
  add(cell: number, target: number, block: Float64Array, factor: number): void {
    const { entries, size, used } = this;
    const { records, slots, first } = this.part;
    let slot = 0;
    let at = (cell - first) * slots * size;
    for (; slot < used[cell - first] && records[at + entries] !== target; slot++) at += size;
    if (slot === slots) throw new RangeError(`Cell ${cell} acts on more cells than its stencil has`);
    if (slot === used[cell - first]) used[cell - first]++;
    records[at + entries] = target;
    for (let n = 0; n < entries; n++) records[at + n] += factor * block[n];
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
    const { input, output } = table.part;
    const reach = output === term.output ? term.reach[input] : undefined;
    return reach === undefined ? [] : { table, reach, probe: new Probe(context, input, term.readsEddies) };
  });
  for (let cell = 0; cell < cells.count; cell++) {
    for (let side = 0; side < (term.ofFace ? cells.sides : 1); side++) {
      const near = term.ofFace ? cells.neighbour(cell, side) : -1;
      if (near >= 0 && near < cell) continue;
      let evaluated = false;
      for (const { table, reach, probe } of inputs) {
        for (const read of cellsRead(context, term, reach, cell, side)) {
          if (!table.has(read)) continue;
          if (!evaluated) {
            term.moveTo?.(cell, side);
            term.evaluate(cell, side, origin);
            evaluated = true;
          }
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

/**
 * The parts for a portion of the cells, in the order that `AdjointCycle` takes. The context's gradients and eddy
 * viscosity must be current.
 */
export function transposedJacobian(context: Context, method: Method, [index, of]: Portion = [0, 1]): Part[] {
  const terms = termsOf(context, method);
  const { sides, count, level } = context.cells;
  const [first, end] = [index, index + 1].map((n) => Math.floor((count * n) / of));
  const groups: Group[] = ["gradients", "flow", "turbulence"];
  const tables = groups.flatMap((input) =>
    groups.flatMap((output) => {
      const slots = terms.flatMap(({ reach: { [input]: reach }, ...term }) =>
        term.output === output && reach !== undefined
          ? 1 + sides * reach + (term.beside ? sides - 2 : 0)
          : [],
      );
      return slots.length > 0
        ? new Couplings(
            { input, output, first, count: end - first, slots: Math.max(...slots) },
            level.dimension,
          )
        : [];
    }),
  );
  for (const term of terms) addTerm(context, term, tables);
  return tables.map(({ part }) => part);
}

/** Joins the parts of all portions, and cuts them again into the fewest that every device can bind. */
export function joinedParts(portions: readonly (readonly Part[])[]): Part[] {
  return portions[0].flatMap((like, n) => {
    const pieces = portions.map((parts) => parts[n]);
    const [length, cells] = [like.records.length / like.count, sum(pieces, ({ count }) => count)];
    const whole = pieces.length === 1 ? like.records : new Float32Array(cells * length);
    if (pieces.length > 1) for (const { records, first } of pieces) whole.set(records, first * length);
    const most = Math.floor(MOST_VALUES / length);
    return range(0, cells, most).map((first) => {
      const count = Math.min(most, cells - first);
      return { ...like, first, count, records: whole.subarray(first * length, (first + count) * length) };
    });
  });
}
