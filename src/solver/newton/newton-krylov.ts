import { sectionAreas } from "../../mesh/face-weights.ts";
import { FIELD_WIDTHS, type Backend, type Sample } from "../backend.ts";
import { ordersOf, type CaseRecord } from "../case-record.ts";
import type { Settings } from "../conditions.ts";
import { SA_LEAST_SHARE } from "../constants.ts";
import { liftTolerance } from "../convergence.ts";
import type { Precise } from "../defect-correction.ts";
import type { Level } from "../levels.ts";
import { SMOOTHERS, unknownsOf } from "../method.ts";
import { MODELS } from "../models.ts";
import { CyclePreconditioner, type Device } from "./cycle-preconditioner.ts";
import { Equations, joined, parted, TURBULENCE_WEIGHT, type Evaluation } from "./equations.ts";
import { gmres, norm, type LinearSystem } from "./gmres.ts";

/** The drop of the residual after which Newton's method takes over (after Witherden, Jameson and Zingg 2017, section 4). */
const START_ORDERS = { inviscid: 2, viscous: 4 };
/** Each linear system is solved to this share of its residual, as in the same source. */
const LINEAR_TOLERANCE = 0.01;
const MOST_ITERATIONS = 20;
/** A true residual this many times the linear one shows that the linearisation is used up. */
const NONLINEAR = 2;
/** A step that does not cut the residual by this factor an iteration has done worse than plain cycles would. */
const POOR_RATE = 0.93;

/** Where a step stops early: the iterations that the run has left, and the residual that it was asked for. */
interface Limits {
  readonly iterations: number;
  readonly residual: number;
}

export interface NewtonStep {
  /** For each GMRES iteration, and so for each multigrid cycle, the best solution so far. */
  readonly samples: Sample[];
  /** False if plain cycles should follow, to bring the flow within reach of Newton's method. */
  readonly effective: boolean;
}

/** Whether a case is near enough to its solution. The angle is fixed in a Newton step, so plain cycles do the steering. */
export function readyForNewton(record: CaseRecord, { method }: Settings): boolean {
  if (!SMOOTHERS[method.smoother].newton) return false;
  const { history, point, since } = record;
  const start = MODELS[method.model].viscous ? START_ORDERS.viscous : START_ORDERS.inviscid;
  if (history.length === since || ordersOf(record) < start) return false;
  return (
    point.cl === undefined || Math.abs(history[history.length - 1].cl - point.cl) <= liftTolerance(point.cl)
  );
}

/** Inexact Newton steps on f64 solutions, each solved by GMRES with the device's multigrid cycle as preconditioner. */
export class NewtonKrylov {
  readonly equations: Equations;
  private readonly areas: Float64Array;

  /** `reference` holds one case on the finest level. */
  constructor(
    private readonly device: Device,
    reference: Backend,
    level: Level,
  ) {
    this.equations = new Equations(reference, device.method, level.volumes.length);
    const sections = level.faces.map((_, direction) => sectionAreas(level, direction));
    this.areas = level.volumes.map(
      (_, cell) => sections.reduce((sum, areas) => sum + areas[cell], 0) / sections.length,
    );
  }

  /** Takes over the device's solution. */
  async takeOver(caseIndex: number): Promise<Precise> {
    const { backend, method } = this.device;
    const unknowns = await Promise.all(
      unknownsOf(method).map(({ field }) => backend.read(field, 0, caseIndex)),
    );
    return { unknowns, conditions: await backend.readConditions(caseIndex), gain: 1 };
  }

  /** The Newton equations at `origin`, with rows scaled by `weights`. */
  linearise(origin: Evaluation, caseIndex: number, weights = this.weightsAt(origin)): LinearSystem {
    const cycle = new CyclePreconditioner(this.device, caseIndex, origin, this.areas);
    return {
      rhs: weights.map((weight, n) => -weight * origin.residual[n]),
      multiply: async (x) =>
        (await this.equations.derivative(origin, x)).map((value, n) => weights[n] * value),
      precondition: (v) => cycle.solve(weights.map((weight, n) => v[n] / weight)),
    };
  }

  /** Improves `precise`, and leaves it on the device too. */
  async step(caseIndex: number, precise: Precise, limits: Limits): Promise<NewtonStep> {
    const origin = await this.equations.evaluate(joined(precise.unknowns), precise.conditions);
    const weights = this.weightsAt(origin);
    const system = this.linearise(origin, caseIndex, weights);
    const length = norm(system.rhs);
    const samples: Sample[] = [];
    let best = { evaluation: origin, shrink: 1 };
    for await (const linear of gmres(system)) {
      const evaluation = await this.equations.evaluate(
        this.moved(origin, linear.solution),
        origin.conditions,
      );
      const shrink =
        evaluation.sample.faults > 0
          ? NaN
          : norm(evaluation.residual.map((value, n) => weights[n] * value)) / length;
      if (shrink < best.shrink) best = { evaluation, shrink };
      samples.push(best.evaluation.sample);
      const solved = linear.shrink < LINEAR_TOLERANCE || best.evaluation.sample.residual <= limits.residual;
      const followed = shrink < NONLINEAR * linear.shrink;
      if (solved || !followed || samples.length >= Math.min(limits.iterations, MOST_ITERATIONS)) break;
    }

    const { backend, method } = this.device;
    precise.unknowns = parted(best.evaluation.unknowns, this.areas.length);
    precise.conditions = best.evaluation.conditions;
    unknownsOf(method).forEach(({ field }, n) => backend.write(field, 0, caseIndex, precise.unknowns[n]));
    backend.setConditions(caseIndex, precise.conditions);
    return { samples, effective: best.shrink < POOR_RATE ** samples.length };
  }

  dispose(): void {
    this.equations.dispose();
  }

  /** Row scales that turn each residual into the relative change that a local time step would make. */
  private weightsAt({ unknowns, conditions, turbulenceDiagonal }: Evaluation): Float64Array {
    const flow = FIELD_WIDTHS.state * this.areas.length;
    const mach = Math.hypot(...conditions.velocity);
    const sound = Math.sqrt(conditions.cutoff);
    return unknowns.map((value, n) => {
      if (n >= flow) return (TURBULENCE_WEIGHT * mach * sound) / (turbulenceDiagonal[n - flow] * (1 + value));
      const equation = n % FIELD_WIDTHS.state;
      const cell = (n - equation) / FIELD_WIDTHS.state;
      return (equation === 0 || equation === 4 ? sound : 1) / this.areas[cell];
    });
  }

  private moved({ unknowns }: Evaluation, change: Float64Array): Float64Array {
    const flow = FIELD_WIDTHS.state * this.areas.length;
    return unknowns.map((value, n) =>
      n < flow ? value + change[n] : Math.max(SA_LEAST_SHARE * value, value + change[n]),
    );
  }
}
