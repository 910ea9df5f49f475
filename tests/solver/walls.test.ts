// Wall distance, transition and what is reported of the wall.
import { minIndex } from "d3-array";
import { expect, test } from "vitest";
import { writeSurfaceCsv } from "../../src/io/result/tables.ts";
import { WALL_LAYER_WIDTH } from "../../src/mesh/wall-layer.ts";
import { PRANDTL } from "../../src/solver/constants.ts";
import { extrude } from "../../validate/wing-shapes.ts";
import { solve } from "../api/library.ts";
import { setupFor } from "./harness.ts";

const FLOW = { shape: "naca0012", mach: 0.4, cells: "128x48", backend: "gpu" };

test.each([
  ["a section", (mesh) => mesh],
  ["a wing", (mesh) => extrude(mesh, 4, 2)],
])("wall distance is the true distance round %s", async (_, reshape) => {
  const { levels, mesh } = await setupFor({ shape: "cylinder", cells: "256x32", reynolds: 1e6 }, reshape);
  const [{ centres, volumes, wallLayer }] = levels;
  const { quarterChord, chord } = mesh.reference;
  const up = mesh.dimension - 1;
  for (const cell of volumes.keys()) {
    const [x, y] = [0, up].map((axis) => quarterChord[axis] + chord * centres[3 * cell + axis]);
    const exact = Math.hypot(x - 0.5, y) - 0.5;
    // The wall is a polygon, 4e-5 inside the circle at the middle of each side.
    expect(Math.abs(chord * wallLayer[WALL_LAYER_WIDTH * cell] - exact)).toBeLessThan(
      1e-4 + (exact > 0.1 ? 0.02 * exact : 0),
    );
  }
});

test.each(["spalart-allmaras", "baldwin-lomax"])(
  "%s is laminar up to each surface's own trip",
  async (model) => {
    const { surface, status } = await solve({ ...FLOW, model, reynolds: 3e6, transition: "0.1,0.3" });
    const friction = (side, x) => {
      const faces = surface.x.map((_, n) => n).filter((n) => side * surface.y[n] > 0);
      return surface.cf[
        faces.reduce((a, b) => (Math.abs(surface.x[a] - x) < Math.abs(surface.x[b] - x) ? a : b))
      ];
    };
    expect(status).toBe("converged");
    expect(friction(1, 0.22)).toBeGreaterThan(3 * friction(-1, 0.22));
    expect(friction(-1, 0.5)).toBeGreaterThan(3 * friction(-1, 0.22));
  },
);

test("laminar separation is found on both sides, near the 0.81 chord of a finer mesh", async () => {
  const { separation } = await solve({
    ...FLOW,
    cells: "192x48",
    mach: 0.5,
    model: "laminar",
    reynolds: 5000,
  });
  expect(separation.map(({ surface }) => surface).sort()).toEqual(["lower", "upper"]);
  for (const { x } of separation) expect(Math.abs(x - 0.81)).toBeLessThan(0.04);
});

test("the mesh is sized for y+ near 1, and a coarse wall cell draws a warning", async () => {
  const [sized, coarse] = [
    await solve({ ...FLOW, reynolds: 1e7 }),
    await solve({ ...FLOW, reynolds: 1e7, wallSpacing: 5e-5 }),
  ];
  expect(sized.yPlus).toBeGreaterThan(0.4);
  expect(sized.yPlus).toBeLessThan(1.2);
  expect(sized.warnings).toEqual([]);
  expect(coarse.warnings.join()).toMatch(/y\+/);
});

test("a hot wall thins the gas beside it and lowers turbulent friction", async () => {
  const friction = async (wallTemperature) =>
    (await solve({ ...FLOW, reynolds: 6e6, wallTemperature })).cdFriction;
  const [cold, adiabatic, hot] = [await friction(200), await friction(undefined), await friction(600)];
  expect(cold).toBeGreaterThan(1.05 * adiabatic);
  expect(hot).toBeLessThan(0.9 * adiabatic);
});

test("laminar heating follows Pohlhausen's flat plate, into a cold wall and out of a hot one", async () => {
  const flow = { ...FLOW, shape: "naca0002", cells: "64x24", mach: 0.1, model: "laminar", reynolds: 1e4 };
  for (const wallTemperature of [270, 330]) {
    const { surface } = await solve({ ...flow, wallTemperature });
    const face = minIndex(surface.x, (x) => Math.abs(x - 0.4));
    const plate = (0.332 * PRANDTL ** (-2 / 3)) / Math.sqrt(1e4 * surface.x[face]);
    expect(Math.abs(surface.stanton[face] / plate - 1)).toBeLessThan(0.05);
    expect(new TextDecoder().decode(writeSurfaceCsv(surface))).toMatch(/^x,y,cp,cf,stanton,/);
  }
  for (const wallTemperature of [undefined, 300.6])
    expect((await solve({ ...flow, wallTemperature, maxCycles: 1 })).surface.stanton).toBeUndefined();
});
