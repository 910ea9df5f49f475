type Values = Float32Array | Float64Array;

/** A linear system A x = b, known only by what A and an approximate inverse do to a vector. */
export interface LinearSystem {
  readonly rhs: Float64Array;
  multiply(x: Values): Promise<Float64Array>;
  precondition(v: Values): Promise<Float64Array>;
}

export interface Iterate {
  readonly solution: Float64Array;
  /** The length of b - A x, over that of b. */
  readonly shrink: number;
}

export function dot(a: Values, b: Values): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

export function norm(a: Values): number {
  return Math.sqrt(dot(a, a));
}

export function addScaled(to: Values, factor: number, from: Values): void {
  for (let n = 0; n < to.length; n++) to[n] += factor * from[n];
}

function unit(a: Float64Array, length: number): Float32Array {
  const scaled = new Float32Array(a.length);
  addScaled(scaled, 1 / length, a);
  return scaled;
}

/** Solves an upper triangular system that is given by columns. */
function backSubstitute(columns: readonly number[][], rhs: readonly number[]): number[] {
  const x = rhs.slice(0, columns.length);
  for (let n = columns.length - 1; n >= 0; n--) {
    x[n] /= columns[n][n];
    for (let row = 0; row < n; row++) x[row] -= columns[n][row] * x[n];
  }
  return x;
}

/**
 * Flexible GMRES (Saad 1993), which lets the preconditioner differ from one iteration to the next, as a
 * nonlinear f32 cycle does. It yields every iterate, and the caller decides when to stop. A Newton step
 * wants only a few digits, so the bases are kept in f32, which halves the memory.
 */
export async function* gmres(system: LinearSystem): AsyncGenerator<Iterate> {
  const length = norm(system.rhs);
  const basis = [unit(system.rhs, length)];
  const directions: Float32Array[] = [];
  const columns: number[][] = [];
  const rotations: [number, number][] = [];
  const projected = [length];
  for (let n = 0, height = length; height > 0; n++) {
    directions.push(new Float32Array(await system.precondition(basis[n])));
    const product = await system.multiply(directions[n]);
    const column = basis.map((vector) => {
      const overlap = dot(vector, product);
      addScaled(product, -overlap, vector);
      return overlap;
    });
    height = norm(product);
    basis.push(unit(product, height));

    rotations.forEach(([cosine, sine], row) => {
      const [upper, lower] = [column[row], column[row + 1]];
      column[row] = cosine * upper + sine * lower;
      column[row + 1] = cosine * lower - sine * upper;
    });
    const diagonal = Math.hypot(column[n], height);
    const [cosine, sine] = [column[n] / diagonal, height / diagonal];
    rotations.push([cosine, sine]);
    column[n] = diagonal;
    columns.push(column);
    projected.push(-sine * projected[n]);
    projected[n] *= cosine;

    const solution = new Float64Array(product.length);
    backSubstitute(columns, projected).forEach((weight, m) => addScaled(solution, weight, directions[m]));
    yield { solution, shrink: Math.abs(projected[n + 1]) / length };
  }
}
