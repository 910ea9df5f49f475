import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MeshMotion, stationsOn } from "../../src/design/mesh-motion.ts";
import { ShapeVariables } from "../../src/design/variables.ts";
import { areaOf, wallOf } from "../../src/mesh/wall.ts";
import { startCli } from "../../validate/cli.ts";
import { resolvedSlopes } from "../../validate/gradients.ts";
import { gradient, InputError, scratch, solve } from "../api/support.ts";
import { setupFor } from "../solver/harness.ts";
import { distance } from "./support.ts";

const CASE = { shape: "naca0012", mach: 0.75, alpha: 2, cells: [48, 12], variables: 8 };

test("derivatives are those of flows that are solved again, and the GPU's defaults come near them", async () => {
  const deep = { ...CASE, orders: 12, backend: "cpu" };
  const { derivatives, variables } = await gradient(deep);
  expect(variables.map(({ moves }) => moves)).toEqual([...Array(4).fill("lower"), ...Array(4).fill("upper")]);
  for (const [what, { adjoint, resolved }] of Object.entries(await resolvedSlopes(deep, derivatives)))
    expect(distance(adjoint, resolved), what).toBeLessThan(1e-5);

  const quick = await gradient({ ...CASE, backend: "gpu" });
  for (const force of ["cl", "cd", "cm"])
    expect(distance(quick.derivatives[force].shape, derivatives[force].shape)).toBeLessThan(2e-3);
});

// Its mesh is large enough to be dealt out among threads.
test("the map of sensitivity adds up to the derivative of a variable, and lift rises with the angle as it should", async () => {
  const request = { shape: "naca2412", mach: 0.6, alpha: 2, cells: [128, 32] };
  const { derivatives, surface, cl } = await gradient({ ...request, variables: 8 });
  const { mesh, levels } = await setupFor(request);
  const { handles } = new MeshMotion(mesh, new ShapeVariables(stationsOn(mesh, 8), 8));
  const outward = (node) => handles[node].outward * handles[node].rises[6];
  const sum = wallOf(mesh).reduce(
    (total, face, n) =>
      total +
      derivatives.cl.surface[n] *
        Math.hypot(...areaOf(levels[0], face)) *
        (outward(n) + outward(n + 1)) *
        0.5,
    0,
  );
  const steeper = await solve({ ...request, alpha: 2.2 });
  expect((steeper.cl - cl) / 0.2 / derivatives.cl.alpha).toBeCloseTo(1, 1);
  expect(derivatives.cl.surface).toHaveLength(surface.x.length);
  expect(sum / derivatives.cl.shape[6]).toBeCloseTo(1, 1);
});

test("the command prints the derivatives, and writes the map", async () => {
  const out = join(scratch(), "slopes");
  const { status, stdout } = await startCli([
    ..."gradient naca0012 --alpha 2 --cells 32x8 --variables 4 --backend cpu --out".split(" "),
    out,
  ]).exit;
  expect(status).toBe(0);
  const { derivatives } = JSON.parse(readFileSync(join(out, "result.json"), "utf8"));
  expect(stdout).toMatch(new RegExp(`Alpha, per degree +${derivatives.cl.alpha.toFixed(6)} `));
  expect(readFileSync(join(out, "sensitivity.csv"), "utf8").trim().split("\n")).toHaveLength(33);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("Rise of CD as the surface moves out");
});

test("a flow that has not converged has no derivatives", async () => {
  const { status, derivatives, warnings } = await gradient({ ...CASE, maxCycles: 1, backend: "cpu" });
  expect([status, derivatives]).toEqual(["not-converged", null]);
  expect(warnings.join()).toMatch(/no derivatives, as the flow did not converge/);
});

test.each([
  [{ reynolds: 1e6, model: "sst" }, /sst model cannot be differentiated/],
  [{ reynolds: 1e6, model: "baldwin-lomax" }, /baldwin-lomax model cannot/],
  [{ reynolds: 1e6, ncrit: 9 }, /ncrit cannot/],
  [{ duration: 1 }, /flow in time cannot/],
  [{ shape: "onera-m6", cells: undefined, reynolds: 1e7 }, /Viscous flow over a wing cannot/],
  [{ topology: "unstructured", cells: undefined }, /unstructured mesh cannot/],
  [{ variables: 2 }, /variables must be a whole number from 4/],
])("%o is refused by name", async (options, message) => {
  const refusal = gradient({ ...CASE, ...options });
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});
