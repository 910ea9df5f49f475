// The course of a design: steps on a rough mesh until they gain little, and then on the mesh that is asked for.
import { mean } from "d3-array";
import type { DesignStep } from "./outcome.ts";
import { DRAG_TOLERANCE } from "../solver/stopping/convergence.ts";
import type { Slopes } from "./adjoint/derivatives.ts";
import type { Brief } from "./brief.ts";
import { DesignMesh, type Trial, type Workshop } from "./design-mesh.ts";
import { roughnessMetric } from "./roughness.ts";
import { isMet, RADIUS, Sqp, type Assessment, type Proposal, type SqpState } from "./sqp.ts";

/** All that a design carries from one iteration to the next, but for its flows. It is plain data, so a checkpoint can hold it. */
export interface DesignState extends SqpState {
  /** The index of the mesh in hand; one past the last when the design has ended. */
  stage: number;
  values: number[];
  angles: number[];
  /** The values of least objective that met every limit, on the finest mesh that has had any. */
  best?: { stage: number; objective: number; values: number[] };
  history: DesignStep[];
  /** Whether the last stage ended because there was no more to gain. */
  converged: boolean;
}

/** A shape with its derivatives. */
interface Iterate {
  readonly mesh: DesignMesh;
  readonly trial: Trial;
  readonly slopes: Slopes[][];
  readonly assessment: Assessment;
}

/** A stage ends when its last few iterations have gained less than this share of the objective, or than what flows resolve. */
const LITTLE = { share: 0.002, cd: DRAG_TOLERANCE, mismatch: 1e-9 };
/** On the last mesh, a step is not tried for less than this share of that. */
const NOT_WORTH_A_STEP = 0.5;
const FEW = { rough: 5, last: 2 };
/** A rough stage leaves this share of the iterations to the last. */
const RESERVED = 0.15;
/** So many failed steps in a row show that the objective is as low as its noise lets it be. */
const MOST_FAILURES = 5;
/** A shape that fails on a fresh mesh is drawn back to these shares of its change, in turn. */
const RETREAT = [1, 0.9, 0.7, 0.4, 0];

export function firstState({ form, points }: Brief): DesignState {
  const values = form.variables.modes.map(() => 0);
  return {
    stage: 0,
    values,
    angles: points.map(({ alpha }) => alpha),
    radius: RADIUS.first,
    history: [],
    converged: false,
  };
}

export class Optimiser {
  private readonly sqp: Sqp;
  private firstDrags?: number[];

  constructor(
    private readonly workshop: Workshop,
    private readonly brief: Brief,
    private readonly state: DesignState,
    private readonly maxIterations: number,
  ) {
    this.sqp = new Sqp(roughnessMetric(brief.form.variables), state);
  }

  private get iterations(): number {
    return this.state.history.at(-1)?.iteration ?? 0;
  }

  private get isLast(): boolean {
    return this.state.stage === this.workshop.stages.length - 1;
  }

  /** Moves the state on, and yields each shape that it takes. */
  async *run(): AsyncGenerator<Trial> {
    const { state, workshop } = this;
    for (; state.stage < workshop.stages.length; state.stage++) {
      const { isLast } = this;
      const most = isLast ? this.maxIterations : Math.floor((1 - RESERVED) * this.maxIterations);
      state.converged = false;
      for (let here = await this.open(); here;) {
        this.record(here);
        yield here.trial;
        state.converged = this.hasLevelled(here);
        if (state.converged || this.iterations >= most) break;
        here = await this.advance(here);
      }
      if (isLast && !state.converged) return;
      state.radius = Math.max(state.radius, RADIUS.first / 4);
    }
  }

  private async open(): Promise<Iterate | undefined> {
    const { state, brief } = this;
    if (brief.points.length > 1) {
      const none = new Float64Array(state.values.length);
      const [mesh, angles] = [await this.meshAt(none), brief.points.map(({ alpha }) => alpha)];
      const first = await mesh?.solve(none, angles);
      this.firstDrags = first?.figures.map(({ cd }) => cd);
    }
    for (const share of state.values.some(Boolean) ? RETREAT : [1]) {
      const values = Float64Array.from(state.values, (value) => share * value);
      const mesh = await this.meshAt(values);
      const opened = mesh && (await this.differentiated(mesh, await mesh.solve(values, state.angles)));
      if (opened) return opened;
    }
    return undefined;
  }

  private meshAt(values: Float64Array): Promise<DesignMesh | undefined> {
    return DesignMesh.at(this.workshop, this.brief, values, this.workshop.stages[this.state.stage]);
  }

