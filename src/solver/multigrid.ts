import { Forcing, type Backend, type Call, type KernelName } from "./backend.ts";
import { SMOOTHERS, type Method } from "./method.ts";
import { MODELS, type Model } from "./models.ts";
import { highSpeedFloors, type SchemeName } from "./schemes.ts";
import type { Smoother } from "./smoothers/smoother.ts";

/** The kernels whose result gains a term in dual time stepping, and the kernel that adds it. */
const TIME_TERMS: Partial<Record<KernelName, KernelName>> = {
  residual: "time-derivative",
  freeze: "time-inertia",
  "turbulence-transport": "turbulence-derivative",
};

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

  constructor(
    private readonly backend: Pick<Backend, "run">,
    private readonly method: Method,
  ) {
    this.forcing = new Array<number>(method.levels).fill(Forcing.none);
    this.model = MODELS[method.model];
  }

  /** Starts from the free stream on one level. */
  start(level: number): void {
    this.top = level;
    this.onTop("initialise");
    this.model.start?.(this.onTop);
    this.adopt(Forcing.none);
  }

  /** Starts the next finer level from the present solution. */
  refine(): void {
    this.top--;
    this.forcing[this.top] = Forcing.none;
    this.onTop("prolong", { first: 1 });
    this.model.refine?.(this.onTop);
    if (this.model.viscous) this.onTop("gradients");
    this.relax();
  }

  /**
   * Takes up a state that was written to the top level, and evaluates its residuals. With `Forcing.derive`
   * the forcing fields hold the residuals that this state is to have, and later cycles keep the difference.
   */
  adopt(forcing: number): void {
    this.forcing[this.top] = forcing;
    this.closeTurbulence("settle");
    this.evaluate(this.top, 1);
  }

  /** Poses the next step of dual time stepping, which cycles then solve. The `first` is a backward-Euler step. */
  beginStep(step: number, first: boolean): void {
    this.timeRate = (first ? 1 : 3 / 2) / step;
    this.onTop("time-shift", { first: Number(first) });
    if (this.method.model === "spalart-allmaras") this.onTop("turbulence-shift", { first: Number(first) });
    this.adopt(Forcing.none);
  }

  /** Takes up a state that was written along with its residual and eddy viscosity, and changes none of them. */
  resume(): void {
    this.top = 0;
    this.forcing[0] = Forcing.none;
    this.closeTurbulence();
  }

  /**
   * One cycle. It ends with the smoothing step, so that the forces never see interpolation noise, and
   * with a residual that serves both this cycle's norm and the next cycle's restriction.
   */
  cycle(slot: number): void {
    this.correct(this.top);
    this.relax();
    this.onTop("measure", { slot });
    // The coarse levels would otherwise learn of the turned stream a cycle late, and the lift would swing.
    if (this.steered) this.evaluate(this.top, 1);
  }

  private relax(): void {
    this.smooth(this.top);
    this.closeTurbulence("advance");
    this.evaluate(this.top, 1);
  }

  /** Improves `level`, whose residual is current, from the levels below it. */
  private correct(level: number): void {
    const coarse = level + 1;
    if (coarse === this.method.levels) return;
    this.backend.run("restrict", level);
    this.forcing[coarse] = Forcing.derive;
    this.visit(coarse);
    if (this.method.cycle === "w" && coarse < this.method.levels - 1) this.visit(coarse);
    this.backend.run("prolong", level);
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
      coarse: level !== this.top,
      coarsest: level !== this.top && level === this.method.levels - 1,
      run: (kernel, call) => this.run(kernel, level, call),
      evaluate: (beta) => this.evaluate(level, beta),
    });
  }

  private evaluate(level: number, beta: number): void {
    const coarse = Number(level !== this.top);
    if (this.model.viscous && beta > 0) this.backend.run("viscous", level, { coarse });
    const scheme = beta > 0 ? this.schemeOn(level) : "central";
    this.run("residual", level, { scheme, beta, coarse, forcing: this.forcing[level] });
    if (this.forcing[level] === Forcing.derive) this.forcing[level] = Forcing.apply;
  }

  /** Gradients and eddy viscosity are renewed once a cycle. Stages and coarse levels hold them fixed. */
  private closeTurbulence(hook?: "settle" | "advance"): void {
    if (!this.model.viscous) return;
    this.onTop("gradients");
    if (hook)
      this.model[hook]?.(this.onTop, {
        forcing: this.forcing[this.top],
        tripped: Number(this.method.tripped),
      });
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

  /** Runs a kernel with what its caller need not know: the scheme's variant, strong shocks, and physical time. */
  private run(kernel: KernelName, level: number, call?: Partial<Call>): void {
    const { scheme, switches, highSpeed } = this.method;
    if (call?.scheme === scheme) call = { ...call, ...switches };
    if (kernel === "freeze" && highSpeed && level === this.top)
      call = { ...call, ...highSpeedFloors(scheme, call?.floor) };
    this.backend.run(kernel, level, call);
    const term = this.timeRate > 0 && TIME_TERMS[kernel];
    if (term) this.backend.run(term, level, { alpha: this.timeRate });
  }

  private readonly onTop = (kernel: KernelName, call?: Partial<Call>): void =>
    this.run(kernel, this.top, call);
}
