import type { Smoother } from "./smoother.ts";

/** Iterations on each visit to a level. The paper takes two on coarse levels; they pay on the finest too. */
const ITERATIONS = 2;

/**
 * Lower-upper symmetric Gauss-Seidel (Yoon, Jameson and Kwak 1995). Splitting each Jacobian with its spectral
 * radius makes the diagonal a scalar, so a forward and a backward sweep invert no block. They run by wavefronts
 * within a k plane, and a wing's planes take turns in two colours.
 */
export const luSgs: Smoother = {
  cfl: () => ({ start: 10, limit: 1000, safe: 2 }),
  patience: 100,
  coarsestCells: 100,
  coarseScheme: "laplacian",
  fields: () => ["frozen"],
  step({ method, run, evaluate }) {
    const colours = method.dimension === 3 ? [0, 1] : [0];
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      run("freeze");
      evaluate(1);
      for (const colour of colours) run("lu-sweep", { colour, forward: true });
      for (const colour of colours.toReversed()) run("lu-sweep", { colour });
      run("update");
    }
  },
};
