import { expect, test, vi } from "vitest";
import { InputError } from "../../src/errors.ts";
import { readSectionFile } from "../../src/io/airfoil/formats.ts";
import { offSurface, outline } from "../geometry/shapes.ts";
import { apart, bytesOf, lower, points, readLines, upper } from "./support.ts";

type Groups = (string | number)[];

const at = (code: number, list: number[][]): Groups =>
  list.flatMap((point) => point.flatMap((value, axis) => [code + 10 * axis, value]));
const section = (name: string, groups: Groups): Groups => [0, "SECTION", 2, name, ...groups, 0, "ENDSEC"];
const read = (entities: Groups, blocks: Groups = []) =>
  readLines([999, "A comment", ...section("BLOCKS", blocks), ...section("ENTITIES", entities), 0, "EOF"]);
const light = (list: number[][], closed = 0): Groups => [
  0,
  "LWPOLYLINE",
  90,
  list.length,
  70,
  closed,
  ...at(10, list),
];
const line = (from: number[], to: number[]): Groups => [0, "LINE", ...at(10, [from]), ...at(11, [to])];
const heavy = (list: number[][]): Groups => [
  0,
  "POLYLINE",
  70,
  8,
  ...list.flatMap((point) => [0, "VERTEX", ...at(10, [point])]),
  0,
  "SEQEND",
];
const spline = (degree: number, knots: number[], controls: number[][], weights: number[] = []): Groups => [
  ...[0, "SPLINE", 71, degree],
  ...knots.flatMap((knot) => [40, knot]),
  ...weights.flatMap((weight) => [41, weight]),
  ...at(10, controls),
];
const FRAME = light(
  [
    [-1, -1],
    [2, -1],
    [2, 1],
    [-1, 1],
  ],
  1,
);

test.each(
  Object.entries({
    "a closed polyline": light(points.slice(0, -1), 1),
    "a polyline with vertex numbers": [
      0,
      "LWPOLYLINE",
      90,
      41,
      ...points.flatMap((point, k) => [...at(10, [point]), 91, k]),
    ],
    "a 3D polyline in the xz plane": heavy(points.map(([x, y]) => [x, 5, y])),
    "a mirrored polyline, seen from below": [
      ...light(points.map(([x, y]) => [-x, y])),
      ...at(210, [[0, 0, -1]]),
    ],
    "a spline by its fit points": [0, "SPLINE", 71, 3, ...at(11, points)],
    "lines in no order": points
      .slice(1)
      .map((point, k) => (k % 3 ? line(point, points[k]) : line(points[k], point)))
      .sort()
      .flat(),
    "loose points": points.flatMap((point) => [0, "POINT", ...at(10, [point])]),
    "decimal commas": light(points).map((group) => String(group).replace(".", ",")),
  }),
)("a DXF of %s gives the section, with no warning", async (_, entities) => {
  const drawn = await read(entities);
  expect(apart(drawn)).toBeLessThan(1e-9);
  expect(drawn.warnings).toEqual([]);
});

test("a rib's holes, chord line, frame and text are left out, and nothing is printed", async () => {
  const printed = [vi.spyOn(console, "log"), vi.spyOn(console, "warn"), vi.spyOn(console, "error")];
  const hole = [0, "CIRCLE", 10, 0.3, 20, 0.02, 40, 0.02];
  const notes = [0, "TEXT", 1, "Rib", 0, "HATCH", 1072, 1];
  const drawn = await read([
    ...FRAME,
    ...line([0, 0], [1, 0]),
    ...hole,
    ...light(upper),
    ...notes,
    ...light(lower),
  ]);
  expect(apart(drawn)).toBeLessThan(1e-9);
  expect(drawn.warnings.join()).toMatch(/Left out .* and 2 more/);
  for (const spy of printed) expect(spy).not.toHaveBeenCalled();
});

