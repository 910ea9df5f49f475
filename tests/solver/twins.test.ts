// Every shader against its f64 twin, over the calls of real cycles.
import { afterAll, beforeAll, expect, test } from "vitest";
import { nodeGpu } from "../../src/node/gpu.ts";
import { KERNELS } from "../../src/solver/kernels.ts";
import { SCHEMES } from "../../src/solver/schemes.ts";
import { setupFor } from "./harness.ts";
import { ROWS } from "./twin-rows.ts";
import { compareTwins } from "./twins.ts";

let gpu;
const covered = { kernels: new Set(), schemes: new Set() };
beforeAll(async () => void (gpu = await nodeGpu()));
afterAll(() => gpu.release());

test.each(Object.entries(ROWS))("%s", async (_, request) => {
  const { kernels, schemes } = await compareTwins(gpu, await setupFor(request));
  kernels.forEach((kernel) => covered.kernels.add(kernel));
  schemes.forEach((scheme) => covered.schemes.add(scheme));
});

test("the rows above reach every kernel and scheme", () => {
  expect(Object.keys(KERNELS).filter((kernel) => !covered.kernels.has(kernel))).toEqual([]);
  expect(Object.keys(SCHEMES).filter((scheme) => !covered.schemes.has(scheme))).toEqual([]);
});
