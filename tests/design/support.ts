import { unknownsOf } from "../../src/solver/method.ts";
import { createRun, noise, setupFor } from "../solver/harness.ts";
import { linearised } from "./linearised.ts";

/**
 * A flow after two cycles, with a source of seeded vectors of its size. Noise takes a viscous stream off the kinks of
 * the turbulence model, which it would otherwise lie within a step of.
 */
export async function roughFlow(request) {
  const setup = await setupFor(request);
  const run = await createRun(setup);
  run.start();
  run.multigrid.cycle(0);
  run.multigrid.cycle(0);
  const random = noise(3);
  for (const { field } of request.reynolds ? unknownsOf(setup.settings.method) : []) {
    const values = await run.backend.read(field, 0, 0);
    run.backend.write(
      field,
      0,
      0,
      values.map((value) => value * (1 + 0.02 * random())),
    );
  }
  const linear = await linearised(setup, run);
  return { ...linear, vector: () => linear.residual.map(random) };
}

export const distance = (a, b) => Math.hypot(...a.map((value, n) => value - b[n])) / Math.hypot(...b);
