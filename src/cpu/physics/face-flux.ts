import { isPort } from "../../mesh/mesh.ts";
import type { Call } from "../../solver/kernels.ts";
import { meetsStrongShocks } from "../../solver/schemes.ts";
import { clear, isBlock, WIDTH, type AnyContext } from "../context.ts";
import { CPU_SCHEMES } from "../schemes/index.ts";
import { CPU_LIMITERS } from "../schemes/limiters.ts";
import { CPU_SENSORS } from "../schemes/sensors.ts";
import { addBoundaryFlux } from "./boundary.ts";
import { addCentralFlux, subtractSwept } from "./flow.ts";
import { addPortFlux } from "./ports.ts";
import { Stencil, type Scheme } from "./stencil.ts";
import { addWideFlux, findResolvedPart } from "./wide-flux.ts";

/** The inviscid flux out of a cell through one face, and the dissipation that is subtracted from it. */
export class FaceFlux {
  readonly flux = new Float64Array(WIDTH);
  readonly damping = new Float64Array(WIDTH);
  private readonly stencil = new Stencil();
  private readonly scheme: Scheme;

  constructor(private readonly call: Call<"residual">) {
    const { stencil } = this;
    this.scheme = CPU_SCHEMES[call.scheme];
    stencil.sensor = CPU_SENSORS[call.sensor];
    stencil.limiter = CPU_LIMITERS[call.limiter];
    stencil.guarded = call.guarded;
    stencil.coefficients = { k2: call.k2, k4: call.k4 };
    stencil.leastWeight = Number(meetsStrongShocks(call.scheme, call.sensor));
  }

  load(context: AnyContext, cell: number, side: number): void {
    const { call, stencil, flux, damping } = this;
    const near = context.cells.neighbour(cell, side);
    clear(flux);
    clear(damping);
    if (call.ports && isPort(near) && isBlock(context)) return addPortFlux(context, cell, side, call, flux);
    if (near < 0) return addBoundaryFlux(context, cell, side, call.coarse, flux);
    stencil.load(context, cell, side);
    if (context.cells.level.order === 4 && isBlock(context)) {
      addWideFlux(context, cell, side, flux);
      findResolvedPart(stencil, context, cell, side);
    } else if (!(context.cells.dual && context.cells.level.cellVertex))
      addCentralFlux(stencil.left, stencil.right, stencil.face, flux);
    subtractSwept(stencil.left, stencil.right, stencil.face, context.conditions.pitchRate, flux);
    this.scheme(stencil, damping);
  }
}
