import type { Stage } from "./backend.ts";
import { Forcing, type Call } from "./kernels.ts";
import type { Method } from "./method.ts";
import { Recall } from "./mixing.ts";
import { MODELS } from "./models/index.ts";
import type { Model, ModelStep } from "./models/model.ts";
import { highSpeedFloors, type SchemeName } from "./schemes.ts";
import { SMOOTHERS } from "./smoothers/index.ts";
import type { Smoother } from "./smoothers/smoother.ts";

/** The eddy viscosity and the velocity profile overshoot each other unless acceleration or this holds each update back. */
export const EDDY_RELAXATION = 0.7;
/** A fast viscous stream starts at rest on the wall, over this share of each column. Stopping it at once would empty the wall cells. */
const START_LAYER = 0.5;

/** A W-cycle visits twice only this many levels above the coarsest, so that its dispatches do not double with every level. */
const DOUBLED_LEVELS = 3;

export function isVisitedTwice({ cycle, levels }: Method, level: number): boolean {
  const below = levels - 1 - level;
  return cycle === "w" && below > 0 && below <= DOUBLED_LEVELS;
}

/** The full-approximation multigrid cycle, as kernel calls on any backend. */
export class Multigrid {
  /** The level whose equations are being solved; a full-multigrid start lowers it to 0. */
  top = 0;
  /** Whether any case has a target lift. */
  steered = false;
  private readonly forcing: number[];
  private readonly model: Model;
  /** In dual time stepping, the weight of the new state in the backward difference, per flow time. */
  private timeRate = 0;
  /** The cases whose coarse levels hold the next cycle's correction already. */
  private ahead: readonly number[] = [];

  constructor(
    private readonly backend: Stage,
    private readonly method: Method,
  ) {
    this.forcing = new Array<number>(method.levels).fill(Forcing.none);
    this.model = MODELS[method.model];
  }

  /** Starts from the free stream on one level. */
  start(level: number): void {
    this.top = level;
    this.timeRate = 0;
    this.backend.run("initialise", level, {
      layer: this.method.highSpeed && this.model.viscous ? START_LAYER : 0,
    });
    this.model.start?.(this.modelStep);
    this.adopt(Forcing.none);
  }

  /** Starts the next finer level from the present solution. */
  refine(): void {
    this.top--;
    this.forcing[this.top] = Forcing.none;
    const lossless = this.method.dual !== undefined && !this.model.viscous;
    this.backend.run("prolong", this.top, { whole: true, lossless });
    this.model.refine?.(this.modelStep);
    if (this.model.viscous) this.backend.run("gradients", this.top);
    this.smooth(this.top);
    this.closeTurbulence("advance");
    this.evaluate(this.top, 1);
    this.remember(Recall.nothing);
  }

  /**
   * Takes up a state that was written to the top level, and evaluates its residuals. With `Forcing.derive`
   * the forcing fields hold the residuals that this state is to have, and later cycles keep the difference.
   * Acceleration then keeps its memory, since defect correction poses the same problem on another scale.
   */
  adopt(forcing: number, recall: number = forcing === Forcing.derive ? Recall.all : Recall.nothing): void {
    this.ahead = [];
    this.forcing[this.top] = forcing;
    this.closeTurbulence("settle");
    this.evaluate(this.top, 1);
    this.remember(recall);
  }

  /** Poses the next step of dual time stepping, which cycles then solve. The `impulsive` one is a backward-Euler step. */
  beginStep(step: number, impulsive: boolean): void {
    this.timeRate = (impulsive ? 1 : 3 / 2) / step;
    this.backend.run("time-shift", this.top, { impulsive });
    this.model.shift?.(this.modelStep, impulsive);
    this.adopt(Forcing.none);
  }

  /** Takes up a state that was written along with its residual and eddy viscosity, and perhaps its memory, and changes none of them. */
  resume(remembered: boolean): void {
    this.ahead = [];
    this.top = 0;
    this.forcing[0] = Forcing.none;
    this.closeTurbulence();
    if (!remembered) this.remember(Recall.nothing);
  }

  /** Says whether the active cases have a forcing on the top level, from an earlier `adopt`. */
  setForced(forced: boolean): void {
    this.forcing[this.top] = forced ? Forcing.apply : Forcing.none;
  }

  /** Takes the next cycle of the active `cases` as far as it goes without changing the top level, so it need never be undone. */
  headStart(cases: readonly number[]): void {
    this.descend(this.top);
    this.ahead = cases;
  }

  /**
   * One cycle. It ends with the smoothing step, so that the forces never see interpolation noise, and
   * with a residual that serves both this cycle's norm and the next cycle's restriction. Naming the active
   * `cases` lets it use their head start.
   */
  cycle(slot: number, cases?: readonly number[]): void {
    const mixes = this.method.depth > 0;
    this.correct(
      this.top,
      cases?.every((index) => this.ahead.includes(index)),
    );
    this.ahead = [];
    this.smooth(this.top);
    if (mixes) this.mix();
    else this.closeTurbulence("advance");
    this.evaluate(this.top, 1);
    this.backend.run("measure", this.top, { slot, held: mixes });
    // The coarse levels would otherwise learn of the turned stream a cycle late, and the lift would swing.
    if (this.steered && !mixes) this.evaluate(this.top, 1);
  }

