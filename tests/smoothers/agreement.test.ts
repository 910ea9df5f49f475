import { beforeAll, expect, test } from "vitest";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { SMOOTHERS } from "../../src/solver/smoothers/index.ts";
import { finishedRun, setupFor } from "../solver/harness.ts";
import { sharedGpu } from "../gpu/shared.ts";

// The validation measures what each gains from multigrid, which takes a larger mesh.
const CASE = { shape: "naca0012", cells: "64x16", mach: 0.8, alpha: 1.25, scheme: "matrix", orders: 5.4 };

let gpu;
let lift;
async function recordOf(request) {
  const run = await finishedRun(
    await setupFor({ ...CASE, ...request }),
    async (problem) => new GpuBackend(gpu, problem),
  );
  run.dispose();
  return run.records[0];
}
beforeAll(async () => {
  gpu = await sharedGpu();
  lift = (await recordOf({ orders: 7 })).history.at(-1).cl;
});

test.each(Object.keys(SMOOTHERS))("%s reaches the same lift", async (smoother) => {
  const { status, history, events } = await recordOf({ smoother });
  expect([status, events]).toEqual(["converged", []]);
  expect(Math.abs(history.at(-1).cl - lift)).toBeLessThan(1e-4);
});
