import { describe, expect, test } from "vitest";
import { prepare, type SolveOptions } from "../../src/api/prepare.ts";
import { nacaPoints } from "../../src/geometry/naca.ts";
import { tripleAt, type Mesh } from "../../src/mesh/mesh.ts";
import { computeMetrics } from "../../src/mesh/metrics.ts";
import { wallRings } from "../../src/mesh/wall.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { solve } from "../api/library.ts";

const make = async (options: SolveOptions) => (await prepare(options, nodeEnvironment)).plan.make();
const rings = (mesh: Mesh) => wallRings(mesh).map((ring) => ring.map((node) => tripleAt(mesh.points, node)));
const depth = (ring: (readonly number[])[]) =>
  Math.max(...ring.map(([, , z]) => z)) - Math.min(...ring.map(([, , z]) => z));

/** NACA 0012, opened by a wedge to a base of that height. */
const blunt = (height: number) => ({
  coordinates: nacaPoints("0012", "closed", 60).map(([x, y], n, { length }) => [
    x,
    y + (Math.sign(2 * n - length) * x * height) / 2,
  ]),
});
const wing = (root: object, tip = root) => ({
  sections: [
    { airfoil: "naca0012", leadingEdge: [0, 0, 0], chord: 1, ...root },
    { airfoil: "naca0012", leadingEdge: [0.5, 2, 0], chord: 0.5, ...tip },
  ],
});

describe("blunt trailing edges", () => {
  test.each([
    [0.004, blunt(0.004)],
    [0.2, blunt(0.2)],
    [0.02, "naca0012"],
  ])("%#: a base of %f is a wall, as given, on the given planform", async (height, airfoil) => {
    const shape = wing({ airfoil: blunt(height) }, { airfoil });
    const { mesh, warnings } = await make({ shape, cells: "64x24x16", reynolds: 1e6 });
    const [root] = rings(mesh);
    const { baseCells = 0 } = mesh;
    expect(warnings).toEqual([]);
    expect(root[baseCells]).toEqual([expect.closeTo(1, 9), 0, expect.closeTo(height / 2, 9)]);
    expect(root.at(-1 - baseCells)?.[2]).toBeCloseTo(-height / 2, 9);
    expect(mesh.reference.area).toBeCloseTo(1.5, 3);
    expect(computeMetrics(mesh).volumes.every((volume) => volume > 0)).toBe(true);
  });

  test("the base has drag in viscous flow, and none once it is closed", async () => {
    const flow = { cells: "48x16x8", mach: 0.4, model: "laminar", reynolds: 500, backend: "gpu" } as const;
    const shape = wing({ airfoil: blunt(0.08) });
    const [given, closed] = [
      await solve({ shape, ...flow }),
      await solve({ shape, ...flow, trailingEdge: "closed" }),
    ];
    expect([given.status, closed.cdBase]).toEqual(["converged", 0]);
    // The base is 0.08 of the planform, and its Cp a little below the free stream's.
    expect(Number(given.cdBase) / 0.08).toBeGreaterThan(0.02);
    expect(Number(given.cdBase) / 0.08).toBeLessThan(0.4);
  });

  test("in Euler flow the forces tend to those of a sharp edge, on either backend", async () => {
    const flow = { cells: "32x6x8", mach: 0.5, alpha: 3, orders: 4 } as const;
    const run = (height: number, backend: "gpu" | "cpu" = "gpu") =>
      solve({ shape: wing({ airfoil: blunt(height) }), ...flow, backend });
    const [sharp, nearly, open, twin] = [
      await run(0),
      await run(1e-4),
      await run(0.02),
      await run(0.02, "cpu"),
    ];
    expect(nearly.warnings).toEqual([expect.stringMatching(/dead air/)]);
    expect(Number(nearly.cl) / Number(sharp.cl)).toBeCloseTo(1, 2.3);
    expect(nearly.cd).toBeCloseTo(Number(sharp.cd), 4);
    expect(twin.cl).toBeCloseTo(Number(open.cl), 4);
    expect(twin.cd).toBeCloseTo(Number(open.cd), 4);
  });
});

describe("edits", () => {
  const cells = "96x8x8";

  test("each section has its own, and an option replaces them all", async () => {
    const shape = wing({ thickness: 0.2 }, { thickness: "0.06" });
    const own = rings((await make({ shape, cells })).mesh);
    const [, y] = own[2][0];
    expect(depth(own[0])).toBeCloseTo(0.2, 2.5);
    expect(depth(own[2])).toBeCloseTo(0.2 + (0.03 - 0.2) * (y / 2), 2.5);
    const [all, each] = [{ shape, thickness: 0.1 }, { shape: wing({ thickness: 0.1 }) }];
    expect((await make({ ...all, cells })).mesh.points).toEqual((await make({ ...each, cells })).mesh.points);
  });

  test("camber scales the mean line, and names a section that has none", async () => {
    const scaled = rings((await make({ shape: wing({ airfoil: "naca2412", camber: 0.04 }), cells })).mesh);
    const direct = rings((await make({ shape: wing({ airfoil: "naca4412" }), cells })).mesh);
    expect(depth(scaled[0])).toBeCloseTo(depth(direct[0]), 2.5);
    const mixed = wing({ airfoil: "naca2412" }, {});
    await expect(make({ shape: mixed, camber: 0.04, cells })).rejects.toThrow(/section 2.*symmetric/);
  });

  test("a flap turns the tail about its hinge, and leaves the reference lengths", async () => {
    const { mesh } = await make({ shape: wing({ flap: [0.75, 30] }, {}), cells });
    const tails = rings(mesh).map(([tail]) => tail);
    expect(tails[0]).toEqual([expect.closeTo(0.75 + Math.sqrt(3) / 8, 6), 0, expect.closeTo(-0.125, 6)]);
    expect(tails.at(-1)?.[2]).toBeCloseTo(0, 9);
    expect(mesh.reference).toEqual((await make({ shape: wing({}), cells })).mesh.reference);
  });

  test("a flap lifts a wing as the incidence of thin-airfoil theory does", async () => {
    const flow = {
      shape: "meshes/wing-rectangular.json",
      cells: "64x12x8",
      mach: 0.3,
      backend: "gpu",
    } as const;
    // A flap of a quarter of the chord is worth 1/3 + sqrt(3) / (2 pi) of its angle.
    const [flapped, inclined] = [
      await solve({ ...flow, flap: "0.75,5" }),
      await solve({ ...flow, alpha: 3.045 }),
    ];
    expect(Math.abs(Number(flapped.cl) / Number(inclined.cl) - 1)).toBeLessThan(0.15);
  });
});
