import { sectionAreas } from "../../mesh/face-weights.ts";
import type { Sample } from "../backend.ts";
import type { Settings } from "../conditions.ts";
import { blockLevels } from "../dual/levels.ts";
import { FIELD_WIDTHS } from "../fields.ts";
import type { Stepper, Flows } from "../flows.ts";
import { unknownsOf } from "../method.ts";
import { MODELS } from "../models/index.ts";
import { Equations, joined, parted, TURBULENCE_WEIGHT, type Evaluation } from "../precision/equations.ts";
import { SMOOTHERS } from "../smoothers/index.ts";
import { ordersOf, type CaseRecord } from "../stopping/case-record.ts";
import { liftTolerance } from "../stopping/convergence.ts";
import type { Supervisor } from "../stopping/supervisor.ts";
import { CyclePreconditioner } from "./cycle-preconditioner.ts";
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

/** Whether a case is near enough to its solution. The angle is fixed in a Newton step, so plain cycles do the steering. */
function readyForNewton(record: CaseRecord, { method }: Settings): boolean {
  if (!SMOOTHERS[method.smoother].newton) return false;
  const { history, point, since } = record;
  const start = MODELS[method.model].viscous ? START_ORDERS.viscous : START_ORDERS.inviscid;
  if (history.length === since || ordersOf(record) < start) return false;
  return (
    point.cl === undefined || Math.abs(history[history.length - 1].cl - point.cl) <= liftTolerance(point.cl)
  );
}

/** Inexact Newton steps on f64 solutions, each solved by GMRES with the device's multigrid cycle as preconditioner. */
export class NewtonKrylov implements Stepper {
  private meanAreas?: Float64Array;
  /** The length of each history when its case was left to plain cycles. They may take several turns over their batch. */
  private readonly leftAt = new WeakMap<CaseRecord, number>();

  constructor(
    private readonly flows: Flows,
    private readonly supervisor: Supervisor,
  ) {}

  /** A case whose step did no better than a batch of cycles would is left to them. */
  async advance(cases: readonly number[]): Promise<number[]> {
    const { records, plan } = this.flows;
    const left: number[] = [];
    for (const index of cases) {
      const record = records[index];
      const ready =
        this.leftAt.get(record) !== record.history.length && readyForNewton(record, plan.settings);
      if ((ready && (await this.step(index))) || record.status) continue;
      this.leftAt.set(record, record.history.length);
      left.push(index);
    }
    return left;
  }

  /** The Newton equations at `origin`, with rows scaled by `weights`. */
  linearise(
    equations: Equations,
    origin: Evaluation,
    caseIndex: number,
    weights = this.weightsAt(origin),
  ): LinearSystem {
    const cycle = new CyclePreconditioner(this.flows, caseIndex, origin, this.areas);
    return {
      rhs: weights.map((weight, n) => -weight * origin.residual[n]),
      multiply: async (x) => (await equations.derivative(origin, x)).map((value, n) => weights[n] * value),
      precondition: (v) => cycle.solve(weights.map((weight, n) => v[n] / weight)),
    };
  }

  /**
   * Improves a case's f64 solution, leaves it on the device too, and says whether that was effective. Each GMRES
   * iteration, and so each multigrid cycle, enters the best solution so far in the history.
   */
  private async step(caseIndex: number): Promise<boolean> {
    const { backend, records, plan } = this.flows;
    const { method, maxCycles, orders = Infinity } = plan.settings;
    const { history, scale } = records[caseIndex];
    const [equations, precise] = [
      await this.flows.precise.equations(records[caseIndex]),
      await this.flows.precise.take(caseIndex),
    ];
    const origin = await equations.evaluate(joined(precise.unknowns), precise.conditions);
    const weights = this.weightsAt(origin);
    const system = this.linearise(equations, origin, caseIndex, weights);
    const length = norm(system.rhs);
    const samples: Sample[] = [];
    let best = { evaluation: origin, shrink: 1 };
    for await (const linear of gmres(system)) {
      const evaluation = await equations.evaluate(this.moved(origin, linear.solution), origin.conditions);
      const shrink =
        evaluation.sample.faults > 0
          ? NaN
          : norm(evaluation.residual.map((value, n) => weights[n] * value)) / length;
      if (shrink < best.shrink) best = { evaluation, shrink };
      samples.push(best.evaluation.sample);
      const solved =
        linear.shrink < LINEAR_TOLERANCE || best.evaluation.sample.residual <= scale * 10 ** -orders;
      const followed = shrink < NONLINEAR * linear.shrink;
      if (solved || !followed || samples.length >= Math.min(maxCycles - history.length, MOST_ITERATIONS))
        break;
    }

    precise.unknowns = parted(best.evaluation.unknowns, this.areas.length);
    precise.conditions = best.evaluation.conditions;
    precise.posed = undefined;
    unknownsOf(method).forEach(({ field }, n) => backend.write(field, 0, caseIndex, precise.unknowns[n]));
    backend.setConditions(caseIndex, precise.conditions);
    this.supervisor.review(caseIndex, samples);
    return best.shrink < POOR_RATE ** samples.length;
  }

  /** The mean face area of each cell. */
  private get areas(): Float64Array {
    if (this.meanAreas) return this.meanAreas;
    const [level] = blockLevels(this.flows.plan.levels);
    const sections = level.faces.map((_, direction) => sectionAreas(level, direction));
    return (this.meanAreas = level.volumes.map(
      (_, cell) => sections.reduce((sum, areas) => sum + areas[cell], 0) / sections.length,
    ));
  }

  /** Row scales that turn each residual into the relative change that a local time step would make. */
  private weightsAt({ unknowns, conditions, turbulenceDiagonal }: Evaluation): Float64Array {
    const flow = FIELD_WIDTHS.state * this.areas.length;
    const mach = Math.hypot(...conditions.velocity);
    const sound = Math.sqrt(conditions.cutoff);
    return unknowns.map((value, n) => {
      if (n >= flow)
        return (TURBULENCE_WEIGHT * mach * sound) / (turbulenceDiagonal[n - flow] * (1 + Math.abs(value)));
      const equation = n % FIELD_WIDTHS.state;
      const cell = (n - equation) / FIELD_WIDTHS.state;
      return (equation === 0 || equation === 4 ? sound : 1) / this.areas[cell];
    });
  }

  private moved({ unknowns }: Evaluation, change: Float64Array): Float64Array {
    const flow = FIELD_WIDTHS.state * this.areas.length;
    const [own] = MODELS[this.flows.plan.settings.method.model].unknowns;
    return unknowns.map((value, n) => value + (own && n >= flow ? own.limited(value, change[n]) : change[n]));
  }
}
