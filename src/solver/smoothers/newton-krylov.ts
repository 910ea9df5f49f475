import { rkImplicit } from "./rk-implicit.ts";
import type { Smoother } from "./smoother.ts";

/** Newton's method, in `../newton`. Cycles of the implicit smoother start it, and precondition its linear systems. */
export const newtonKrylov: Smoother = { ...rkImplicit, newton: true };
