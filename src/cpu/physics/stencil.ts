import { Boundary } from "../../mesh/mesh.ts";
import { JST_CUTOFF, UPWIND_COEFFICIENT } from "../../solver/constants.ts";
import { WEAK_SENSOR } from "../../solver/scheme-constants.ts";
import { DEFAULT_COEFFICIENTS, DEFAULT_SWITCHES } from "../../solver/schemes.ts";
import { WIDTH, type AnyContext } from "../context.ts";
import { CPU_LIMITERS } from "../schemes/limiters.ts";
import { jumpBeyond } from "./bends.ts";
import { Face } from "./face.ts";
import { Flow, toConserved } from "./flow.ts";
import { Waves } from "./waves.ts";

/** A dissipation scheme: adds to `dissipation` the flux that is subtracted from the central one. */
export type Scheme = (stencil: Stencil, dissipation: Float64Array) => void;

/** Near 0 in smooth flow, and 1/2 or more at a strong shock. */
export type Sensor = (stencil: Stencil) => number;

const leftConserved = new Float64Array(WIDTH);
const rightConserved = new Float64Array(WIDTH);
const outerConserved = new Float64Array(WIDTH);

/** The four cells in line across one face, as the two beside it and the three jumps between the four. */
export class Stencil {
  readonly face = new Face();
  readonly left = new Flow();
  readonly right = new Flow();
  /** At the mean of `left` and `right`. */
  readonly waves = new Waves(this.face);
  /** Jumps in mass, momentum and total energy per unit volume, and last in pressure, along the normal. */
  readonly behind = new Float64Array(WIDTH + 1);
  readonly across = new Float64Array(WIDTH + 1);
  readonly ahead = new Float64Array(WIDTH + 1);
  /** The part of the third difference that is not to be damped; see `findResolvedPart`. */
  readonly resolved = new Float64Array(WIDTH + 1);
  /** The JST coefficients of the first and third differences, once `switchAtShocks` has run. */
  second = 0.5;
  fourth = 0.5;
  /** The cells or boundaries beyond `left` and `right`, and their flow once `loadFarCells` has run. */
  readonly outer = new Int32Array(2);
  readonly farLeft = new Flow();
  readonly farRight = new Flow();
  /** The scheme's variant, which the kernel chooses. */
  sensor: Sensor = () => 0;
  limiter = CPU_LIMITERS[DEFAULT_SWITCHES.limiter];
  guarded = false;
  coefficients = DEFAULT_COEFFICIENTS;
  /** Across thin cells the weight of scalar dissipation falls to a half, which is too little for a strong shock. */
  leastWeight = 0;
  context!: AnyContext;

  load(context: AnyContext, cell: number, side: number): void {
    const { cells } = context;
    const { state } = context.fields;
    const near = cells.neighbour(cell, side);
    this.face.load(cells, cell, side);
    this.left.load(state, WIDTH * cell);
    this.right.load(state, WIDTH * near);
    this.waves.atMean(this.left, this.right, context.conditions);
    toConserved(state, WIDTH * cell, leftConserved);
    toConserved(state, WIDTH * near, rightConserved);
    for (let n = 0; n < WIDTH; n++) this.across[n] = rightConserved[n] - leftConserved[n];
    this.across[WIDTH] = this.right.gauge - this.left.gauge;
    this.context = context;
    if (cells.dual) {
      this.outer.fill(Boundary.farField);
      jumpBeyond(this, context.fields.vertexSlopes, cell, this.behind);
      jumpBeyond(this, context.fields.vertexSlopes, near, this.ahead);
      return;
    }
    this.outer[0] = cells.neighbour(cell, side ^ 1);
    this.outer[1] = cells.secondNeighbour(cell, side);
    this.outerJump(context, this.behind, -1, this.outer[0]);
    this.outerJump(context, this.ahead, 1, this.outer[1]);
  }

  loadFarCells(): void {
    const { state } = this.context.fields;
    if (this.outer[0] >= 0) this.farLeft.load(state, WIDTH * this.outer[0]);
    if (this.outer[1] >= 0) this.farRight.load(state, WIDTH * this.outer[1]);
  }

  /** Past a boundary the flow is mirrored where the physics mirrors it, and continued linearly otherwise. */
  private outerJump(
    { fields, viscous, conditions }: AnyContext,
    jump: Float64Array,
    sign: 1 | -1,
    outer: number,
  ): void {
    const inner = sign > 0 ? rightConserved : leftConserved;
    if (outer >= 0) {
      toConserved(fields.state, WIDTH * outer, outerConserved);
      for (let n = 0; n < WIDTH; n++) jump[n] = sign * (outerConserved[n] - inner[n]);
      jump[WIDTH] = sign * (fields.state[WIDTH * outer + 4] - (sign > 0 ? this.right : this.left).gauge);
    } else if (outer === Boundary.symmetry) {
      for (let n = 0; n <= WIDTH; n++) jump[n] = n === 2 ? -2 * sign * inner[n] : 0;
    } else if (outer === Boundary.wall && viscous) {
      for (let n = 0; n <= WIDTH; n++) jump[n] = n >= 1 && n <= 3 ? -2 * sign * inner[n] : this.across[n];
      for (let axis = 0; axis < 3; axis++)
        jump[1 + axis] += 2 * sign * (1 + inner[0]) * conditions.pitchRate * this.face.motion[axis];
    } else {
      for (let n = 0; n <= WIDTH; n++) jump[n] = this.across[n];
    }
  }

  /** The JST switch: first differences near a shock, and third differences elsewhere. */
  switchAtShocks(): void {
    let sensor = this.sensor(this);
    if (this.context.cells.level.order === 4) sensor *= sensor / (sensor + WEAK_SENSOR);
    this.second = Math.min(UPWIND_COEFFICIENT, this.coefficients.k2 * sensor);
    this.fourth = Math.max(0, this.coefficients.k4 - JST_CUTOFF * this.second);
  }

  /** Writes `second` times the first difference less `fourth` times the third. */
  blend(blended: Float64Array): void {
    const { behind, across, ahead, resolved } = this;
    for (let n = 0; n <= WIDTH; n++) {
      blended[n] =
        this.second * across[n] - this.fourth * (ahead[n] - 2 * across[n] + behind[n] - resolved[n]);
    }
  }
}
