import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { BUILT_IN_SECTIONS, builtInSection } from "../../src/geometry/built-in.ts";
import { surfaceNodes } from "../../src/geometry/distribution.ts";
import { nacaPoints } from "../../src/geometry/naca.ts";
import { difference, offSurface, outline } from "./shapes.ts";

test.each(BUILT_IN_SECTIONS)(
  "%s has unit chord, runs clockwise and has its nose on the middle node",
  (name) => {
    const section = builtInSection(name);
    const { x, y } = surfaceNodes(section, 64);
    expect([section.chord, x[0], x[64]]).toEqual([1, 1, 1]);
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
  ["naca12", /4- or 5-digit/],
  ["naca64a010", /4- or 5-digit/],
  ["naca2400", /no thickness/],
  ["naca2012", /no position/],
  ["naca63412", /mean line/],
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

test("the cylinder is round and evenly divided", () => {
  const cylinder = builtInSection("cylinder");
  for (const [x, y] of outline(cylinder, 77)) expect(Math.hypot(x - 0.5, y)).toBeCloseTo(0.5, 7);
  surfaceNodes(cylinder, 24).x.forEach((x, i) =>
    expect(x).toBeCloseTo((1 + Math.cos((Math.PI * i) / 12)) / 2, 6),
  );
});
