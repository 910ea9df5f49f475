import { GAMMA, PRANDTL } from "../../solver/constants.ts";
import { clear, WIDTH, type Context } from "../context.ts";
import { Face } from "./face.ts";
import { Flow } from "./flow.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { Waves } from "./waves.ts";

/** How fast signals cross one cell, each as a speed times an area. */
export class Radii {
  readonly flow = new Flow();
  /** The spectral radius in each direction, as the mean over the two faces. */
  readonly convective = new Float64Array(3);
  /** The same for diffusion (Pierce 1997, equation C.3). */
  readonly diffusive = new Float64Array(3);
  /** Molecular plus eddy viscosity. */
  viscosity = 0.5;
  private readonly face = new Face();
  private readonly waves = new Waves(this.face);

  load({ cells, fields, conditions, viscous }: Context, cell: number): void {
    const { flow, face, waves } = this;
    flow.load(fields.state, WIDTH * cell);
    this.viscosity = viscous
      ? molecularViscosity(conditions, flow.soundSquared) + fields.eddyViscosity[cell]
      : 0;
    const diffusivity = (GAMMA * this.viscosity) / (PRANDTL * flow.density);
    clear(this.convective);
    clear(this.diffusive);
    for (let side = 0; side < cells.sides; side++) {
      face.load(cells, cell, side);
      waves.atMean(flow, flow, conditions);
      this.convective[side >> 1] += 0.5 * waves.spectralRadius * face.area;
      if (viscous) this.diffusive[side >> 1] += diffusivity * face.conductance;
    }
  }
}
