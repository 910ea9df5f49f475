import { DEFAULT_CALL, FIELD_WIDTHS } from "../solver/backend.ts";
import type { Backend, Call, Conditions, FieldName, KernelName, Problem, Sample } from "../solver/backend.ts";
import { stillConditions } from "../solver/conditions.ts";
import { Cells, type Context, type Kernel } from "./context.ts";
import { adiLines } from "./kernels/adi-lines.ts";
import { diagonalLines } from "./kernels/diagonal-lines.ts";
import { luSweep } from "./kernels/lu-sweep.ts";
import { rebase } from "./kernels/rebase.ts";
import { blockStep } from "./kernels/block-step.ts";
import { factorLines } from "./kernels/factor-lines.ts";
import { freeze } from "./kernels/freeze.ts";
import { gradients } from "./kernels/gradients.ts";
import { initialise } from "./kernels/initialise.ts";
import { measure } from "./kernels/measure.ts";
import { prolong } from "./kernels/prolong.ts";
import { relaxLines } from "./kernels/relax-lines.ts";
import { relaxPoints } from "./kernels/relax-points.ts";
import { residual } from "./kernels/residual.ts";
import { restrictViscosity } from "./kernels/restrict-viscosity.ts";
import { restrict } from "./kernels/restrict.ts";
import { smoothResidual } from "./kernels/smooth-residual.ts";
import { timeStep } from "./kernels/time-step.ts";
import { baldwinLomax } from "./kernels/baldwin-lomax.ts";
import { turbulenceStart } from "./kernels/turbulence-start.ts";
import { turbulenceProlong } from "./kernels/turbulence-prolong.ts";
import { turbulenceSource } from "./kernels/turbulence-source.ts";
import { turbulenceTransport } from "./kernels/turbulence-transport.ts";
import { turbulenceRelax } from "./kernels/turbulence-relax.ts";
import { turbulenceUpdate } from "./kernels/turbulence-update.ts";
import { timeStage } from "./kernels/time-stage.ts";
import { timeShift } from "./kernels/time-shift.ts";
import { timeDerivative } from "./kernels/time-derivative.ts";
import { timeInertia } from "./kernels/time-inertia.ts";
import { turbulenceShift } from "./kernels/turbulence-shift.ts";
import { turbulenceDerivative } from "./kernels/turbulence-derivative.ts";
import { update } from "./kernels/update.ts";
import { viscous } from "./kernels/viscous.ts";

const KERNELS: Record<KernelName, Kernel> = {
  initialise,
  residual,
  gradients,
  viscous,
  "time-step": timeStep,
  "smooth-residual": smoothResidual,
  freeze,
  "block-step": blockStep,
  "relax-points": relaxPoints,
  "factor-lines": factorLines,
  "relax-lines": relaxLines,
  "lu-sweep": luSweep,
  rebase,
  "adi-lines": adiLines,
  "diagonal-lines": diagonalLines,
  update,
  restrict,
  "restrict-viscosity": restrictViscosity,
  prolong,
  "baldwin-lomax": baldwinLomax,
  "turbulence-start": turbulenceStart,
  "turbulence-prolong": turbulenceProlong,
  "turbulence-source": turbulenceSource,
  "turbulence-transport": turbulenceTransport,
  "turbulence-relax": turbulenceRelax,
  "turbulence-update": turbulenceUpdate,
  "time-stage": timeStage,
  "time-shift": timeShift,
  "time-derivative": timeDerivative,
  "time-inertia": timeInertia,
  "turbulence-shift": turbulenceShift,
  "turbulence-derivative": turbulenceDerivative,
  measure,
};

/** The method in plain f64 TypeScript: the reference for the shaders, and the fallback without a GPU. */
export class CpuBackend implements Backend {
  readonly kind = "cpu";
  readonly adapter = "f64 reference";
  bytes = 0;
  /** By case, then by level. */
  private readonly contexts: Context[][];
  private active: readonly number[];

  constructor(problem: Problem) {
    const levels = problem.levels.map((level) => new Cells(level, problem.viscous));
    this.active = Array.from({ length: problem.cases }, (_, index) => index);
    this.contexts = this.active.map(() => {
      const shared = { viscous: problem.viscous, conditions: stillConditions(), samples: [] };
      const contexts: Context[] = [];
      for (let level = levels.length - 1; level >= 0; level--) {
        const fields = this.allocate(problem.fields[level], levels[level].count);
        contexts.unshift({ ...shared, cells: levels[level], fields, coarser: contexts[0] });
      }
      return contexts;
    });
  }

  private allocate(needed: readonly FieldName[], count: number): Context["fields"] {
    const entries = (Object.keys(FIELD_WIDTHS) as FieldName[]).map((name) => {
      const values = new Float64Array(needed.includes(name) ? count * FIELD_WIDTHS[name] : 0);
      this.bytes += values.byteLength;
      return [name, values];
    });
    return Object.fromEntries(entries) as Context["fields"];
  }

  run(kernel: KernelName, level: number, call?: Partial<Call>): void {
    const whole = { ...DEFAULT_CALL, ...call };
    for (const index of this.active) KERNELS[kernel](this.contexts[index][level], whole);
  }

  setConditions(caseIndex: number, conditions: Conditions): void {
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
