import type { Backend, Conditions, Problem, Sample } from "../solver/backend.ts";
import { stillConditions } from "../solver/conditions.ts";
import { isDual } from "../solver/dual/levels.ts";
import { FIELD_WIDTHS, recordCount, isMemory, type FieldName, type Sizing } from "../solver/fields.ts";
import { wholeCall, type Call, type KernelName } from "../solver/kernels.ts";
import { Cells, type AnyContext, type AnyKernel } from "./context.ts";
import { Vertices } from "./vertices.ts";

/** Each file holds one kernel, its only export. One in `dual/` stands in for its namesake on an unstructured mesh. */
const TWINS = import.meta.glob<object>(["./kernels/*.ts", "./dual/*.ts"], { eager: true });

function twinOf<Name extends KernelName>(kernel: Name, dual: boolean): AnyKernel<Name> {
  return Object.values((dual && TWINS[`./dual/${kernel}.ts`]) || TWINS[`./kernels/${kernel}.ts`])[0];
}

export function runTwin<Name extends KernelName>(
  context: AnyContext,
  kernel: Name,
  call?: Partial<Call<Name>>,
): void {
  twinOf(kernel, context.cells.dual)(context, wholeCall(kernel, call));
}

/** The method in plain f64 TypeScript: the reference for the shaders, and the fallback without a GPU. */
export class CpuBackend implements Backend {
  readonly kind = "cpu";
  readonly adapter = "f64 reference";
  readonly fusedFrom = Infinity;
  bytes = 0;
  /** By case, then by level. */
  readonly contexts: AnyContext[][];
  private active: readonly number[];

  constructor(problem: Problem) {
    const levels = problem.levels.map((level) =>
      isDual(level) ? new Vertices(level) : new Cells(level, problem.viscous),
    );
    this.active = Array.from({ length: problem.cases }, (_, index) => index);
    this.contexts = this.active.map(() => {
      const shared = {
        viscous: problem.viscous,
        matrix: problem.matrix,
        conditions: stillConditions(),
        samples: [],
      };
      const contexts: AnyContext[] = [];
      for (let level = levels.length - 1; level >= 0; level--) {
        const fields = this.allocate(problem.fields[level], levels[level].count, problem);
        contexts.unshift({ ...shared, cells: levels[level], fields, coarser: contexts[0] });
      }
      const memory = Object.entries(contexts[0].fields).filter(([name]) => isMemory(name));
      for (const { fields } of contexts) Object.assign(fields, Object.fromEntries(memory));
      return contexts;
    });
  }

  private allocate(needed: readonly FieldName[], count: number, sizing: Sizing): AnyContext["fields"] {
    const entries = (Object.keys(FIELD_WIDTHS) as FieldName[]).map((name) => {
      const values = new Float64Array(
        needed.includes(name) ? recordCount(name, count, sizing) * FIELD_WIDTHS[name] : 0,
      );
      this.bytes += values.byteLength;
      return [name, values];
    });
    return Object.fromEntries(entries) as AnyContext["fields"];
  }

  run<Name extends KernelName>(kernel: Name, level: number, call?: Partial<Call<Name>>): void {
    for (const index of this.active) runTwin(this.contexts[index][level], kernel, call);
  }

  setConditions(caseIndex: number, conditions: Partial<Conditions>): void {
    Object.assign(this.contexts[caseIndex][0].conditions, conditions);
  }

  async readConditions(caseIndex: number): Promise<Conditions> {
    return { ...this.contexts[caseIndex][0].conditions };
  }

  activate(cases: readonly number[]): void {
    this.active = [...cases];
  }

  /** Waits a turn of the event loop, so that a long run still hears signals and messages. */
  async readSamples(slots: number): Promise<Sample[][]> {
    await new Promise((resolve) => setTimeout(resolve));
    return this.contexts.map(([finest]) => finest.samples.slice(0, slots));
  }

  async read(field: FieldName, level: number, caseIndex: number, count = Infinity): Promise<Float64Array> {
    return this.contexts[caseIndex][level].fields[field].slice(0, count * FIELD_WIDTHS[field]);
  }

  write(field: FieldName, level: number, caseIndex: number, values: Float64Array): void {
    this.contexts[caseIndex][level].fields[field].set(values);
  }

  copy(from: FieldName, to: FieldName, caseIndex: number): void {
    this.write(to, 0, caseIndex, this.contexts[caseIndex][0].fields[from]);
  }

  dispose(): void {
    this.contexts.length = 0;
  }
}