  private async differentiated(
    mesh: DesignMesh,
    trial?: Trial,
    earlier?: Iterate,
  ): Promise<Iterate | undefined> {
    const slopes = trial && (await mesh.slopesAt(trial, earlier?.slopes));
    return (
      slopes && {
        mesh,
        trial,
        slopes,
        assessment: this.brief.assess(trial.values, trial.figures, slopes, this.firstDrags),
      }
    );
  }

  /** The next shape, after as many ever shorter steps as it takes; undefined if none is better. */
  private async advance(here: Iterate): Promise<Iterate | undefined> {
    const { state, sqp } = this;
    for (let failures = 0; failures < MOST_FAILURES && state.radius > RADIUS.least; failures++) {
      const proposal = sqp.propose(here.assessment);
      const isSettled =
        this.isLast &&
        this.workshop.stages.length > 1 &&
        state.hessian !== undefined &&
        here.assessment.limits.every(isMet);
      if (!proposal || !(proposal.gain > (isSettled ? NOT_WORTH_A_STEP * this.little(here) : 0))) break;
      const there = await this.attempt(here, proposal);
      if (!there) continue;
      sqp.learn(proposal, here.assessment, there.assessment);
      return there;
    }
    state.converged = true;
    return undefined;
  }

  private async attempt(here: Iterate, proposal: Proposal): Promise<Iterate | undefined> {
    const { brief, sqp } = this;
    const { mesh, trial, slopes, assessment } = here;
    const values = trial.values.map((value, n) => value + proposal.step[n]);
    const angles = trial.flows.map(
      ({ point }, n) => point.alpha + brief.turnAfter(n, trial.figures[n], slopes[n], proposal.step),
    );
    // A flow that follows the design can stay on a branch of low drag that no other run of the shape would find.
    // That is risked only on the rough mesh, and for a boundary layer, which is slow to start.
    const starts = !this.isLast && brief.points[0].reynolds ? trial.flows : undefined;
    const tried = await mesh.solve(values, angles, { change: brief.target ? 0 : proposal.gain, starts });
    const accepted = sqp.accepts(
      proposal,
      assessment,
      tried && brief.assess(values, tried.figures, slopes, this.firstDrags),
    );
    if (!accepted || !tried) return undefined;
    const there = mesh.isWornAt(tried)
      ? await this.remeshed(tried, here)
      : await this.differentiated(mesh, tried, here);
    if (!there) sqp.accepts(proposal, assessment);
    return there;
  }

  private async remeshed({ values, flows }: Trial, earlier: Iterate): Promise<Iterate | undefined> {
    const mesh = await this.meshAt(values);
    const angles = flows.map(({ point }) => point.alpha);
    return mesh && this.differentiated(mesh, await mesh.solve(values, angles), earlier);
  }

  private record({ trial, assessment: { objective, limits } }: Iterate): void {
    const { state } = this;
    const { stage, best, history } = state;
    const values = [...trial.values];
    const moved = values.some((value, n) => value !== state.values[n]);
    const feasible = limits.every(isMet);
    const cells = [...this.workshop.stages[stage]];
    const iteration = this.iterations + Number(moved);
    // A design that is resumed solves its last shape again.
    if (!moved && history.at(-1)?.cells.join() === cells.join()) history.length--;
    Object.assign(state, { values, angles: trial.flows.map(({ point }) => point.alpha) });
    if (feasible && (best?.stage !== stage || objective < best.objective))
      state.best = { stage, objective, values };
    const [{ cl, cm }] = trial.figures;
    history.push({
      iteration,
      cells,
      objective,
      cl,
      cd: mean(trial.figures, ({ cd }) => cd) ?? NaN,
      cm,
      alpha: state.angles[0],
      feasible,
    });
  }

  private little({ assessment }: Iterate): number {
    return LITTLE.share * Math.abs(assessment.objective) + LITTLE[this.brief.target ? "mismatch" : "cd"];
  }

  private hasLevelled(here: Iterate): boolean {
    const { isLast } = this;
    const { history } = this.state;
    const few = isLast && this.workshop.stages.length > 1 ? FEW.last : FEW.rough;
    const recent = history
      .filter(({ cells }) => cells.join() === history[history.length - 1].cells.join())
      .slice(-few - 1);
    const objectives = recent.map(({ objective }) => objective);
    return (
      recent.length > few &&
      Math.max(...objectives) - Math.min(...objectives) < this.little(here) &&
      (!isLast || here.assessment.limits.every(isMet))
    );
  }
}
