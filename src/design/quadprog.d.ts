declare module "quadprog" {
  /** Minimises x.D.x / 2 - d.x with A^T x >= b. Every array starts at index 1. */
  export function solveQP(
    D: number[][],
    d: number[],
    A: number[][],
    b: number[],
  ): { solution: number[]; Lagrangian: number[]; message: string };
}
