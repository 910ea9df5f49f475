import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { builtInSection } from "../../src/geometry/built-in.ts";
import { readSectionFile } from "../../src/io/airfoil/formats.ts";
import { looksLikePlot3d } from "../../src/io/plot3d/grid.ts";
import { encode, nacaThickness, rows } from "../geometry/shapes.ts";
import { apart, bytesOf, lower, points, readLines, upper } from "./support.ts";

const csv = (table: number[][]): string[] => rows(table, ",");
const each = (map: (x: number, y: number, k: number) => number[]): string[] =>
  csv(points.map(([x, y], k) => map(x, y, k)));
const numbered = (curves: number[][][]): string[] =>
  curves.flatMap((curve, group) => rows(curve).map((row, k) => `${group + 1} ${k + 1} ${row} 0`));
const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];

test.each(
  Object.entries({
    "the xz plane": each((x, y) => [x, 3, y]),
    "the yz plane": each((x, y) => [3, x, y]),
    "the chord along z": each((x, y) => [0, y, x]),
    "the chord along -z": each((x, y) => [0, y, -x]),
    "the chord along y, with x up": each((x, y) => [y, x, 0]),
    "a plane with dihedral": each((x, y) => [x, 2 - sin * y, cos * y]),
    "a swept plane": each((x, y) => [cos * x, sin * x, y]),
    "noise in the last digit of z": each((x, y, k) => [x, y, 1e-6 * (k % 2)]),
    "headings in another order": ["z [m],y [m],x [m]", ...each((x, y) => [0, y, x])],
    "numbered rows under headings": ["No.,X (mm),Y (mm)", ...each((x, y, k) => [10 * k, x, y])],
    "a data frame's index": [",x,y", ...each((x, y, k) => [k, x, y])],
    "pressures beside the points": ["# x y Cp", ...each((x, y, k) => [x, y, Math.cos(k)])],
    "a scaled copy with no headings": each((x, y) => [x, y, 250 * x + 10, 250 * y]),
    "each column beside its scaled copy": [
      "x/c,x (mm),y/c,y (mm)",
      ...each((x, y) => [x, 90 * x, y, 90 * y]),
    ],
    "scaled copies in no order": ["y (mm),x (mm),y/c,x/c", ...each((x, y) => [90 * y, 90 * x, y, x])],
    "columns of words and empty ones": ["x,kind,y,z", ...rows(points, ",skin,").map((row) => `${row},`)],
    "full-width digits": rows(points).with(0, "１．０ ０．０"),
    "x and y in different units": ["x (m),y (mm)", ...each((x, y) => [x, 1000 * y])],
    "y as a share of x's chord": ["x [mm],y/c", ...each((x, y) => [250 * x, y])],
    "point numbers in other steps": each((x, y, k) => [100 + 2 * k, x, y, 0]),
    "point numbers last": each((x, y, k) => [x, y, k + 1]),
    "point names first": each((x, y) => [x, y, 0]).map((row, k) => `P${k},${row}`),
    "Rhino's braces": each((x, y) => [x, y, 0]).map((row) => `{${row}}`),
    "AutoCAD's listing": points.map(([x, y]) => `  at point  X= ${x}  Y= ${y}  Z= 0.0000`),
    "a twisted copy": ["x/c,y/c,x,y", ...each((x, y) => [x, y, cos * x + sin * y, cos * y - sin * x])],
    "each surface with its own stations": [
      "xu,xl,yu,yl",
      ...csv(upper.map(([x, y], k) => [x, lower[k][0], y, lower[k][1]])),
    ],
    "a lower surface that is positive downwards": [
      "x,y_upper,x,minus_y_lower",
      ...csv(upper.map(([x, y], k) => [x, y, lower[k][0], -lower[k][1]])),
    ],
    "inches after a space": rows(points, " in\t").map((row) => `${row} in`),
    "percent signs": rows(
      points.map(([x, y]) => [100 * x, 100 * y]),
      "% ",
    ).map((row) => `${row}%`),
    "three groups in any order and sense": numbered([upper.slice(0, 9), lower, upper.slice(8).reverse()]),
    "a mean line before the surface": ["Camber line", "0 0", "0.5 0.02", "1 0", "Surface", ...rows(points)],
    "AeroDyn's coordinates above its tables": [
      "42 NumCoords",
      "0.25 0",
      ...rows(points),
      "1 NumTabs",
      "-5 -0.3",
      "0 0.2",
      "5 0.7",
    ],
    "OpenVSP's two surfaces": [
      "GEOM AIRFOIL FILE",
      "A",
      "0\tSym Flag (0 - No, 1 - Yes)",
      "21\tNum Pnts Upper",
      "21\tNum Pnts Lower",
      ...rows(upper),
      "",
      ...rows(lower),
    ],
  }),
)("%s gives the section", async (_, lines) => {
  expect(looksLikePlot3d(encode(lines.join("\n")))).toBe(false);
  expect(apart(await readLines(lines))).toBeLessThan(2e-5);
});

