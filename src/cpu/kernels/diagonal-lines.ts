import { FIELD_WIDTHS } from "../../solver/fields.ts";
import type { Call } from "../../solver/kernels.ts";
import { WIDTH, type Context, type Kernel } from "../context.ts";
import { Characteristics, FAMILIES, FAMILY_OF } from "../physics/characteristics.ts";
import { FactorFace, forEachLineAlong } from "../physics/factor-face.ts";

const BANDS = FIELD_WIDTHS.bands;
/** Where the second upper diagonal starts in a cell's bands. */
const FAR = BANDS / 2;
const link = new FactorFace();
const characteristics = new Characteristics();
const x = new Float64Array(WIDTH);

/** For each wave family, a face's central, first-difference and third-difference coefficients. */
class Terms {
  readonly central = new Float64Array(FAMILIES);
  readonly second = new Float64Array(FAMILIES);
  readonly fourth = new Float64Array(FAMILIES);

  load(end: boolean): void {
    const { waves, face } = link;
    waves.absolute();
    // `absolute` leaves the modulus of the acoustic speeds as a straight line, whose slope is `cross`.
    const offset = waves.normal + waves.identity - waves.cross * waves.normalSpeed;
    for (let family = 0; family < FAMILIES; family++) {
      const speed = family === 1 ? waves.normalSpeed : waves.drift + (1 - family) * waves.sound;
      const modulus = family === 1 ? waves.identity : offset + waves.cross * speed;
      this.central[family] = end ? 0 : 0.5 * face.area * speed;
      this.second[family] = link.second * modulus + link.diffusion;
      this.fourth[family] = link.fourth * modulus;
    }
  }
}

let [lower, upper] = [new Terms(), new Terms()];

function eliminate(
  context: Context,
  call: Call<"diagonal-lines">,
  first: number,
  stride: number,
  length: number,
): void {
  const { bands, correction, residual, frozen } = context.fields;
  link.load(context, call, first, stride, length, 0);
  upper.load(true);
  for (let n = 0, cell = first; n < length; n++, cell += stride) {
    [lower, upper] = [upper, lower];
    link.load(context, call, first, stride, length, n + 1);
    upper.load(n === length - 1);
    const inertia = frozen[FIELD_WIDTHS.frozen * cell + 5];
    characteristics.load(context, cell, call.direction);
    if (call.direction === 0) characteristics.split(residual, WIDTH * cell, context.conditions.cutoff, x);
    else characteristics.split(correction, WIDTH * cell, 1, x);
    const scale = (call.direction === 0 ? -1 : inertia) / call.implicitness;

    const [one, two] = [cell - stride, cell - 2 * stride];
    for (let m = 0; m < WIDTH; m++) {
      const f = FAMILY_OF[m];
      const [behind, ahead] = [lower.fourth[f], upper.fourth[f]];
      let back = -lower.central[f] - lower.second[f] - 3 * behind - ahead;
      let pivot = inertia / call.implicitness + lower.second[f] + upper.second[f] + 3 * (behind + ahead);
      let on = upper.central[f] - upper.second[f] - 3 * ahead - behind;
      let value = scale * x[m];
      if (n > 1) {
        back -= behind * bands[BANDS * two + f];
        pivot -= behind * bands[BANDS * two + FAR + f];
        value -= behind * correction[WIDTH * two + m];
      }
      if (n > 0) {
        pivot -= back * bands[BANDS * one + f];
        on -= back * bands[BANDS * one + FAR + f];
        value -= back * correction[WIDTH * one + m];
      }
      bands[BANDS * cell + f] = on / pivot;
      bands[BANDS * cell + FAR + f] = ahead / pivot;
      correction[WIDTH * cell + m] = value / pivot;
    }
  }
}

/**
 * One factor of diagonal ADI: a scalar pentadiagonal solve for each characteristic variable, on every line
 * along one direction. Direction 0 starts from the residual.
 */
export const diagonalLines: Kernel<"diagonal-lines"> = (context, call) => {
  const { bands, correction } = context.fields;
  forEachLineAlong(context.cells, call.direction, (first, stride, length) => {
    eliminate(context, call, first, stride, length);
    for (let n = length - 2, cell = first + n * stride; n >= 0; n--, cell -= stride) {
      for (let m = 0, at = WIDTH * cell; m < WIDTH; m++, at++) {
        const band = BANDS * cell + FAMILY_OF[m];
        correction[at] -= bands[band] * correction[at + WIDTH * stride];
        if (n < length - 2) correction[at] -= bands[band + FAR] * correction[at + 2 * WIDTH * stride];
      }
    }
    for (let n = 0, cell = first; n < length; n++, cell += stride) {
      characteristics.load(context, cell, call.direction);
      characteristics.join(correction, WIDTH * cell);
    }
  });
};
