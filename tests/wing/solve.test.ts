import { expect, test } from "vitest";
import { prepare, type SolveOptions } from "../../src/api/prepare.ts";
import { writePlot3d } from "../../src/io/plot3d/grid.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { extrude } from "../../validate/wing-shapes.ts";
import { solve, type Result } from "../api/library.ts";

const meshOf = async (options: SolveOptions) => (await prepare(options, nodeEnvironment)).plan.make().mesh;
const liftOf = ({ spanLoading = [] }: Result) =>
  spanLoading.reduce((sum, { load, width }) => sum + load * width, 0);

function expectSameForces(actual: Result, expected: Result, digits: number) {
  for (const key of ["cl", "cd", "cm"] as const)
    expect(actual[key]).toBeCloseTo(expected[key] ?? NaN, digits);
}

test.each(["o", "c"] as const)(
  "a straight wing between symmetry planes is the section: %s-mesh",
  async (topology) => {
    const flow = { mach: 0.75, alpha: 2, vortex: false, orders: 6, backend: "gpu" } as const;
    const section = await meshOf({ shape: "naca2412", cells: "48x12", topology });
    const flat = await solve({ shape: writePlot3d(section), ...flow });
    const { refChord = NaN, momentRef: [x, z] = [] } = flat.options;
    const straight = (span: number) =>
      solve({
        shape: writePlot3d(extrude(section, 4, span)),
        ...flow,
        refChord,
        refArea: span * refChord,
        momentRef: [x, 0, z],
      });
    // Dissipation is scaled by each cell's shape, so the two sets of equations are the same only for wide cells.
    const [wide, narrow] = [await straight(2000), await straight(2)];
    expect([flat.status, wide.status, narrow.status]).toEqual(["converged", "converged", "converged"]);
    expectSameForces(wide, flat, 4);
    expectSameForces(narrow, flat, 2);
    expect(narrow.spanLoading?.map(({ load }) => load)).toEqual(
      new Array(4).fill(expect.closeTo(Number(narrow.cl), 4)),
    );
    expect(narrow.cdInduced).toBeUndefined();
  },
);

test("GPU and CPU agree on a wing, and so does its mesh read back from Plot3D", async () => {
  const wing = { shape: "meshes/wing-transport.json", cells: "32x6x6" };
  const flow = { mach: 0.75, alpha: 1, orders: 5, stations: [0.3, 0.7] };
  const gpu = await solve({ ...wing, ...flow, backend: "gpu" });
  const cpu = await solve({ ...wing, ...flow, backend: "cpu" });
  const imported = await solve({ shape: writePlot3d(await meshOf(wing)), ...flow, backend: "gpu" });
  expect([gpu.status, cpu.status]).toEqual(["converged", "converged"]);
  expectSameForces(gpu, cpu, 5);
  expectSameForces(imported, gpu, 6);
  expect(imported.cdInduced).toBeCloseTo(Number(gpu.cdInduced), 6);
  expect(liftOf(cpu)).toBeCloseTo(Number(cpu.cl), 4);
  expect(gpu.cuts?.map(({ y }) => y)).toEqual([expect.closeTo(5.1, 9), expect.closeTo(11.9, 9)]);
  expect(gpu.spanEfficiency).toBeGreaterThan(0.8);
  expect(gpu.spanEfficiency).toBeLessThan(1.02);
});

test("a viscous wing's loading holds its friction, and its cuts have Cf", async () => {
  const flow = { mach: 0.4, alpha: 3, model: "laminar", reynolds: 500, backend: "gpu" } as const;
  const result = await solve({ shape: "meshes/wing-rectangular.json", cells: "32x12x6", ...flow, orders: 5 });
  expect(result.status).toBe("converged");
  expect(Number(result.cdFriction) * Math.sin(Math.PI / 60)).toBeGreaterThan(1e-3);
  expect(liftOf(result)).toBeCloseTo(Number(result.cl), 4);
  expect(result.cuts?.[0].cf).toHaveLength(result.cuts?.[0].cp.length ?? NaN);
});

test("a coarse mesh's loading falls from root to tip, with no spike at one and no wiggle at the other", async () => {
  const flow = { mach: 0.84, alpha: 3.06, backend: "gpu" } as const;
  const { spanLoading = [] } = await solve({ shape: "onera-m6", cells: "48x12x16", ...flow });
  const falls = spanLoading.slice(1).map(({ load }, strip) => spanLoading[strip].load - load);
  expect(Math.min(...falls)).toBeGreaterThan(0);
  expect(falls.slice(0, 5)).toEqual(falls.slice(0, 5).toSorted((a, b) => a - b));
});
