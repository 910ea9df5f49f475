import { entryAt } from "../../cpu/physics/turbulence-system.ts";
import { AdjointCycle } from "../../solver/adjoint/cycle.ts";
import { KrylovSpace } from "../../solver/adjoint/krylov.ts";
import { Adjoint, type Part } from "../../solver/adjoint/matrix.ts";
import type { Backend, BackendFactory, Problem } from "../../solver/backend.ts";
import { conditionsOf } from "../../solver/conditions.ts";
import type { Method } from "../../solver/method.ts";
import { addScaled, norm } from "../../solver/newton/gmres.ts";
import { problemOf } from "../../solver/plan.ts";
import type { Linearisation } from "./linearisation.ts";

/** A solution is given up when so many iterations have not halved its error. */
const PATIENCE = 40;

export interface AdjointSolution {
  /** The linearisation's `width` to a cell. */
  readonly values: Float64Array;
  readonly iterations: number;
  /** The change that a further cycle would make, over the length of the values. A gradient is about as far out. */
  readonly error: number;
}

/** Whatever smoother solved the flow, the adjoint has the transpose of the default one. */
export function adjointMethod({ setup }: Linearisation): Method {
  return { ...setup.settings.method, smoother: "rk-implicit", cycle: "w", depth: 0 };
}

export function adjointProblem(flow: Linearisation, parts: readonly Part[]): Problem {
  const method = adjointMethod(flow);
  const problem = problemOf({
    ...flow.setup,
    settings: { ...flow.setup.settings, method },
    points: [flow.point],
  });
  return {
    ...problem,
    fields: problem.fields.map((fields) => [...fields, "adjoint"]),
    matrix: parts.map(({ records }) => records),
    rehearse(stage) {
      const cycle = new AdjointCycle(stage, method, parts);
      cycle.factor();
      cycle.cycle();
      cycle.multiply();
    },
  };
}

/** The turbulence model's linear system, with each cell's pulls replaced by its own on its neighbours. */
function transposedSystem({ context: { cells, fields } }: Linearisation): Float64Array {
  const system = fields.turbulenceSystem.slice();
  for (let cell = 0; cell < cells.count && system.length > 0; cell++) {
    for (let side = 0; side < cells.sides; side++) {
      const near = cells.neighbour(cell, side);
      if (near < 0) continue;
      const back = cells.neighbour(near, side ^ 1) === cell ? side ^ 1 : side;
      system[entryAt(1, cell, side)] = fields.turbulenceSystem[entryAt(1, near, back)];
    }
  }
  return system;
}

/** The adjoint equations of one flow, on a backend. Vectors have the linearisation's `width` to a cell. */
export class AdjointSystem {
  private readonly cycle: AdjointCycle;
  /** What each adjoint counts for. A change of shape moves the turbulence equation in proportion to its variable. */
  private readonly weights: Float64Array;
  private readonly records: Float64Array;
  /** Of the weighted system, with the cycle on the left of the matrix: its residuals are then estimates of the error. */
  private readonly space = new KrylovSpace(async (vector) => {
    this.write(Adjoint.unknowns, this.scaled(vector, -1));
    this.cycle.multiply();
    this.cycle.cycle();
    return this.scaled(await this.read(Adjoint.unknowns), 1);
  });

  constructor(
    private readonly flow: Linearisation,
    parts: readonly Part[],
    private readonly backend: Backend,
  ) {
    const { context, setup, point, width, turbulent } = flow;
    const { cells, fields } = context;
    const method = adjointMethod(flow);
    const conditions = conditionsOf(point, { ...setup.settings, method, cfl: undefined }, 0);
    this.cycle = new AdjointCycle(backend, method, parts);
    this.weights = new Float64Array(width * cells.count).fill(1);
    this.records = new Float64Array(Adjoint.width * cells.count);
    backend.setConditions(0, { ...conditions, cfl: conditions.cflLimit, relaxation: 1 });
    backend.write("state", 0, 0, fields.state);
    if (turbulent) {
      backend.write("eddyViscosity", 0, 0, fields.eddyViscosity);
      backend.write("turbulenceSystem", 0, 0, transposedSystem(flow));
      fields.turbulence.forEach((value, cell) => (this.weights[width * (cell + 1) - 1] += Math.abs(value)));
    }
    this.cycle.factor();
  }

  static async open(
    flow: Linearisation,
    parts: readonly Part[],
    backend: BackendFactory,
  ): Promise<AdjointSystem> {
    return new AdjointSystem(flow, parts, await backend(adjointProblem(flow, parts)));
  }

  /** The transposed Jacobian times a vector. */
  multiply(vector: Float64Array): Promise<Float64Array> {
    this.write(Adjoint.unknowns, vector);
    this.cycle.multiply();
    return this.read(Adjoint.product);
  }

  /** What one cycle makes of a right side. */
  precondition(rhs: Float64Array): Promise<Float64Array> {
    this.write(Adjoint.product, rhs);
    this.cycle.cycle();
    return this.read(Adjoint.unknowns);
  }

  /** Solves to a relative error, from a `guess` if there is one. */
  async solve(
    rhs: Float64Array,
    tolerance: number,
    guess?: Float64Array,
    signal?: AbortSignal,
  ): Promise<AdjointSolution> {
    const defect = rhs.slice();
    if (guess) addScaled(defect, -1, await this.multiply(guess));
    const solution = guess ? this.scaled(guess, 1) : new Float64Array(rhs.length);
    const residuals: number[] = [];
    let error = 0;
    for await (const residual of this.space.improve(
      solution,
      this.scaled(await this.precondition(defect), 1),
    )) {
      signal?.throwIfAborted();
      error = residual && residual / norm(solution);
      const stalled = residual > 0.5 * (residuals.at(-PATIENCE) ?? Infinity);
      residuals.push(residual);
      if (!(error > tolerance) || stalled) break;
    }
    return { values: this.scaled(solution, -1), iterations: residuals.length - 1, error };
  }

  dispose(): void {
    this.backend.dispose();
  }

  private scaled(vector: Float64Array, power: 1 | -1): Float64Array {
    const { weights } = this;
    const scaled = vector.slice();
    for (let n = 0; n < scaled.length && this.flow.turbulent; n++)
      scaled[n] *= power > 0 ? weights[n] : 1 / weights[n];
    return scaled;
  }

  private write(place: number, vector: Float64Array): void {
    const { records, flow } = this;
    for (let record = place, at = 0; at < vector.length; record += Adjoint.width)
      for (let n = 0; n < flow.width; n++) records[record + n] = vector[at++];
    this.backend.write("adjoint", 0, 0, records);
  }

  private async read(place: number): Promise<Float64Array> {
    const records = await this.backend.read("adjoint", 0, 0);
    const vector = new Float64Array(this.weights.length);
    for (let record = place, at = 0; at < vector.length; record += Adjoint.width)
      for (let n = 0; n < this.flow.width; n++) vector[at++] = records[record + n];
    return vector;
  }
}
