/** Row k reads `lower[k] x[k-1] + diagonal[k] x[k] + upper[k] x[k+1]`. */
export interface Tridiagonal {
  readonly lower: Float64Array;
  readonly diagonal: Float64Array;
  readonly upper: Float64Array;
}

export function tridiagonal(size: number): Tridiagonal {
  return { lower: new Float64Array(size), diagonal: new Float64Array(size), upper: new Float64Array(size) };
}

/** The Thomas algorithm. Each right-hand side becomes its solution, and `diagonal` is overwritten. */
export function solveTridiagonal(
  { lower, diagonal, upper }: Tridiagonal,
  sides: readonly Float64Array[],
): void {
  const last = diagonal.length - 1;
  diagonal[0] = 1 / diagonal[0];
  for (let k = 1; k <= last; k++) diagonal[k] = 1 / (diagonal[k] - lower[k] * upper[k - 1] * diagonal[k - 1]);
  for (const side of sides) {
    side[0] *= diagonal[0];
    for (let k = 1; k <= last; k++) side[k] = (side[k] - lower[k] * side[k - 1]) * diagonal[k];
    for (let k = last - 1; k >= 0; k--) side[k] -= upper[k] * diagonal[k] * side[k + 1];
  }
}
