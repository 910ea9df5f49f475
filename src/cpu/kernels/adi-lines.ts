import { GAMMA } from "../../solver/constants.ts";
import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Call } from "../../solver/kernels.ts";
import { clear, copyVector, WIDTH, type Context, type Kernel } from "../context.ts";
import { BLOCK, invert, subtractProduct } from "../physics/block.ts";
import { FactorFace, forEachLineAlong } from "../physics/factor-face.ts";

const BANDS = FIELD_WIDTHS.blockBands;
const link = new FactorFace();
const newBlock = (): Float64Array => new Float64Array(BLOCK);
const [modulus, inertia, back, pivot, on] = Array.from({ length: 5 }, newBlock);
const balance = new Float64Array(WIDTH);
const x = new Float64Array(WIDTH);

/** Adds `sign` times the product of `left` and the block at `at` to the block at `target`. */
function addBlockProduct(
  to: Float64Array,
  target: number,
  sign: number,
  left: Float64Array,
  right: Float64Array,
  at: number,
): void {
  for (let row = 0; row < BLOCK; row += WIDTH) {
    for (let column = 0; column < WIDTH; column++) {
      let sum = 0;
      for (let k = 0; k < WIDTH; k++) sum += left[row + k] * right[at + WIDTH * k + column];
      to[target + row + column] += sign * sum;
    }
  }
}

/** A face's central, first-difference and third-difference blocks. */
class Terms {
  readonly central = newBlock();
  readonly second = newBlock();
  readonly fourth = newBlock();

  /** `outward` is 1 or -1 at the line's last or first face, and 0 within it. */
  load(outward: number): void {
    const { waves, face } = link;
    const { central, second, fourth } = this;
    clear(modulus);
    waves.absolute();
    waves.addMatrix(modulus);
    clear(central);
    waves.pressure = waves.normal = 0;
    waves.identity = 0.5 * face.area * waves.normalSpeed;
    waves.cross = 0.5 * face.area;
    waves.addMatrix(central);
    for (let n = 0; n < BLOCK; n++) {
      second[n] = link.closed ? -outward * central[n] : link.second * modulus[n];
      fourth[n] = link.fourth * modulus[n];
    }
    for (let n = 0; n < BLOCK; n += WIDTH + 1) second[n] += link.diffusion;
    if (link.closed) this.addReflection(outward);
    if (outward !== 0) clear(central);
  }

  /** A wall lets nothing through, and pushes back with the wave that it reflects. */
  private addReflection(outward: number): void {
    const { face } = link;
    const { u, v, w, normalSpeed, cutoff, soundSquared } = link.waves;
    const impedance = Math.sqrt(cutoff * soundSquared);
    const gain = outward * (GAMMA - 1);
    x[0] = gain * 0.5 * (u * u + v * v + w * w) - impedance * normalSpeed;
    x[1] = impedance * face.x - gain * u;
    x[2] = impedance * face.y - gain * v;
    x[3] = impedance * face.z - gain * w;
    x[4] = gain;
    for (let n = 0; n < WIDTH; n++) {
      this.second[WIDTH + n] += face.area * face.x * x[n];
      this.second[2 * WIDTH + n] += face.area * face.y * x[n];
      this.second[3 * WIDTH + n] += face.area * face.z * x[n];
    }
  }
}

let [lower, upper] = [new Terms(), new Terms()];

/** Sets `inertia`, and `balance` to minus the factor's right-hand side. */
function loadCell({ fields, conditions }: Context, call: Call<"adi-lines">, cell: number): void {
  const { waves } = link;
  const own = FIELD_WIDTHS.frozen * cell;
  waves.atFrozen(fields.frozen, own, own, conditions);
  waves.identity = fields.frozen[own + 5] / call.implicitness;
  waves.precondition();
  clear(inertia);
  waves.addMatrix(inertia);
  for (let n = 0; n < WIDTH; n++)
    balance[n] = call.direction === 0 ? fields.residual[WIDTH * cell + n] / call.implicitness : 0;
  copyVector(x, 0, fields.correction, WIDTH * cell);
  if (call.direction > 0) subtractProduct(balance, 0, inertia, 0, x);
}

function eliminate(
  context: Context,
  call: Call<"adi-lines">,
  first: number,
  stride: number,
  length: number,
): void {
  const { blockBands, correction } = context.fields;
  const carry = (block: Float64Array, cell: number, near: Float64Array, far: Float64Array): void => {
    addBlockProduct(near, 0, -1, block, blockBands, BANDS * cell);
    addBlockProduct(far, 0, -1, block, blockBands, BANDS * cell + BLOCK);
    for (let n = 0; n < WIDTH; n++) x[n] = -correction[WIDTH * cell + n];
    subtractProduct(balance, 0, block, 0, x);
  };
  link.load(context, call, first, stride, length, 0);
  upper.load(-1);
  for (let n = 0, cell = first; n < length; n++, cell += stride) {
    [lower, upper] = [upper, lower];
    link.load(context, call, first, stride, length, n + 1);
    upper.load(Number(n === length - 1));
    loadCell(context, call, cell);
    for (let m = 0; m < BLOCK; m++) {
      back[m] = -lower.central[m] - lower.second[m] - 3 * lower.fourth[m] - upper.fourth[m];
      pivot[m] = inertia[m] + lower.second[m] + upper.second[m] + 3 * (lower.fourth[m] + upper.fourth[m]);
      on[m] = upper.central[m] - upper.second[m] - 3 * upper.fourth[m] - lower.fourth[m];
    }
    if (n > 1) carry(lower.fourth, cell - 2 * stride, back, pivot);
    if (n > 0) carry(back, cell - stride, pivot, on);
    invert(pivot);
    blockBands.fill(0, BANDS * cell, BANDS * (cell + 1));
    addBlockProduct(blockBands, BANDS * cell, 1, pivot, on, 0);
    addBlockProduct(blockBands, BANDS * cell + BLOCK, 1, pivot, upper.fourth, 0);
    correction.fill(0, WIDTH * cell, WIDTH * (cell + 1));
    subtractProduct(correction, WIDTH * cell, pivot, 0, balance);
  }
}

/** One factor of block ADI: a block pentadiagonal solve on every line along one direction. Direction 0 starts from the residual. */
export const adiLines: Kernel<"adi-lines"> = (context, call) => {
  const { blockBands, correction } = context.fields;
  forEachLineAlong(context.cells, call.direction, (first, stride, length) => {
    eliminate(context, call, first, stride, length);
    for (let n = length - 2, cell = first + n * stride; n >= 0; n--, cell -= stride) {
      for (let band = 0; band < 2 && n + band + 1 < length; band++) {
        copyVector(x, 0, correction, WIDTH * (cell + (band + 1) * stride));
        subtractProduct(correction, WIDTH * cell, blockBands, BANDS * cell + BLOCK * band, x);
      }
    }
  });
};