test("a block is scaled, turned and placed", async () => {
  const block = [0, "BLOCK", 2, "rib", 10, 1, 20, 0, ...light(points.map(([x, y]) => [-x, -y])), 0, "ENDBLK"];
  const drawn = await read([0, "INSERT", 2, "rib", 10, 3, 20, 0, 41, 2, 42, 2, 50, 180], block);
  expect(apart(drawn)).toBeLessThan(1e-9);
  expect(drawn.trailingEdge[0]).toBeCloseTo(7, 9);
});

test("splines are followed between their control points", async () => {
  // These cubics are x = t^2 and y = +-0.15 t (1 - t^2).
  const side = (sign: number): Groups =>
    spline(
      3,
      [0, 0, 0, 0, 1, 1, 1, 1],
      [
        [0, 0],
        [0, 0.05 * sign],
        [1 / 3, 0.1 * sign],
        [1, 0],
      ],
    );
  const exact = [0.001, 0.02, 0.3, 0.9].flatMap((x) =>
    [1, -1].map((sign) => [x, sign * 0.15 * Math.sqrt(x) * (1 - x)]),
  );
  expect(offSurface(await read([...side(1), ...side(-1)]), exact)).toBeLessThan(1e-5);
});

const SQUARE = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [1, 0],
];

test.each(
  Object.entries({
    "a rational spline": spline(
      2,
      [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
      SQUARE,
      SQUARE.map((_, k) => (k % 2 ? Math.SQRT1_2 : 1)),
    ),
    "two bulges": [0, "LWPOLYLINE", 90, 2, 70, 1, 10, 1, 20, 0, 42, 1, 10, -1, 20, 0, 42, 1],
    "two arcs": [0, 180].flatMap((from) => [0, "ARC", 10, 0, 20, 0, 40, 1, 50, from, 51, 180 - from]),
    "an ellipse": [0, "ELLIPSE", 10, 0, 20, 0, 11, 0, 21, 1, 40, 1, 41, 0, 42, 2 * Math.PI],
  }),
)("%s can draw a circle", async (_, entities) => {
  for (const [x, y] of outline(await read(entities), 50)) expect(Math.hypot(x, y)).toBeCloseTo(1, 4);
});

test.each([
  ["nothing but text", [0, "TEXT", 1, "Rib"], /no lines, arcs/],
  [
    "two sections",
    [...light(points), ...light(points.map(([x, y]) => [x, y + 1]))],
    /second contour starts at line/,
  ],
  ["surfaces that do not meet", [...light(upper), ...light(lower.slice(2, -2))], /do not join/],
  ["a word for a number", light(points).with(9, "NaN"), /Line 22 of the DXF should be a number/],
  ["a lost vertex", light(points).slice(0, -4), /40 of its 41 vertices/],
  ["a polyline with no end", [...heavy(points).slice(0, -2), ...line([0, 0], [1, 0])], /no SEQEND/],
  ["too few knots", spline(3, [0, 1], points), /knots or weights/],
])("a DXF of %s is refused", async (_, entities, reason) => {
  await expect(read(entities)).rejects.toThrow(InputError);
  await expect(read(entities)).rejects.toThrow(reason);
});

test("a DXF that is cut short, and a block that inserts itself, are refused", async () => {
  await expect(readSectionFile(bytesOf("polyline.dxf").subarray(0, 600))).rejects.toThrow(/cut short/);
  const insert = [0, "INSERT", 2, "a", 10, 0, 20, 0];
  await expect(read(insert, [0, "BLOCK", 2, "a", ...insert, 0, "ENDBLK"])).rejects.toThrow(/nest too deep/);
});

test("JavaFoil's XML keeps its name, and a bad point or a second element is refused", async () => {
  const xml = bytesOf("javafoil.xml").toString();
  expect((await readLines([xml])).name).toBe("Test");
  await expect(readLines([xml.replace("0.993903", "NaN")])).rejects.toThrow(
    'Point 2 of the XML has no number for x: "NaN"',
  );
  await expect(readLines([xml.replace(/<element>[^]*<\/element>/, "$&$&")])).rejects.toThrow(/2 contours/);
  await expect(readLines(['<?xml version="1.0"?><recipe/>'])).rejects.toThrow(/XML, of <recipe>/);
});
