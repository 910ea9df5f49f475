// The discrete equations on unstructured meshes, in f64, and their shaders against them.
import { describe, expect, test } from "vitest";
import { pointOf, withDefaults } from "../../src/case/defaults.ts";
import { setUpDual } from "../../src/case/dual-setup.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { fromBlock } from "../../src/mesh/unstructured/from-block.ts";
import { nodeGpu } from "../../src/node/gpu.ts";
import { conditionsOf } from "../../src/solver/conditions.ts";
import { Forcing } from "../../src/solver/kernels.ts";
import { boxMesh, bumpMesh } from "./dual-meshes.ts";
import { createRun, largest, noise, setupFor } from "./harness.ts";
import { compareTwins } from "./twins.ts";

const FLOW = { mach: 0.7, alpha: 3 };
const BOXES = {
  triangles: { size: 30, rough: 0.24 },
  "triangles and quadrilaterals": { size: 30, rough: 0.24, split: 0.5 },
  tetrahedra: { dimension: 3, size: 8, rough: 0.15 },
};

const setUpOn = (mesh, options) => setUpDual(mesh, withDefaults(options));
const allRound = (box, kind) => boxMesh({ ...box, kindOf: () => kind });

/** The residual of the free stream on a level, or of what `change` makes of it. */
async function residualOf(setup, level, change = (state) => state) {
  const { backend, multigrid } = await createRun(setup);
  backend.setConditions(0, conditionsOf(pointOf(setup.options), setup.settings, 0));
  multigrid.start(level);
  backend.write("state", level, 0, change(await backend.read("state", level, 0)));
  multigrid.adopt(Forcing.none);
  return backend.read("residual", level, 0);
}

describe.each(Object.entries(BOXES))("%s", (_, box) => {
  test("fill the box and preserve the free stream on every level", async () => {
    const setup = setUpOn(allRound(box, Boundary.farField), FLOW);
    expect(setup.levels.length).toBeGreaterThan(1);
    for (const [index, { volumes }] of setup.levels.entries()) {
      expect(volumes.reduce((sum, volume) => sum + volume)).toBeCloseTo(1, 12);
      expect(largest(await residualOf(setup, index))).toBeLessThan(1e-15);
    }
  });

  test.each([
    { scheme: "jst" },
    { scheme: "matrix", ...(!box.dimension && { model: "laminar", reynolds: 50 }) },
  ])("conserve mass and energy between closed walls: %o", async (options) => {
    const setup = setUpOn(allRound(box, Boundary.wall), { ...FLOW, ...options });
    const random = noise(3);
    for (const level of setup.levels.keys()) {
      const residual = await residualOf(setup, level, (state) =>
        state.map((value) => value + 0.1 * random()),
      );
      const total = (row) => residual.reduce((sum, value, at) => (at % 5 === row ? sum + value : sum), 0);
      expect(Math.max(Math.abs(total(0)), Math.abs(total(4)))).toBeLessThan(1e-12 * largest(residual));
    }
  });
});

test("the shaders match their twins", async () => {
  const gpu = await nodeGpu();
  const on = async (shape, request) => {
    const { mesh, options } = await setupFor({ shape: "rae2822", spatialOrder: 2, ...request });
    return setUpDual(fromBlock(mesh, shape), options);
  };
  await compareTwins(gpu, await on("triangles", { cells: "64x16", mach: 0.75, alpha: 3 }));
  await compareTwins(gpu, await on("quadrilaterals", { cells: "64x24", mach: 0.1, alpha: 3, reynolds: 1e5 }));
  await compareTwins(gpu, setUpOn(bumpMesh(3, 8, { rough: 0.15 }), FLOW));
  gpu.release();
});
