import type { Call } from "../../solver/kernels.ts";
import { clear, WIDTH, type AnyContext } from "../context.ts";
import { Diffusion } from "./diffusion.ts";
import { isWide, WideFace } from "./wide.ts";

/** The momentum and energy that stress and conduction bring into a cell through one face, at its level's order. */
export class ViscousFlux {
  private readonly plain = new Diffusion();
  private readonly wide = new WideFace();
  private readonly pairs = this.wide.pairs.map(({ face }) => new Diffusion(face));
  private isWide = false;
  private cell = 0;
  private near = 0;
  readonly flux = this.plain.flux;

  constructor(private readonly call: Call<"viscous">) {}

  moveTo({ cells }: AnyContext, cell: number, side: number): void {
    this.cell = cell;
    this.near = cells.neighbour(cell, side);
    this.isWide = !cells.dual && cells.level.order === 4 && isWide(cells, cell, side);
    if (this.isWide && !cells.dual) this.wide.load(cells, cell, side);
    else this.plain.face.load(cells, cell, side);
  }

  find(context: AnyContext): void {
    const { call, pairs, wide, flux } = this;
    if (!this.isWide) return this.plain.findFlux(context, this.cell, this.near, call.coarse, call.quadratic);
    clear(flux);
    for (let pair = 0; pair < pairs.length; pair++) {
      pairs[pair].findFlux(context, wide.pairs[pair].from, wide.pairs[pair].to, false, call.quadratic);
      for (let n = 1; n < WIDTH; n++) flux[n] += pairs[pair].flux[n];
    }
  }
}
