import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { BUILT_IN_SECTIONS, builtInSection } from "../../src/geometry/built-in.ts";
import { dimensionsOf } from "../../src/geometry/dimensions.ts";
import { surfaceNodes } from "../../src/geometry/distribution.ts";
import { nacaPoints } from "../../src/geometry/naca.ts";
import { difference, offSurface, outline } from "./shapes.ts";

test.each(BUILT_IN_SECTIONS)(
  "%s has unit chord, runs clockwise and has its nose on the middle node",
  (name) => {
    const section = builtInSection(name);
    const { x, y } = surfaceNodes(section, 64);
    expect([section.chord, (x[0] + x[64]) / 2]).toEqual([1, expect.closeTo(1, 12)]);
    expect(section.warnings).toEqual([]);
    expect(y[16]).toBeLessThan(y[48]);
    const [noseX, noseY] = section.surface.point(section.surface.nose);
    expect(Math.hypot(x[32] - noseX, y[32] - noseY)).toBeLessThan(1e-12);
  },
);

test("names ignore case and spaces, and other names are left to the caller", () => {
  expect(difference(builtInSection(" NACA 2412 "), builtInSection("naca2412"))).toBe(0);
  for (const name of ["naca2412.dat", "wing.json", "onera-m6", "nacelle"])
    expect(builtInSection(name)).toBeUndefined();
});

test.each([
  ["naca12", /not a code that is built in/],
  ["naca747a315", /not a code that is built in/],
  ["naca65,3-018", /not a code that is built in/],
  ["naca66a010", /no family 66A/],
  ["naca64-200", /no thickness/],
  ["naca64-212 a=1.5", /from 0 to 1/],
  ["naca0012-68", /2 to 6/],
  ["diamond0", /from 0.1 to 50/],
  ["naca2400", /no thickness/],
  ["naca2012", /no position/],
  ["naca23412", /mean line/],
])("%s is refused", (name, reason) => {
  expect(() => builtInSection(name)).toThrow(InputError);
  expect(() => builtInSection(name)).toThrow(reason);
});

test("NACA 0012 has the nose radius and the open gap of its definition", () => {
  expect(builtInSection("naca0012").surface.noseRadius).toBeCloseTo(1.1019 * 0.12 ** 2, 3);
  expect(nacaPoints("0012", "open").at(-1)[1]).toBeCloseTo(0.00126, 8);
});

test("NACA 23021 passes through the tabulated ordinates", () => {
  const table = [
    [0.1, 0.1003],
    [0.3, 0.1206],
    [0.1, -0.0632],
    [0.3, -0.0895],
  ];
  expect(offSurface(builtInSection("naca23021"), table)).toBeLessThan(2e-4);
});

test.each(["22112", "23112", "24112", "25112"])(
  "the reflexed mean line of %s has almost no pitching moment",
  (digits) => {
    // Thin-airfoil theory: cm = integral of slope (cos 2t - cos t) dt / 2, which is about -0.013 for NACA 23012.
    const points = nacaPoints(digits, "closed", 400);
    const mean = (k) => [0, 1].map((axis) => (points[400 + k][axis] + points[400 - k][axis]) / 2);
    let moment = 0;
    for (let k = 0; k < 400; k++) {
      const [a, b, t] = [mean(k), mean(k + 1), (Math.PI * (k + 0.5)) / 400];
      moment += (((b[1] - a[1]) / (b[0] - a[0])) * (Math.cos(2 * t) - Math.cos(t)) * Math.PI) / 800;
    }
    expect(Math.abs(moment)).toBeLessThan(0.003);
  },
);

test("RAE 2822 passes through published ordinates", () => {
  const published = [
    [0.002408, 0.006306],
    [0.005412, -0.009443],
    [0.997592, 0.00051],
  ];
  expect(offSurface(builtInSection("rae2822"), published)).toBeLessThan(5e-5);
});

