import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readShapes } from "../../src/app/files/shapes.ts";
import { InputError } from "../../src/errors.ts";
import { writePlot3d } from "../../src/io/plot3d/grid.ts";
import { readNeutralMap } from "../../src/io/plot3d/neutral-map.ts";
import { importGrid } from "../../src/mesh/import.ts";
import { Boundary } from "../../src/mesh/mesh.ts";
import { solve } from "../api/library.ts";
import { gridOf, reindex, sectionGrid, wingGrid } from "./sample-grids.ts";

const { wall, inlet, symmetry, exit } = Boundary;
const bytesOf = (text) => new TextEncoder().encode(text);
const mapped = (grid, text) => importGrid(grid, readNeutralMap(bytesOf(text), grid)).mesh;

/** A bump from x = -0.5 to 0.5, which the points alone do not explain. */
const bump = gridOf([16, 6], (i, j) => {
  const x = (i - 6) / 4;
  return [x, (2 ** j - 1) / 32 + (1 - j / 6) * 0.1 * Math.max(0, 0.25 - x * x)];
});
const BUMP = `# Block#   IDIM   JDIM   KDIM \\
 1 \\
 \\
 1 2 17 7 \\
'symmetry_y_strong'  1 3 1 17 1 7 \\
'symmetry_y_strong'  1 4 1 17 1 7 \\
'subsonic_inflow_pt' 1 5 1 7 1 2 \\
'back_pressure'      1 6 1 7 1 2 \\
'symmetry_z_strong'  1 1 1 2 1 5 \\
'viscous_solid'      1 1 1 2 5 9 \\
'tangency'           1 1 1 2 9 17 \\
'symmetry_z_strong'  1 2 1 2 1 17`;
const C_MESH = `1\r\n\r\n1 25 7 1\r\nFARFIELD 1 1 1 7 1 1\r\nFARFIELD 1 2 1 7 1 1\r\nFARFIELD 1 4 1 25 1 1
ONE_TO_ONE 1 3 1 5 1 1  1 3 25 21 1 1 FALSE\r\nVISCOUS 1 3 5 21 1 1 TRUE`;

test("a map places the wall of a bump, and the planes of symmetry round it", () => {
  expect(() => importGrid(bump)).toThrow(/neutral map file/);
  const { boundaries, reference } = mapped(bump, BUMP);
  expect([...boundaries[2]]).toEqual(
    Array.from({ length: 16 }, (_, i) => (i >= 4 && i < 8 ? wall : symmetry)),
  );
  expect([0, 1, 3].map((side) => [...new Set(boundaries[side])])).toEqual([[inlet], [exit], [symmetry]]);
  expect([reference.chord, reference.area]).toEqual([1, 1]);
});

test("its patches follow the indices when they are swapped and reversed", () => {
  const text = `1\n1 7 17 1\nsymmetry 1 1 1 17 1 1\noutflow 1 3 1 7 1 1\ninflow 1 4 1 7 1 1
    symmetry 1 2 1 9 1 1\nwall 1 2 13 9 1 1\nsymmetry 1 2 13 17 1 1`;
  expect(mapped(reindex(bump, [1, 0], [1, 1]), text)).toEqual(mapped(bump, BUMP));
});

test("a map that agrees with the points changes nothing", () => {
  expect(mapped(sectionGrid("c"), C_MESH)).toEqual(importGrid(sectionGrid("c")).mesh);
  const wing = wingGrid("o", "h");
  const text = `1\n1 25 7 7\nsymmetry_y 1 1 1 25 1 7\nfarfield_riem 1 2 1 25 1 7\nfarfield_riem 1 6 1 7 1 25
    one-to-one 1 3 1 7 1 7 1 4 1 7 1 7\ntangency 1 5 1 5 1 25\none-to-one 1 5 5 7 1 13 1 5 5 7 25 13`;
  expect(mapped(wing, text)).toEqual(importGrid(wing).mesh);
});

test.each([
  [/[^]*/, "# nothing", /ends before/],
  [" 1 \\", " 2 \\", /Line 2 gives 2 blocks/],
  ["1 2 17 7", "1 2 33 7", /block of 2x33x7 points, but the mesh has 17x7/],
  ["back_pressure", "actuator", /Line 8 has the boundary type "actuator"/],
  ["1 6 1 7 1 2", "1 6 1 7", /Line 8 must give B1 F1 S1 E1 S2 E2/],
  ["1 6 1 7 1 2", "1 7 1 7 1 2", /Line 8 names face 7/],
  ["1 6 1 7 1 2", "2 6 1 7 1 2", /Line 8 names block 2/],
  ["1 2 9 17", "1 2 9 18", /Line 11 runs from J = 9 to 18/],
  ["1 2 9 17", "1 2 8 17", /Line 11 overlaps/],
  ["1 2 9 17", "1 2 10 17", /No patch covers .* J = 9, K = 1/],
  [/viscous_solid|tangency/g, "farfield", /names no wall/],
  ["back_pressure", "wall", /walls on more than one side/],
  [/'viscous_solid'(.*\n)'tangency'/, "tangency$1wall", /not level/],
  ["subsonic_inflow_pt", "outflow", /lets no flow in/],
  ["1 2 9 17", "1 2 9 11\nwall 1 1 1 2 11 17", /several pieces/],
  ["'back_pressure'      1 6 1 7 1 2", "one-to-one 1 6 1 7 1 2 1 6 1 7 1 2", /points do not match/],
])("a map is refused, with the cause: %s as %s", (part, changed, cause) => {
  const read = () => mapped(bump, BUMP.replace(part, changed));
  expect(read).toThrow(InputError);
  expect(read).toThrow(cause);
});

test("a wall on a wake cut is refused", () => {
  const text = C_MESH.replace(/ONE_TO_ONE.*/, "").replace("5 21", "1 25");
  expect(() => mapped(sectionGrid("c"), text)).toThrow(/on a cut/);
});

test("a map is found beside its mesh, or given with it, and travels with the results", async () => {
  const folder = mkdtempSync(join(tmpdir(), "sonicline-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [shape, map, out] = ["bump.p2dfmt", "bump.nmf", "out"].map((name) => join(folder, name));
  const options = { mach: 0.3, backend: "cpu", maxCycles: 2 };
  writeFileSync(shape, writePlot3d(bump));
  writeFileSync(map, "1\n1 2 3");
  await expect(solve({ ...options, shape })).rejects.toThrow(/bump.nmf: Line 2 must give/);
  await expect(solve({ ...options, shape: map })).rejects.toThrow(/Give the Plot3D mesh/);
  writeFileSync(map, BUMP);
  const { cl, surface } = await solve({ ...options, shape, out });
  expect(surface.x).toHaveLength(4);
  rmSync(map);
  expect((await solve({ shape: join(out, "case.json") })).cl).toBe(cl);
  const given = { name: "bump", bytes: writePlot3d(bump), neutralMap: bytesOf(BUMP) };
  expect((await solve({ ...options, shape: given })).cl).toBe(cl);
});

test("the app opens a mesh that is dropped after its map, or without one", async () => {
  const open = (...files) => readShapes(files, []);
  const both = await open(
    { name: "bump.nmf", bytes: bytesOf(BUMP) },
    { name: "bump.x", bytes: writePlot3d(bump) },
  );
  expect(both).toMatchObject([{ name: "bump.x", files: [{ name: "bump.x" }, { name: "bump.nmf" }] }]);
  expect(await open({ name: "c.x", bytes: writePlot3d(sectionGrid("c")) })).toMatchObject([
    { files: [{ name: "c.x" }] },
  ]);
});
