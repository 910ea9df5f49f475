import { Boundary } from "../../mesh/mesh.ts";
import { GAMMA, PRANDTL } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import { clear, WIDTH, type AnyContext } from "../context.ts";
import { subtractProduct, subtractTransposedProduct } from "./block.ts";
import { Face } from "./face.ts";
import { Waves } from "./waves.ts";

/**
 * The first-order Jacobian of the flux balance, at the `frozen` state, in conserved variables.
 * Implicit smoothers solve (G V / (implicitness dt) + Jacobian) correction = -residual / implicitness.
 */

const FROZEN = FIELD_WIDTHS.frozen;
const face = new Face();
const waves = new Waves(face);
const unit = new Float64Array(WIDTH);
const column = new Float64Array(WIDTH);
/** Signed conductances of the face for momentum and for heat. */
const diffusion = new Float64Array(2);

function loadDiffusion(frozen: Float64Array, own: number, other: number, sign: 1 | -1): void {
  diffusion[0] = sign * 0.5 * (frozen[own + 6] + frozen[other + 6]) * face.conductance;
  diffusion[1] = (diffusion[0] * GAMMA) / PRANDTL;
}

/** Adds the change of the thin-layer viscous flux when the cell whose frozen state is at `own` changes by x. */
function addDiffusion(
  frozen: Float64Array,
  own: number,
  x: Float64Array,
  at: number,
  sum: Float64Array,
): void {
  const density = frozen[own + 7];
  let internal = x[at + 4] - (x[at] * frozen[own + 3]) / (GAMMA * (GAMMA - 1));
  for (let axis = 0; axis < 3; axis++) {
    const speed = frozen[own + axis];
    const stress = (diffusion[0] * (x[at + 1 + axis] - speed * x[at])) / density;
    sum[1 + axis] += stress;
    sum[4] += stress * (axis === 0 ? waves.u : axis === 1 ? waves.v : waves.w);
    internal -= speed * (x[at + 1 + axis] - 0.5 * speed * x[at]);
  }
  sum[4] += (diffusion[1] * internal) / density;
}

/** Adds the force of the wave that a wall or symmetry plane reflects. */
function addReflection(block: Float64Array): void {
  const { u, v, w, normalSpeed } = waves;
  const impedance = Math.sqrt(waves.cutoff * waves.soundSquared);
  column[0] = (GAMMA - 1) * 0.5 * (u * u + v * v + w * w) - impedance * normalSpeed;
  column[1] = impedance * face.x - (GAMMA - 1) * u;
  column[2] = impedance * face.y - (GAMMA - 1) * v;
  column[3] = impedance * face.z - (GAMMA - 1) * w;
  column[4] = GAMMA - 1;
  for (let n = 0; n < WIDTH; n++) {
    block[WIDTH + n] += face.area * face.x * column[n];
    block[2 * WIDTH + n] += face.area * face.y * column[n];
    block[3 * WIDTH + n] += face.area * face.z * column[n];
  }
}

/** Writes the change of a cell's balance with its own conserved variables. */
export function jacobianBlock(context: AnyContext, cell: number, block: Float64Array): void {
  const { cells, conditions } = context;
  const { frozen } = context.fields;
  const own = FROZEN * cell;
  clear(block);
  for (let side = 0, sides = cells.sidesOf(cell); side < sides; side++) {
    const near = cells.neighbour(cell, side);
    const other = near >= 0 ? FROZEN * near : own;
    face.load(cells, cell, side);
    waves.atFrozen(frozen, own, other, conditions);
    if (near === Boundary.wall || near === Boundary.symmetry) {
      addReflection(block);
    } else {
      waves.split(1);
      waves.addMatrix(block);
    }
    if (!context.viscous) continue;
    loadDiffusion(frozen, own, other, 1);
    // A symmetry plane resists only the velocity normal to it.
    if (near === Boundary.symmetry) block[2 * WIDTH + 2] += diffusion[0] / frozen[own + 7];
    if (near < 0 && near !== Boundary.wall) continue;
    if (near === Boundary.wall) {
      waves.u = waves.v = waves.w = 0;
      if (conditions.wallTemperature === 0) diffusion[1] = 0;
    }
    for (let n = 0; n < WIDTH; n++) {
      clear(column);
      unit[n] = 1;
      addDiffusion(frozen, own, unit, 0, column);
      unit[n] = 0;
      for (let row = 0; row < WIDTH; row++) block[row * WIDTH + n] += column[row];
    }
  }
}

/** Writes the block that multiplies a cell's own correction in an implicit step. */
export function diagonalBlock(
  context: AnyContext,
  implicitness: number,
  cell: number,
  block: Float64Array,
): void {
  const { frozen } = context.fields;
  const own = FROZEN * cell;
  jacobianBlock(context, cell, block);
  waves.atFrozen(frozen, own, own, context.conditions);
  waves.identity = frozen[own + 5] / implicitness;
  waves.precondition();
  waves.addMatrix(block);
}

/** Adds to `sum` the change of a cell's balance when its neighbour beyond `side` changes by x. */
export function addCoupling(
  context: AnyContext,
  cell: number,
  side: number,
  x: Float64Array,
  at: number,
  sum: Float64Array,
): void {
  const { frozen } = context.fields;
  const other = FROZEN * context.cells.neighbour(cell, side);
  face.load(context.cells, cell, side);
  waves.atFrozen(frozen, FROZEN * cell, other, context.conditions);
  waves.split(-1);
  waves.addProduct(x, at, sum);
  if (!context.viscous) return;
  loadDiffusion(frozen, FROZEN * cell, other, -1);
  addDiffusion(frozen, other, x, at, sum);
}

/** The same in the transposed system. The neighbour feels the cell through the flux that leaves it. */
export function addTransposedCoupling(
  context: AnyContext,
  cell: number,
  side: number,
  y: Float64Array,
  at: number,
  sum: Float64Array,
): void {
  const { frozen } = context.fields;
  const [own, other] = [FROZEN * cell, FROZEN * context.cells.neighbour(cell, side)];
  face.load(context.cells, cell, side);
  waves.atFrozen(frozen, own, other, context.conditions);
  waves.split(1);
  for (let n = 0; n < WIDTH; n++) column[n] = -y[at + n];
  waves.addTransposedProduct(column, 0, sum);
  if (!context.viscous) return;
  loadDiffusion(frozen, own, other, 1);
  const density = frozen[own + 7];
  const heat = (diffusion[1] * column[4]) / density;
  sum[0] -= (heat * frozen[own + 3]) / (GAMMA * (GAMMA - 1));
  sum[4] += heat;
  for (let axis = 0; axis < 3; axis++) {
    const speed = frozen[own + axis];
    const mean = axis === 0 ? waves.u : axis === 1 ? waves.v : waves.w;
    const stress = (diffusion[0] * (column[1 + axis] + mean * column[4])) / density;
    sum[0] += speed * (0.5 * speed * heat - stress);
    sum[1 + axis] += stress - speed * heat;
  }
}

/** The two operations of a sweep, on the implicit system or on its transpose. */
export interface Sweep {
  readonly couple: typeof addCoupling;
  readonly subtract: typeof subtractProduct;
}

export function sweepOf({ transposed }: { transposed: boolean }): Sweep {
  return transposed
    ? { couple: addTransposedCoupling, subtract: subtractTransposedProduct }
    : { couple: addCoupling, subtract: subtractProduct };
}
