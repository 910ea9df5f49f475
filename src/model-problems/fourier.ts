/** Fourier analysis of multistage and multilevel schemes on u_t + u_x = 0 (Jameson 1986, section 5). */

export type Complex = readonly [re: number, im: number];

/** Stage k takes alpha[k] of the step, with beta[k] of fresh dissipation. */
export interface StageTable {
  readonly alpha: readonly number[];
  readonly beta: readonly number[];
}

/** Central differences with second- and fourth-difference dissipation, and implicit residual smoothing. */
export interface Model {
  readonly cfl: number;
  readonly second?: number;
  readonly fourth?: number;
  readonly smoothing?: number;
}

const ONE: Complex = [1, 0];
const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
const scaled = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const over = (a: Complex, b: Complex): Complex =>
  scaled(times(a, [b[0], -b[1]]), 1 / (b[0] ** 2 + b[1] ** 2));

const ANGLES = Array.from({ length: 360 }, (_, n) => (Math.PI * (n + 1)) / 360);
const LIMIT_STEP = 0.005;

/** The factor by which one step multiplies a mode of dw/dt = z w, whose real part is the dissipation. */
export function amplification({ alpha, beta }: StageTable, z: Complex): Complex {
  let [w, blended] = [ONE, ONE];
  alpha.forEach((share, stage) => {
    blended = plus(scaled(w, beta[stage]), scaled(blended, 1 - beta[stage]));
    w = plus(ONE, scaled(plus(times([0, z[1]], w), scaled(blended, z[0])), share));
  });
  return w;
}

/** The symbol of the residual times the time step, at the phase `angle` per cell. */
function residualSymbol({ cfl, second = 0, fourth = 0 }: Model, angle: number): Complex {
  const bend = 2 * (1 - Math.cos(angle));
  return [cfl * bend * (second + fourth * bend), cfl * Math.sin(angle)];
}

function stepFactor(stages: StageTable, model: Model, angle: number): Complex {
  const smoother = 1 + 2 * (model.smoothing ?? 0) * (1 - Math.cos(angle));
  return amplification(stages, scaled(residualSymbol(model, angle), -1 / smoother));
}

/** The size of the factor of a sawtooth cycle, with every level applied at every fine point (equations 5.14 to 5.16). */
export function gain(stages: StageTable, model: Model, angle: number, levels = 1): number {
  let factor = ONE;
  let residual = residualSymbol(model, angle);
  for (let level = 0, phase = angle; level < levels; level++, phase *= 2) {
    // The collection operator has removed any mode that this level would see as a constant.
    if (Math.cos(phase) === 1) break;
    const step = stepFactor(stages, model, phase);
    factor = plus(factor, times(over(plus(step, [-1, 0]), residualSymbol(model, phase)), residual));
    residual = scaled(times(step, residual), 1 + Math.cos(phase));
  }
  return Math.hypot(...factor);
}

export function largestGain(stages: StageTable, model: Model, levels = 1): number {
  return Math.max(...ANGLES.map((angle) => gain(stages, model, angle, levels)));
}

function firstGrowth(gainAt: (size: number) => number): number {
  let size = 0;
  while (gainAt(size + LIMIT_STEP) <= 1 + 1e-9) size += LIMIT_STEP;
  return size;
}

/** How far the stability region reaches along the imaginary and the negative real axis. */
export function axisLimits(stages: StageTable): { imaginary: number; real: number } {
  return {
    imaginary: firstGrowth((size) => Math.hypot(...amplification(stages, [0, size]))),
    real: firstGrowth((size) => Math.hypot(...amplification(stages, [-size, 0]))),
  };
}

export function cflLimit(stages: StageTable, model: Omit<Model, "cfl">): number {
  return firstGrowth((cfl) => largestGain(stages, { ...model, cfl }));
}
