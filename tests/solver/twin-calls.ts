import type { Backend } from "../../src/solver/backend.ts";
import { Forcing } from "../../src/solver/kernels.ts";
import type { Method } from "../../src/solver/method.ts";
import type { Multigrid } from "../../src/solver/multigrid.ts";

/** Two steps in time, or else a start on the second level, a refinement, free cycles and a forced one. */
export function callKernels(multigrid: Multigrid, backend: Pick<Backend, "run">, { time }: Method): void {
  if (time) {
    multigrid.start(0);
    for (const first of [true, false]) {
      if (time.stepping === "rk") backend.run("time-stage", 0, { step: 1e-4, weight: 0.25, opening: first });
      else {
        multigrid.beginStep(time.step, first);
        multigrid.cycle(0);
      }
    }
    return;
  }
  multigrid.start(1);
  for (let cycle = 0; cycle < 3; cycle++) multigrid.cycle(0);
  multigrid.refine();
  multigrid.cycle(0);
  multigrid.cycle(0);
  multigrid.adopt(Forcing.derive);
  multigrid.cycle(0);
}
