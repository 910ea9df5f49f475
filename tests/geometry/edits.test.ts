import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { atPoint, sweptIn } from "../../src/app/case-spec.ts";
import { parseOptions } from "../../src/case/parse-options.ts";
import { parseSweep } from "../../src/case/sweep.ts";
import { builtInSection } from "../../src/geometry/built-in.ts";
import { dimensionsOf } from "../../src/geometry/dimensions.ts";
import { sectionFromPoints } from "../../src/geometry/section.ts";
import { shapeSection } from "../../src/geometry/shaping.ts";
import { readAirfoil } from "../../src/io/airfoil/read.ts";
import { writeAirfoil } from "../../src/io/airfoil/write.ts";
import { meshSection } from "../../src/mesh/section/mesh-section.ts";
import { startCli } from "../../validate/cli.ts";
import { readCsv, scratch } from "../api/support.ts";
import { polar } from "../api/library.ts";
import { offSurface, outline, withGap } from "./shapes.ts";

const naca = (digits, shaping = {}) => shapeSection(builtInSection(`naca${digits}`), shaping);
const blunt = sectionFromPoints("blunt", withGap(0.01));

test("the measures of NACA sections are those of their definition", () => {
  expect(dimensionsOf(naca("0012"))).toEqual({
    thickness: expect.closeTo(0.12, 4),
    thicknessPosition: expect.closeTo(0.3, 2),
    camber: 0,
    camberPosition: null,
    noseRadius: expect.closeTo(1.1019 * 0.12 ** 2, 3),
    area: expect.closeTo(0.6809 * 0.12, 4),
    baseHeight: 0,
  });
  expect(dimensionsOf(naca("4412"))).toMatchObject({
    camber: expect.closeTo(0.04, 4),
    camberPosition: expect.closeTo(0.4, 1),
  });
});

test("thickness and camber scale each without the other", () => {
  expect(offSurface(naca("0018"), outline(naca("0012", { thickness: 0.18 }), 50))).toBeLessThan(2e-5);
  const before = dimensionsOf(blunt);
  const after = dimensionsOf(shapeSection(blunt, { thickness: 2 * before.thickness, camber: -0.03 }));
  expect(after.thickness).toBeCloseTo(2 * before.thickness, 6);
  expect(after.baseHeight).toBeCloseTo(0.02, 5);
  expect(after.camber).toBeCloseTo(-0.03, 5);
  expect(dimensionsOf(naca("4412", { camber: 0 })).camber).toBe(0);
  expect(() => naca("0012", { camber: 0.02 })).toThrow(/symmetric, so it has no camber/);
});

test.each([-40, -0.001, 0.5, 10, 60])(
  "a flap turns by %d degrees about its hinge, and the chord stays",
  (degrees) => {
    const section = naca("0012", { flap: [0.7, degrees] });
    const angle = (degrees * Math.PI) / 180;
    expect(section).toMatchObject({ chord: 1, trailingEdge: [1, 0] });
    expect(section.surface.tail).toEqual([
      expect.closeTo(0.7 + 0.3 * Math.cos(angle), 8),
      expect.closeTo(-0.3 * Math.sin(angle), 8),
    ]);
    expect(
      offSurface(
        section,
        outline(naca("0012"), 50).filter(([x]) => x < 0.65),
      ),
    ).toBeLessThan(1e-6);
    for (const topology of ["o", "c"]) {
      const { mesh } = meshSection(shapeSection(blunt, { flap: [0.7, degrees] }), {
        topology,
        cells: [64, 16],
        farfield: 25,
        wallSpacing: 1e-5,
      });
      expect(mesh.reference.quarterChord[0]).toBeCloseTo(0.25, 3);
    }
  },
);

test.each([
  ["0.75", /flap must look like 0.75,10/],
  ["10,0.75", /hinge from 0.1 to 0.99/],
  ["0.75,100", /from -75 to 75/],
])("the flap %s is refused", (flap, reason) => {
  expect(() => parseOptions({ flap })).toThrow(reason);
});

test("a written section reads back as the same shape", () => {
  const pointed = readAirfoil(readFileSync("tests/geometry/files/base-midpoint-called-mistyped.dat"));
  const gurney = readAirfoil(readFileSync("tests/geometry/files/gurney-2pc.dat"));
  for (const section of [shapeSection(blunt, { flap: [0.75, 20] }), pointed, gurney]) {
    const again = readAirfoil(writeAirfoil(section));
    expect(offSurface(section, outline(again, 100))).toBeLessThan(2e-5);
    expect(again.base.height).toBeCloseTo(section.base.height, 8);
  }
});

test("the mesh command writes the section that it meshed", async () => {
  const out = join(scratch(), "thick.dat");
  const { stdout } = await startCli([
    "mesh",
    "naca0012",
    ..."--thickness 0.15 --cells 32x8 --out".split(" "),
    out,
  ]).exit;
  expect(stdout).toMatch(/Thickness 15.00% at (29.9|30.0)%, camber none/);
  expect(dimensionsOf(readAirfoil(readFileSync(out))).thickness).toBeCloseTo(0.15, 5);
});

test("a flap's angles follow its hinge, in a flag and in the app", () => {
  expect(parseSweep({ flap: "0.8,-5,0:10:10" }).flap.join(" ")).toBe("0.8,-5 0.8,0 0.8,10");
  expect(() => parseSweep({ flap: "0:10:5" })).toThrow(/a hinge and then its angles/);
  const spec = (flap) => ({ shape: "naca0012", options: { flap } });
  expect(sweptIn(spec("0.8,5"))).toEqual([]);
  expect(atPoint(spec("0.8,5:15:5"))).toEqual(spec("0.8,5"));
  expect(atPoint(spec("0.8,5,10"), { flap: [0.8, 10] })).toEqual(spec("0.8,10"));
});

test("a sweep of flap angles has the lift of thin-airfoil theory", async () => {
  const out = scratch();
  const sweep = { shape: "naca0006", mach: 0.3, flap: "0.75,-5,5", cells: "64x16", backend: "cpu", out };
  await polar(sweep);
  const { flap, cl } = readCsv(readFileSync(join(out, "polar.csv"), "utf8"));
  const theory =
    (2 * (Math.PI / 3 + Math.sin(Math.PI / 3)) * ((5 * Math.PI) / 180)) / Math.sqrt(1 - 0.3 ** 2);
  expect(flap).toEqual([-5, 5]);
  expect(cl[0]).toBeCloseTo(-cl[1], 3);
  expect(Math.abs(cl[1] / theory - 1)).toBeLessThan(0.15);
  expect(readdirSync(out)).toContain("polar-mach0.3-flap-5.pol");
  await expect(polar({ ...sweep, flap: "0.75,-5,6" })).rejects.toThrow(/holds a sweep with another/);
});