  /** Makes the present unknowns those that the next cycle's change is measured from. */
  private remember(recall: number): void {
    const { depth } = this.method;
    if (depth === 0) return;
    this.backend.run("mix-open", this.top, { depth, recall });
    this.model.remember?.(this.modelStep);
  }

  /** Ends the cycle's work on the unknowns, and replaces them by their best mix with those of earlier cycles. */
  private mix(): void {
    const { depth } = this.method;
    if (this.method.mirrored) this.backend.run("mirror", this.top);
    if (this.model.turbulent) this.backend.run("gradients", this.top);
    this.model.advance?.(this.modelStep);
    this.backend.run("measure", this.top, { still: true, slot: -1 });
    this.backend.run("mix-weights", this.top, { depth });
    this.backend.run("mix", this.top, { depth });
    this.closeTurbulence("mix");
  }

  /** Improves `level`, whose residual is current, from the levels below it. */
  private correct(level: number, descended = false): void {
    if (!descended) this.descend(level);
    if (level + 1 < this.method.levels) this.backend.run("prolong", level);
  }

  private descend(level: number): void {
    const coarse = level + 1;
    if (coarse === this.method.levels) return;
    this.backend.run("restrict", level);
    this.forcing[coarse] = Forcing.derive;
    this.visit(coarse);
    if (isVisitedTwice(this.method, coarse)) this.visit(coarse);
  }

  private visit(level: number): void {
    this.smooth(level);
    if (level === this.method.levels - 1) return;
    this.evaluate(level, 1);
    this.correct(level);
    if (this.method.cycle === "v") this.smooth(level);
  }

  private smooth(level: number): void {
    SMOOTHERS[this.method.smoother].step({
      method: this.method,
      scheme: this.schemeOn(level),
      fused: level >= this.backend.fusedFrom && this.timeRate === 0,
      starting: this.top > 0 && this.method.depth > 0,
      coarse: level !== this.top,
      coarsest: level !== this.top && level === this.method.levels - 1,
      colours: this.method.dual?.colours[level],
      run: (kernel, call) =>
        kernel === "freeze" ? this.freeze(level, call) : this.backend.run(kernel, level, call),
      evaluate: (beta) => this.evaluate(level, beta),
    });
  }

  private evaluate(level: number, beta: number): void {
    const coarse = level !== this.top;
    const diffuses = this.model.viscous && beta > 0;
    const { dual } = this.method;
    const compact = diffuses && (dual !== undefined || (coarse && this.method.dimension === 2));
    if (dual && !coarse) this.backend.run("gradients", level);
    const quadratic = this.method.qcr === true && !coarse;
    if (diffuses && !compact) this.backend.run("viscous", level, { coarse, quadratic });
    const scheme = beta > 0 ? this.schemeOn(level) : "central";
    const switches = scheme === this.method.scheme && {
      ...this.method.switches,
      ...this.method.coefficients,
    };
    this.backend.run("residual", level, {
      scheme,
      ...switches,
      ...(this.method.ports && { ports: true, ...this.method.ports }),
      beta,
      coarse,
      compact,
      forcing: this.forcing[level],
    });
    if (this.timeRate > 0) this.backend.run("time-derivative", level, { rate: this.timeRate });
    if (this.forcing[level] === Forcing.derive) this.forcing[level] = Forcing.apply;
  }

  /** Gradients and eddy viscosity are renewed once a cycle. Stages and coarse levels hold them fixed. */
  private closeTurbulence(hook?: "settle" | "advance" | "mix"): void {
    if (!this.model.viscous) return;
    this.backend.run("gradients", this.top);
    if (hook) this.model[hook]?.(this.modelStep);
    if (hook && this.method.ncrit) this.backend.run("laminarise", this.top);
    for (let level = this.top; level < this.method.levels - 1 && this.model.turbulent; level++) {
      this.backend.run("restrict-viscosity", level);
    }
  }

  private schemeOn(level: number): SchemeName {
    // A bow shock forms at first order, on the coarse meshes of the start.
    if (level === (this.method.highSpeed ? 0 : this.top)) return this.method.scheme;
    const smoother: Smoother = SMOOTHERS[this.method.smoother];
    return this.method.highSpeed && !smoother.refuses?.("rusanov") ? "rusanov" : smoother.coarseScheme;
  }

  /** Starts an implicit step, with what a smoother need not know of: strong shocks, and physical time. */
  private freeze(level: number, call?: Partial<Call<"freeze">>): void {
    const { scheme, coefficients, highSpeed } = this.method;
    const floors = highSpeed && level === this.top && highSpeedFloors(scheme, coefficients, call?.floor);
    this.backend.run("freeze", level, { ...call, ...floors });
    if (this.timeRate > 0) this.backend.run("time-inertia", level, { rate: this.timeRate });
  }

  private get modelStep(): ModelStep {
    return {
      run: (kernel, call) => this.backend.run(kernel, this.top, call),
      forcing: this.forcing[this.top],
      tripped: this.method.tripped,
      starting: this.top > 0,
      timeRate: this.timeRate,
      depth: this.method.depth,
      colours: this.method.dual?.colours[this.top],
      share: this.method.depth > 0 ? 1 : EDDY_RELAXATION,
    };
  }
}
