import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { builtInSection } from "../../src/geometry/built-in.ts";
import { surfaceNodes } from "../../src/geometry/distribution.ts";
import { turn } from "../../src/geometry/plane.ts";
import { sectionFromPoints } from "../../src/geometry/section.ts";
import { shapeSection } from "../../src/geometry/shaping.ts";
import { AWKWARD, difference, offSurface, outline, selig, withGap } from "./shapes.ts";

const make = (points) => sectionFromPoints("test", points);
const points = selig();
const plain = make(points);
const exact = builtInSection("naca2412");

test("clean points are followed closely, with no warning", () => {
  expect(plain.warnings).toEqual([]);
  expect(offSurface(exact, outline(plain))).toBeLessThan(2e-5);
});

test("25 points still give the nose its radius", () => {
  const section = make(selig("2412", "closed", 12));
  // Straight lines between the same points are out by 4e-3.
  expect(offSurface(exact, outline(section))).toBeLessThan(4e-4);
  // The first point behind the nose is a whole radius back.
  expect(Math.abs(section.surface.noseRadius / exact.surface.noseRadius - 1)).toBeLessThan(0.1);
});

test.each(["closed", "open"])("order does not matter with a %s tail", (tail) => {
  const given = selig("2412", tail);
  const [upper, lower] = [given.slice(0, 41).reverse(), given.slice(40)];
  const orders = [
    given.toReversed(),
    [...lower, ...given.slice(0, 41)],
    [...lower, ...given.slice(0, 40)],
    [...given.slice(20), ...given.slice(0, 20)],
    [...upper, ...lower],
    [...lower, ...upper.slice(1)],
    [...upper.toReversed(), ...lower.toReversed()],
    given.flatMap((point) => [point, point]),
    [...given, given[0]],
    [[1, 0], ...given, [1, 0]],
  ];
  for (const order of orders) expect(difference(make(order), make(given))).toBeLessThan(1e-9);
});

test("scale and origin are kept and reported", () => {
  const moved = make(points.map(([x, y]) => [250 * x - 40, 250 * y + 700]));
  expect(difference(moved, plain, ([x, y]) => [(x + 40) / 250, (y - 700) / 250])).toBeLessThan(1e-9);
  expect(moved.warnings.join()).toMatch(/chord is 250.*leading edge is at/);
});

test("a tilted section is not turned back", () => {
  const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
  const tilted = make(points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]));
  expect(difference(tilted, plain, ([x, y]) => [x * cos - y * sin, y * cos + x * sin])).toBeLessThan(1e-6);
  expect(tilted.warnings.join()).toMatch(/degrees nose up/);
});

test("a section that faces backwards is reported", () => {
  expect(make(points.map(([x, y]) => [1 - x, y])).warnings.join()).toMatch(/backwards/);
});

test("500 points rounded to four decimals give a smooth surface", () => {
  const section = make(
    selig("2412", "closed", 250).map((point) => point.map((value) => Number(value.toFixed(4)))),
  );
  expect(section.warnings.join()).toMatch(/Smoothed/);
  expect(offSurface(exact, outline(section))).toBeLessThan(1e-4);
  const turns = (shape) => {
    const { x, y } = surfaceNodes(shape, 256);
    return Array.from({ length: 255 }, (_, i) =>
      turn([x[i], y[i]], [x[i + 1], y[i + 1]], [x[i + 2], y[i + 2]]),
    );
  };
  const [rounded, truth] = [turns(section), turns(exact)];
  // Through the points as they are, a face would be out by about 0.02 radians.
  expect(Math.sqrt(rounded.reduce((sum, angle, i) => sum + (angle - truth[i]) ** 2, 0) / 255)).toBeLessThan(
    0.002,
  );
});

test.each([1e-6, 1e-3, 0.02, 0.1])("a gap of %d is closed on the camber line and reported", (gap) => {
  const given = withGap(gap);
  const section = shapeSection(make(given), { trailingEdge: "closed" });
  expect(section.warnings.join()).toMatch(/Closed a blunt trailing edge/);
  expect(Math.hypot(section.trailingEdge[0] - 1, section.trailingEdge[1])).toBeLessThan(1e-12);
  expect(
    offSurface(
      section,
      given.filter(([x]) => x < 0.55),
    ),
  ).toBeLessThan(2e-6);
  expect(offSurface(section, given)).toBeLessThan(gap / 2 + 2e-6);
});

test("straight sides stay straight", () => {
  const flat = outline(make(AWKWARD["flat bottom given by its ends"]));
  expect(Math.min(...flat.map(([, y]) => y))).toBeGreaterThan(-1e-4);
  for (const [x, y] of outline(make(AWKWARD["double wedge"]))) {
    expect(Math.abs(Math.abs(y) - 0.1 * Math.min(x, 1 - x))).toBeLessThan(1e-4);
  }
});

test("surfaces that cross slightly at the tail are parted", () => {
  const section = make(points.with(79, [points[79][0], points[1][1] + 2e-4]));
  expect(section.warnings.join()).toMatch(/cross/);
  const { x, y } = surfaceNodes(section, 1024);
  for (let i = 1; i < 20; i++)
    expect(turn([x[i], y[i]], [1, 0], [x[1024 - i], y[1024 - i]])).toBeGreaterThan(0);
});

test.each([
  ["a lost decimal point", ([x, y]) => [1e4 * x, y]],
  ["a misplaced decimal point", ([x, y]) => [x, 10 * y]],
  ["a wrong sign", ([x, y]) => [x, -y]],
  ["a wrong digit in x", ([x, y]) => [x + 0.2, y]],
])("%s is dropped by name", (_, slip) => {
  const section = make(points.with(25, slip(points[25])));
  expect(section.warnings.join()).toMatch(/Ignored point 26/);
  expect(difference(section, plain)).toBeLessThan(2e-5);
});

test.each([
  ["one surface", points.slice(0, 41), /only one surface/],
  ["two contours", [...points, ...points.map(([x, y]) => [1 + 0.3 * x, 0.3 * y - 0.05])], /second contour/],
  ["two open contours", [...selig("2412", "open"), ...selig("0009", "open")], /second contour/],
  ["a list cut short", points.slice(0, 60), /incomplete/],
  ["a figure of eight", points.map(([x, y]) => [x, y * (0.6 - x)]), /cross/],
  ["a flat plate", points.map(([x]) => [x, 0]), /no area/],
  ["swapped columns", points.map(([x, y]) => [y, x]), /along the chord/],
  ["points sorted by x", points.toSorted((a, b) => a[0] - b[0]), /zigzag/],
  ["a mistyped end point", points.with(0, [1, 0.13]), /flares/],
  ["NaN", points.with(3, [NaN, 0]), /point 4/],
  ["two points", points.slice(0, 2), /not 2/],
])("%s is refused", (_, given, reason) => {
  expect(() => make(given)).toThrow(InputError);
  expect(() => make(given)).toThrow(reason);
});
