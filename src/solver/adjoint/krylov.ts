/** The most values that a space remembers. When it is full it starts afresh. */
const MOST_VALUES = 2 ** 26;
const MOST_DIRECTIONS = 80;

/** A change of the solution, and its product with the matrix. */
interface Pair {
  readonly direction: Float64Array;
  readonly product: Float64Array;
}

// Apart from the `dot` of Newton's GMRES, which also takes f32 arrays: this hot loop runs faster on one array type.
function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

/** Takes from a vector its part along a known product of unit length, and moves its partner by `sign` times the direction that makes that part. */
function project(
  vector: Float64Array,
  partner: Float64Array,
  sign: number,
  { direction, product }: Pair,
): void {
  const share = dot(product, vector);
  for (let n = 0; n < vector.length; n++) {
    vector[n] -= share * product[n];
    partner[n] += sign * share * direction[n];
  }
}

/**
 * GMRES in the form of conjugate residuals (Eisenstat, Elman and Schultz 1983), which can keep its directions from one
 * right side to the next. The adjoints of all forces share their slow modes, so the first pays for most of the rest.
 */
export class KrylovSpace {
  /** The products are orthonormal. */
  private readonly known: Pair[] = [];

  constructor(private readonly multiply: (vector: Float64Array) => Promise<Float64Array>) {}

  /** Moves a solution and its residual on together, in place. It yields the residual's length before each iteration. */
  async *improve(solution: Float64Array, residual: Float64Array): AsyncGenerator<number> {
    const { known } = this;
    const most = Math.min(MOST_DIRECTIONS, MOST_VALUES / (2 * solution.length));
    for (let used = 0; ;) {
      for (const pair of known.slice(used)) project(residual, solution, 1, pair);
      yield Math.sqrt(dot(residual, residual));
      if (known.length >= most) known.length = 0;
      used = known.length;
      const direction = residual.slice();
      const product = await this.multiply(direction);
      for (const pair of known) project(product, direction, -1, pair);
      const scale = 1 / Math.sqrt(dot(product, product));
      for (let n = 0; n < product.length; n++) {
        direction[n] *= scale;
        product[n] *= scale;
      }
      known.push({ direction, product });
    }
  }
}
