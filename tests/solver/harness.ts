import { referenceBackend } from "../../src/api/compute.ts";
import { prepare } from "../../src/api/prepare.ts";
import { finish } from "../../src/api/solve.ts";
import { pointOf } from "../../src/case/defaults.ts";
import { setUpDual } from "../../src/case/dual-setup.ts";
import { setUp } from "../../src/case/setup.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { Run } from "../../src/solver/run.ts";

/** The mesh, levels and settings that `solve` would use. `reshape` may alter the mesh first. */
export async function setupFor(request, reshape = (mesh) => mesh) {
  const { plan, options } = await prepare(request, nodeEnvironment);
  if (plan.makeUnstructured) return setUpDual((await plan.makeUnstructured()).mesh, options);
  return setUp(reshape(plan.make().mesh), options);
}

export function createRun(
  { levels, settings, options },
  backend = referenceBackend,
  points = [pointOf(options)],
) {
  return Run.create({ levels, settings, points, backend, reference: referenceBackend });
}

export async function finishedRun(setup, backend = referenceBackend) {
  const run = await createRun(setup, backend);
  run.start();
  await finish(run);
  return run;
}

/** Seeded numbers between -1 and 1. */
export function noise(seed) {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 31 - 1;
  };
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
