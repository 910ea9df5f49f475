import type { Stage } from "../backend.ts";
import type { Method } from "../method.ts";
import { MODELS } from "../models/index.ts";
import { SA_PASSES } from "../models/spalart-allmaras.ts";
import { EDDY_RELAXATION, isVisitedTwice } from "../multigrid.ts";
import { jacobianFloors } from "../schemes.ts";
import { LINE_NORMAL_WEIGHT, rkImplicit, stagesFor } from "../smoothers/rk-implicit.ts";
import { Adjoint, placeOf, widthOf, type Group, type Part } from "./matrix.ts";

/**
 * The transpose of the `rk-implicit` multigrid cycle, linearised: the same steps in the opposite order. It starts from
 * zero, and takes its right side from where `multiply` leaves a product.
 */
export class AdjointCycle {
  private readonly turbulent: boolean;

  /** `parts` are in the order of the problem's `matrix`, with those whose inputs are gradients first. */
  constructor(
    private readonly backend: Stage,
    private readonly method: Method,
    private readonly parts: readonly Omit<Part, "records">[],
  ) {
    this.turbulent = MODELS[method.model].turbulent;
  }

  /** Forms every level's implicit operator from the state, the eddy viscosity and the transposed `turbulenceSystem`. */
  factor(): void {
    const { backend, method } = this;
    for (let level = 0; level < method.levels; level++) {
      if (level > 0) backend.run("restrict", level - 1);
      if (level > 0 && this.turbulent) backend.run("restrict-viscosity", level - 1);
      backend.run("freeze", level, {
        ...jacobianFloors(level > 0 ? rkImplicit.coarseScheme : method.scheme, method.coefficients),
        normalWeight: method.lines ? LINE_NORMAL_WEIGHT : 1,
      });
      if (method.lines) backend.run("factor-lines", level, { implicitness: this.stages(level).implicitness });
    }
    if (this.turbulent) backend.run("turbulence-factor", 0);
  }

  cycle(): void {
    const { backend } = this;
    backend.run("adjoint-force", 0, { share: -1, turbulent: this.turbulent });
    if (this.turbulent) {
      for (let pass = 0; pass < SA_PASSES; pass++)
        backend.run("turbulence-relax", 0, { colour: (pass + 1) % 2, fresh: pass === 0 });
      backend.run("adjoint-update", 0, { turbulent: true, share: EDDY_RELAXATION });
      this.multiply(({ input, output }) => input !== "turbulence" && output !== "flow");
      backend.run("adjoint-force", 0, { kept: 1 });
    }
    for (const share of this.stages(0).alpha) {
      this.relax(0);
      backend.run("adjoint-update", 0, { share });
      // As in the flow's stages, the gradients are held.
      this.multiply(({ input, output }) => input === "flow" && output === "flow");
      backend.run("adjoint-residual", 0);
    }
    this.correct(0);
  }

  /** Leaves the product of the matrix, or of some of its parts, beside the unknowns. */
  multiply(wanted: (part: Omit<Part, "records">) => boolean = () => true): void {
    const { dimension } = this.method;
    const opening = new Map<Group, Group>();
    this.parts.forEach((entry, part) => {
      if (!wanted(entry)) return;
      const { input, output, first, count, slots } = entry;
      if (!opening.has(input)) opening.set(input, output);
      this.backend.run("adjoint-multiply", 0, {
        part,
        first,
        count,
        slots,
        rows: widthOf(input, dimension),
        columns: widthOf(output, dimension),
        source: placeOf(output, dimension, Adjoint.unknowns),
        sink: placeOf(input, dimension, Adjoint.product),
        fresh: opening.get(input) === output,
      });
    });
  }

  /** Improves `level`, whose residual is current, from the levels below it. */
  private correct(level: number): void {
    const coarse = level + 1;
    if (coarse === this.method.levels) return;
    this.backend.run("adjoint-restrict", level);
    this.visit(coarse);
    if (isVisitedTwice(this.method, coarse)) {
      this.backend.run("adjoint-upwind", coarse);
      this.visit(coarse);
    }
    this.backend.run("adjoint-prolong", level);
  }

  private visit(level: number): void {
    this.correct(level);
    if (level + 1 < this.method.levels) this.backend.run("adjoint-upwind", level);
    this.relax(level);
    this.backend.run("adjoint-update", level, { kept: 1 });
  }

  private relax(level: number): void {
    const { implicitness, passes } = this.stages(level);
    for (let pass = 0; pass < passes; pass++) {
      const call = { implicitness, colour: (pass + 1) % 2, fresh: pass === 0, transposed: true };
      this.backend.run(this.method.lines ? "relax-lines" : "relax-points", level, call);
    }
  }

  private stages(level: number): ReturnType<typeof stagesFor> {
    const { method } = this;
    return stagesFor({ method, coarse: level > 0, coarsest: level === method.levels - 1, starting: false });
  }
}
