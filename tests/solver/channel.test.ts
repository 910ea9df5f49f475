// Inlets, exits and second walls.
import { expect, test } from "vitest";
import { writePlot3d } from "../../src/io/plot3d/grid.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { WALL_LAYER_WIDTH } from "../../src/mesh/wall-layer.ts";
import { mappedFile, planeGrid } from "../../validate/maps.ts";
import { EXIT_PRESSURES, HEIGHT, shockOf, solveNozzle } from "../../validate/nozzle.ts";
import { reindex } from "../mesh/sample-grids.ts";
import { solve } from "../api/library.ts";
import { setupFor } from "./harness.ts";

const CPU = { backend: "cpu" };
const duct = planeGrid(24, 16, (s, t) => [6 * s, t]);
const DUCT = { shape: writePlot3d(duct), channel: true };

test("a choked nozzle has the exact mass flow, shock and loss", async () => {
  const run = await solveNozzle(52, { ...CPU, exitPressure: EXIT_PRESSURES.shocked });
  const { status, throughflow } = run.result;
  expect(status).toBe("converged");
  expect(Math.abs(shockOf(run) - 7)).toBeLessThan(10 / 52);
  expect(Math.abs(throughflow.totalPressureRatio - 0.9736)).toBeLessThan(0.002);
  // The area of a Mach 0.3 stream is 2.0351 times its sonic area.
  expect(throughflow.massFlow / HEIGHT).toBeCloseTo(2.0351, 2);
});

test("below the pressure that it reaches, the exit has no say", async () => {
  const { result } = await solveNozzle(52, { ...CPU, exitPressure: 0.05 });
  expect([result.status, result.throughflow.exitMach]).toEqual(["converged", expect.closeTo(1.84, 1)]);
});

test("slow laminar flow between two walls has Poiseuille's friction", async () => {
  const { status, surface, throughflow } = await solve({
    ...DUCT,
    ...CPU,
    mach: 0.05,
    model: "laminar",
    reynolds: 50,
  });
  expect(status).toBe("converged");
  expect(surface.y.every((y) => y === 0)).toBe(true);
  expect(surface.cf[18] / ((12 * throughflow.massFlow) / 50)).toBeCloseTo(1, 1);
});

test("wall distance is to the nearer wall, in any order of the indices", async () => {
  const shape = writePlot3d(reindex(duct, [1, 0], [1, 1]));
  const { levels, mesh } = await setupFor({ ...DUCT, shape, reynolds: 1e5 });
  const [{ centres, volumes, wallLayer }] = levels;
  expect(mesh.boundaries.map(([code]) => code)).toEqual([
    Boundary.inlet,
    Boundary.exit,
    Boundary.wall,
    Boundary.wall,
  ]);
  for (const cell of volumes.keys()) {
    const y = centres[3 * cell + 1];
    expect(wallLayer[WALL_LAYER_WIDTH * cell]).toBeCloseTo(Math.min(y, 1 - y), 1);
  }
});

test.each([
  [{ shape: "naca0012", cells: "32x8", exitPressure: 0.9 }, /exitPressure needs a Plot3D mesh of a channel/],
  [{ shape: "naca0012", cells: "32x8", channel: true }, /this shape is not one/],
  [{ ...DUCT, alpha: 120 }, /cannot enter the channel/],
  [{ ...DUCT, reynolds: 1e6, model: "baldwin-lomax" }, /follows one wall/],
  [{ shape: mappedFile(duct, ["inflow", "inflow", "wall", "symmetry"]) }, /lets no flow out/],
  [{ shape: mappedFile(duct, ["outflow", "outflow", "wall", "wall"]) }, /lets no flow in/],
])("a flow that makes no sense is refused, case %#", async (request, cause) => {
  await expect(setupFor(request)).rejects.toThrow(cause);
});