test("a choice of axes or of plane is reported", async () => {
  expect((await readLines(each((x, y) => [0, y, -x]))).warnings.join()).toMatch(
    /chord lies along -z.*\+y up/,
  );
  expect((await readSectionFile(bytesOf("cad-dihedral-plane.csv"))).warnings.join()).toMatch(
    /plane 5.0 degrees/,
  );
});

const stations = upper.map((_, k) => Math.sin((Math.PI * k) / 40) ** 2);
const half = (x: number): number => 0.12 * nacaThickness(x);
const camber = (x: number): number => 0.02 * (1 - ((x - 0.4) / (x < 0.4 ? 0.4 : 0.6)) ** 2);

test.each([
  ["x/c;thickness;camber", "naca2412", (x) => [x, 2 * half(x), camber(x)]],
  ["x yc yt", "naca2412", (x) => [x, camber(x), half(x)]],
  [
    "Station (%),Mean line (%),Half thickness (%)",
    "naca2412",
    (x) => [100 * x, 100 * camber(x), 100 * half(x)],
  ],
  [
    "x/c,mean camber line (%),thickness distribution (%)",
    "naca2412",
    (x) => [x, 100 * camber(x), 200 * half(x)],
  ],
  ["x;Wölbung;Dicke", "naca2412", (x) => [x, camber(x), 2 * half(x)]],
  ["x,t/c", "naca0012", (x) => [x, 2 * half(x)]],
  ["x,t/2", "naca0012", (x) => [x, half(x)]],
])("a table headed %s is %s", async (heading, name, row) => {
  const section = await readLines([heading, ...csv(stations.map(row))]);
  expect(apart(section, builtInSection(name))).toBeLessThan(3e-4);
  expect(section.warnings.join()).toMatch(/Read ".*" as .* thickness/);
});

test("OpenVSP's flag mirrors the upper surface", async () => {
  const section = await readSectionFile(bytesOf("openvsp-symmetric-flag.af"));
  expect(apart(section, builtInSection("naca0012"))).toBeLessThan(1e-4);
});

const table = ["x,y", ...csv(points)];

test.each([
  "NaN,0",
  "1.0,nan",
  "#REF!,#REF!",
  "1.0,#DIV/0!",
  "#N/A,0",
  "#WERT!;0",
  "1.0,",
  ",0.0",
  "1.0,O.0",
  "-Inf,0",
  "about 1.0,0.0",
])("the row %s is refused by its line, wherever it stands", async (row) => {
  for (const index of [1, 20, table.length - 1])
    await expect(readLines(table.with(index, row))).rejects.toThrow(`Line ${index + 1} `);
});

test.each([
  ["points in no plane", each((x, y) => [x, y, x * x]), /not lie in one plane/],
  ["pressures", ["x/c,Cp", ...csv(points)], /gives "cp", and no shape/],
  ["a mean line alone", ["x,camber", ...csv(upper)], /gives "camber", and no shape/],
  [
    "mixed units",
    rows(points, "mm ").map((row, k) => row + (k === 7 ? "in" : "mm")),
    /Line 8 .* in among others in mm/,
  ],
  ["three columns whose first cell is empty", each((x, y) => [x, 2, y]).with(0, ",2.0,0.0"), /Line 1 /],
  [
    "columns that we do not know",
    ["x,sag,girth", ...csv(stations.map((x) => [x, camber(x), half(x)]))],
    /gives "sag", and no shape/,
  ],
  [
    "bracketed negatives beside round-off",
    rows(points).map((row) => `${row.replace(/-(\S+)/, "($1)")} -1e-17`),
    /minus sign/,
  ],
  ["a wrong AeroDyn count", ["41 NumCoords", "0.25 0", ...rows(points)], /NumCoords on line 1 is 41, but 42/],
])("a table of %s is refused", async (_, lines, reason) => {
  await expect(readLines(lines)).rejects.toThrow(InputError);
  await expect(readLines(lines)).rejects.toThrow(reason);
});

test.each([
  ["ISO-10303-21;\nHEADER;", /STEP model.*DXF/],
  [`${"".padEnd(72)}S      1\n`, /IGES/],
  ["solid wing\n facet normal 0 0 1\n", /STL/],
  ["\0".repeat(80) + "\x01\0\0\0" + "\0".repeat(50), /STL/],
  ['(0 "Fluent")\n(2 2)\n', /Fluent mesh.*Plot3D/],
  ["# vtk DataFile Version 3.0\n", /VTK/],
  ['<?xml version="1.0"?>\n<VTKFile type="StructuredGrid">', /VTK/],
  ["<!DOCTYPE html>\n<html>", /web page/],
  ["PK\x03\x04....xl/workbook.xml", /spreadsheet.*CSV/],
  ["AC1027\0\0", /DWG/],
  ["%PDF-1.7\n", /PDF/],
  ["XFOIL\n\n  alpha   CL   CD   CDp\n 0 0.2 0.006 0.001\n", /a polar/],
])("a file that starts %j is refused by its format's name", async (start, reason) => {
  await expect(readSectionFile(Buffer.from(start, "latin1"))).rejects.toThrow(reason);
});
