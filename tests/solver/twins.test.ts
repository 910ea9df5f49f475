// Every shader against its f64 twin, over the calls of real cycles.
import { beforeAll, expect, test } from "vitest";
import { referenceBackend } from "../../src/api/compute.ts";
import { adjointProblem, AdjointSystem } from "../../src/design/adjoint/system.ts";
import { GpuBackend } from "../../src/gpu/backend.ts";
import { TUNINGS } from "../../src/gpu/device.ts";
import { KERNELS } from "../../src/solver/kernels.ts";
import { SCHEMES } from "../../src/solver/schemes.ts";
import { ADJOINT_ROWS } from "../design/linearised.ts";
import { distance, roughFlow } from "../design/support.ts";
import { sharedGpu } from "../gpu/shared.ts";
import { setupFor } from "./harness.ts";
import { ROWS } from "./twin-rows.ts";
import { compareTwins } from "./twins.ts";

let gpu;
const covered = { kernels: new Set(), schemes: new Set() };
beforeAll(async () => void (gpu = await sharedGpu()));

async function compare(tuning, request) {
  const { kernels, schemes } = await compareTwins({ ...gpu, tuning }, await setupFor(request));
  kernels.forEach((kernel) => covered.kernels.add(kernel));
  schemes.forEach((scheme) => covered.schemes.add(scheme));
}

test.each(Object.entries(ROWS))("%s", (_, request) => compare(gpu.tuning, request));

// The validation runs every row tuned for hardware. These reach each kernel that has a second form.
test.each([
  ...["O-mesh, implicit", "odd counts, supersonic", "low Mach, target lift", "Spalart-Allmaras"].map(
    (name) => [name, ROWS[name]],
  ),
  [
    "lines longer than a workgroup, on a 1e-6 wall cell",
    { ...ROWS["Spalart-Allmaras"], cells: "48x72", wallSpacing: 1e-6 },
  ],
])("on the other tuning: %s", (_, request) =>
  compare(gpu.tuning === "software" ? "hardware" : "software", request),
);

test.each(Object.entries(ADJOINT_ROWS))("the adjoint's product and cycle: %s", async (name, request) => {
  const { flow, parts, vector } = await roughFlow(request);
  const x = vector();
  const reference = await AdjointSystem.open(flow, parts, referenceBackend);
  const product = await reference.multiply(x);
  const cycled = await reference.precondition(product);
  for (const tuning of name === "Spalart-Allmaras" ? TUNINGS : [gpu.tuning]) {
    const device = await AdjointSystem.open(flow, parts, (problem) =>
      GpuBackend.create({ ...gpu, tuning }, problem),
    );
    expect(distance(await device.multiply(x), product)).toBeLessThan(1e-5);
    expect(distance(await device.precondition(product), cycled)).toBeLessThan(1e-4);
    device.dispose();
  }
  adjointProblem(flow, parts).rehearse({ run: (kernel) => covered.kernels.add(kernel) });
});

test("the rows above reach every kernel and scheme", () => {
  expect(Object.keys(KERNELS).filter((kernel) => !covered.kernels.has(kernel))).toEqual([]);
  expect(Object.keys(SCHEMES).filter((scheme) => !covered.schemes.has(scheme))).toEqual([]);
});