test.each([
  [
    "naca64-212",
    "NACA 64-212",
    "NACA 64(1)-212",
    "NACA 64₁–212",
    "naca64_1-212",
    "naca641212",
    "naca64212",
    "NACA 64 212",
    "naca64-212 a=1.0",
  ],
  ["naca64a010", "NACA 64A010", "NACA 64A-010", "NACA 64-010A", "naca64(1)A010"],
  ["naca65-212a0.6", "NACA 65(1)-212, a = 0.6", "naca651212a06"],
  ["naca65-1210", "NACA 65-(12)10"],
  ["naca16-012", "naca16012", "naca0012-45"],
  ["naca0012-64", "naca001264"],
  ["naca23012", "NACA 230-12", "naca-23-012"],
  ["sc2-0714", "sc20714", "NASA SC(2)-0714"],
  ["nlf1-0416", "NLF(1)-0416", "nlf416"],
  ["clark-y", "Clark Y", "clarky"],
  ["diamond", "diamond10", "double-wedge-10"],
])("%s has other spellings", (name, ...others) => {
  for (const other of others) expect(difference(builtInSection(other), builtInSection(name)), other).toBe(0);
});

test("a code that is in the 6 series and the 5-digit one is read as the first, with a warning", () => {
  const [bare, hyphenated, fiveDigit] = ["naca64012", "naca64-012", "naca640-12"].map(builtInSection);
  expect(difference(bare, hyphenated)).toBe(0);
  expect(bare.warnings.join()).toMatch(/6-series.*naca640-12/);
  expect(dimensionsOf(hyphenated).camber).toBeCloseTo(0, 9);
  expect(dimensionsOf(fiveDigit).camber).toBeGreaterThan(0.05);
});

// A few ordinates of each family, from the UIUC database. The validation compares whole tables.
test.each([
  ["naca64-012", [[0.95, 0.00288]]],
  ["naca63-415", [[0.95028, 0.00931]]],
  ["naca65-212 a=0.6", [[0.95013, 0.00521]]],
  ["naca66-218", [[0.9503, 0.00961]]],
  [
    "naca64a410",
    [
      [0.95053, 0.01028],
      [1, 0.00021],
    ],
  ],
  [
    "naca16-006",
    [
      [0.025, 0.00903],
      [0.5, 0.03],
      [0.9, -0.01259],
    ],
  ],
  [
    "naca0008-34",
    [
      [0.025, 0.0112],
      [0.2, 0.03396],
      [0.8, 0.02213],
    ],
  ],
  [
    "s809",
    [
      [0.47384, 0.09843],
      [0.35328, -0.10866],
    ],
  ],
])("%s passes through published ordinates", (name, published) => {
  expect(offSurface(builtInSection(name), published)).toBeLessThan(1e-4);
});

test.each([
  ["naca63-009", 0.09, 0.35],
  ["naca65a006", 0.06, 0.42],
  ["naca67-015", 0.15, 0.5],
  ["naca65(216)-010", 0.1, 0.4],
  ["biconvex6", 0.06, 0.5],
  ["diamond7.5", 0.075, 0.5],
])("%s is %f thick near %f of its chord", (name, thickness, position) => {
  const dimensions = dimensionsOf(builtInSection(name));
  expect(dimensions.thickness).toBeCloseTo(thickness, 4);
  expect(dimensions.thicknessPosition).toBeCloseTo(position, 1);
});

test("blunt edges are as published, and a diamond has straight sides", () => {
  const gap = ({ surface }) => surface.point(surface.length)[1] - surface.point(0)[1];
  expect(gap(builtInSection("sc2-0714"))).toBeCloseTo(0.007, 6);
  expect(gap(builtInSection("naca16-006"))).toBeCloseTo(0.0012, 6);
  for (const [x, y] of outline(builtInSection("diamond5"), 41))
    expect(Math.abs(y)).toBeCloseTo(0.05 * Math.min(x, 1 - x), 9);
});

test("the cylinder is round and evenly divided", () => {
  const cylinder = builtInSection("cylinder");
  for (const [x, y] of outline(cylinder, 77)) expect(Math.hypot(x - 0.5, y)).toBeCloseTo(0.5, 7);
  surfaceNodes(cylinder, 24).x.forEach((x, i) =>
    expect(x).toBeCloseTo((1 + Math.cos((Math.PI * i) / 12)) / 2, 6),
  );
});
