import { Boundary } from "../../mesh/mesh.ts";
import { GAMMA, PRANDTL, QCR_WEIGHT, TURBULENT_PRANDTL } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { molecularViscosity } from "../../solver/viscosity.ts";
import { clear, WIDTH, type AnyContext } from "../context.ts";
import { Face } from "./face.ts";
import { Flow } from "./flow.ts";

/** The three velocities and the temperature. */
export const QUANTITIES = 4;

/** The viscous terms of one face. */
export class Diffusion {
  /** The change of each quantity along the face's span: to the neighbour, or to the boundary itself. */
  readonly jump = new Float64Array(QUANTITIES);
  /** The momentum and energy that stress and conduction bring into the cell. */
  readonly flux = new Float64Array(WIDTH);
  private readonly own = new Flow();
  private readonly other = new Flow();
  private readonly gradient = new Float64Array(3 * QUANTITIES);

  constructor(readonly face = new Face()) {}

  loadJump(context: AnyContext, cell: number, side: number): void {
    this.face.load(context.cells, cell, side);
    this.findJump(context, cell, context.cells.neighbour(cell, side));
  }

  /** To any cell in line, or to the boundary of the face that is loaded. */
  findJump({ fields, conditions }: AnyContext, cell: number, near: number): void {
    const { face, jump, own, other } = this;
    own.load(fields.state, WIDTH * cell);
    clear(jump);
    if (near >= 0) {
      other.load(fields.state, WIDTH * near);
      jump[0] = other.u - own.u;
      jump[1] = other.v - own.v;
      jump[2] = other.w - own.w;
      jump[3] = other.soundSquared - own.soundSquared;
    } else if (near === Boundary.wall) {
      jump[0] = conditions.pitchRate * face.motion[0] - own.u;
      jump[1] = conditions.pitchRate * face.motion[1] - own.v;
      jump[2] = conditions.pitchRate * face.motion[2] - own.w;
      if (conditions.wallTemperature > 0) jump[3] = conditions.wallTemperature - own.soundSquared;
    } else if (near === Boundary.symmetry) {
      const normalSpeed = own.u * face.x + own.v * face.y + own.w * face.z;
      jump[0] = -normalSpeed * face.x;
      jump[1] = -normalSpeed * face.y;
      jump[2] = -normalSpeed * face.z;
    }
  }

  loadFlux(context: AnyContext, cell: number, side: number, thinLayer: boolean, quadratic = false): void {
    this.face.load(context.cells, cell, side);
    this.findFlux(context, cell, context.cells.neighbour(cell, side), thinLayer, quadratic);
  }

  /**
   * The face gradient is the mean of the two cells' gradients, corrected along the normal to match the
   * jump between them, which keeps the stencil compact. Walls and coarse levels need only that normal part.
   */
  findFlux(context: AnyContext, cell: number, near: number, thinLayer: boolean, quadratic = false): void {
    this.findJump(context, cell, near);
    const { face, jump, own, gradient, flux } = this;
    const { gradients, eddyViscosity } = context.fields;
    for (let n = 0; n < QUANTITIES; n++) {
      let mismatch = jump[n];
      for (let axis = 0, at = 3 * n; axis < 3; axis++, at++) {
        const mean =
          near < 0 || thinLayer
            ? 0
            : 0.5 *
              (gradients[FIELD_WIDTHS.gradients * cell + at] + gradients[FIELD_WIDTHS.gradients * near + at]);
        gradient[at] = mean;
        mismatch -= mean * face.span[axis];
      }
      const slope = (mismatch * face.conductance) / face.area;
      gradient[3 * n] += slope * face.x;
      gradient[3 * n + 1] += slope * face.y;
      gradient[3 * n + 2] += slope * face.z;
    }

    const share = near >= 0 ? 0.5 : 1;
    const molecular = molecularViscosity(context.conditions, own.soundSquared + share * jump[3]);
    const eddy = near >= 0 ? 0.5 * (eddyViscosity[cell] + eddyViscosity[near]) : 0;
    const dilatation = (2 / 3) * (gradient[0] + gradient[4] + gradient[8]);
    for (let axis = 0; axis < 3; axis++) {
      const strain =
        (gradient[3 * axis] + gradient[axis]) * face.x +
        (gradient[3 * axis + 1] + gradient[3 + axis]) * face.y +
        (gradient[3 * axis + 2] + gradient[6 + axis]) * face.z;
      const normal = axis === 0 ? face.x : axis === 1 ? face.y : face.z;
      flux[1 + axis] = (molecular + eddy) * face.area * (strain - dilatation * normal);
    }
    if (quadratic) this.addQuadraticStress(eddy);
    const conductivity = (molecular / PRANDTL + eddy / TURBULENT_PRANDTL) / (GAMMA - 1);
    flux[4] =
      flux[1] * (own.u + share * jump[0]) +
      flux[2] * (own.v + share * jump[1]) +
      flux[3] * (own.w + share * jump[2]) +
      conductivity * face.area * (gradient[9] * face.x + gradient[10] * face.y + gradient[11] * face.z);
  }

  /** QCR2000: the commutator of the strain and the rotation, over the size of the velocity gradient. */
  private addQuadraticStress(eddy: number): void {
    const { face, gradient, flux } = this;
    let squares = 0;
    for (let at = 0; at < 9; at++) squares += gradient[at] ** 2;
    if (squares === 0) return;
    const scale = (QCR_WEIGHT * eddy * face.area) / Math.sqrt(squares);
    for (let k = 0; k < 3; k++) {
      const along = gradient[3 * k] * face.x + gradient[3 * k + 1] * face.y + gradient[3 * k + 2] * face.z;
      const across = gradient[k] * face.x + gradient[3 + k] * face.y + gradient[6 + k] * face.z;
      for (let i = 0; i < 3; i++) {
        const strain = gradient[3 * i + k] + gradient[3 * k + i];
        const rotation = gradient[3 * i + k] - gradient[3 * k + i];
        flux[1 + i] += scale * (strain * (along - across) - rotation * (along + across));
      }
    }
  }
}
