import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { MOST_AIRFOIL_BYTES, readAirfoil } from "../../src/io/airfoil/read.ts";
import { decodeText } from "../../src/io/text/text.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { meshSection } from "../../src/mesh/section/mesh-section.ts";
import { difference, encode, rows, selig } from "../geometry/shapes.ts";

const points = selig();
const body = rows(points);
const [upper, lower] = [body.slice(0, 41).reverse(), body.slice(40)];
const read = (lines, end = "\n") => readAirfoil(encode(lines.join(end)));
const plain = read(["Title", ...body]);
const text = ["Göttingen", ...body].join("\n");

test.each(
  Object.entries({
    "no title": body,
    "a numeric title": ["2412", ...body],
    "a title of two numbers": ["63 412", ...body],
    "several titles": ["A", "12 percent thick", "", "Re 3e6", ...body],
    "a count line": ["A", "81", ...body],
    "a count with words": ["A", " 81 Data Points", ...body],
    "an MSES box": ["A", "-2.0 3.0 -2.5 3.5", ...body],
    "a Tecplot header": ['TITLE = "A"', 'VARIABLES = "X", "Y"', "ZONE I=81, F=POINT", ...body],
    notes: ["A", ...body, "", "Thickness and camber:", "0.12 0.02", "2 more notes"],
    comments: ["# A", ...body.map((row) => `${row} ! point`)],
    Lednicer: ["A", "41. 41.", "", ...upper, "", ...lower],
    "Lednicer without blanks": ["A", "41.0 41.0", ...upper, ...lower],
    "Lednicer with wrong counts": ["A", "33 35", ...upper, ...lower],
    "a count before each surface": ["A", "41", ...upper, "41", ...lower],
    tabs: rows(points, "\t"),
    "commas and a header": ["x,y", ...rows(points, ",")],
    "commas and spaces": rows(points, ", "),
    "quotes and empty columns": body.map((row) => `"${row.replace(" ", '","')}",,`),
    "semicolons and decimal commas": rows(points, ";").map((row) => row.replaceAll(".", ",")),
    "tabs and decimal commas": rows(points, "\t").map((row) => row.replaceAll(".", ",")),
    "D exponents": body.map((row) =>
      row.replace(/\S+/g, (value) => Number(value).toExponential().replace("e", "D")),
    ),
    "fused Fortran columns": body.map((row) => row.replace(" -", "-")),
    "a typeset minus": body.map((row) => row.replace("-", "\u2212")),
    "a constant third column": body.map((row) => `${row} 0.0`),
    "a constant middle column": rows(points, " 2.5 "),
    "a column of labels": [
      "x,y,side",
      ...rows(points, ",").map((row, k) => `${row},${k < 41 ? "upper" : "lower"}`),
    ],
    "y before x, with headings": [
      "y,x",
      ...rows(
        points.map(([x, y]) => [y, x]),
        ",",
      ),
    ],
    "row numbers": body.map((row, k) => `${k + 1} ${row}`),
  }),
)("%s gives the same section, with no warning", (_, lines) => {
  const section = read(lines);
  expect(difference(section, plain)).toBeLessThan(1e-9);
  expect(section.warnings).toEqual([]);
});

test.each(
  Object.entries({
    "UTF-8 with a mark": encode(`\ufeff${text}`),
    "Latin-1": Buffer.from(text, "latin1"),
    "UTF-16 LE": Buffer.from(text, "utf16le"),
    "UTF-16 BE": Buffer.from(text, "utf16le").swap16(),
    "UTF-16 LE with a mark": Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16 BE with a mark": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    CRLF: encode(`${text.replaceAll("\n", "\r\n")}\r\n\x1a`),
    CR: encode(text.replaceAll("\n", "\r")),
  }),
)("%s gives the same name and section", (_, bytes) => {
  const section = readAirfoil(bytes);
  expect([section.name, difference(section, plain)]).toEqual(["Göttingen", 0]);
});

test("a first point of whole millimetres is not taken for a count line", () => {
  const section = read(rows(points.map(([x, y]) => [40 * x + 2, 40 * y + 38])));
  expect(section.trailingEdge[0]).toBeCloseTo(42, 9);
  expect(section.warnings.join()).toMatch(/chord is 40/);
});

test("parentheses and placeholders are read with a warning", () => {
  const open = rows(selig("0012", "open"));
  const printed = open.map((row, k) => (k % 80 === 0 ? row.replace(/ (.*)/, " ($1)") : row));
  const section = read(["A", "1.0000 ......", ...printed, "1.0000 0.0000"]);
  expect(difference(section, read(open))).toBeLessThan(1e-9);
  expect(section.warnings.join()).toMatch(/placeholder.*line 2.*parentheses.*line 3/);
});

test("a table of x and both ordinates is read with a warning", () => {
  const symmetric = selig("0012");
  const section = read(rows(symmetric.slice(40).map(([x, y]) => [x, -y, y])));
  expect(difference(section, read(rows(symmetric)))).toBeLessThan(1e-9);
  expect(section.warnings.join()).toMatch(/three columns/);
});

test("a title stays text, and a mistyped point is named by its line", () => {
  const section = read(["<script>$(x)</script>", ...body, "10000 0.0"]);
  expect(section.name).toBe("<script>$(x)</script>");
  expect(section.warnings.join()).toMatch(/Ignored line 83/);
});

test.each([
  ["an empty file", encode(" \n"), /empty/],
  ["prose", encode("Dear reader,\nno points here."), /no list of points/],
  ["a binary file", Uint8Array.from({ length: 200 }, (_, k) => k), /binary/],
  ["a letter in a number", encode(body.with(9, "0.88 O.02").join("\n")), /Line 10/],
  ["NaN", encode(body.with(9, "NaN 0.02").join("\n")), /Line 10/],
  ["accountants' negatives", encode(body.join("\n").replace(/-(\S+)/g, "($1)")), /minus sign/],
  ["a missing ordinate", encode(body.with(9, "0.88").join("\n")), /Line 10/],
  ["two MSES elements", encode([...body, "999.0 999.0", ...body].join("\n")), /second contour.*line 82/],
  ["too many bytes", new Uint8Array(MOST_AIRFOIL_BYTES + 1), /limit/],
  ["too many points", encode("0 0\n".repeat(100_001)), /100000 points/],
])("%s is refused", (_, bytes, reason) => {
  expect(() => readAirfoil(bytes)).toThrow(InputError);
  expect(() => readAirfoil(bytes)).toThrow(reason);
});

test("zeros are binary, not padding around nothing", () => {
  expect(() => decodeText(new Uint8Array(64))).toThrow(/binary/);
});

test("the most points allowed are read", () => {
  expect(difference(read(rows(selig("2412", "closed", 49_999), " ", 9)), plain)).toBeLessThan(3e-5);
});

test("the example sections read and mesh", () => {
  const folder = new URL("../../meshes/", import.meta.url);
  const files = readdirSync(folder).filter((file) => /^section-.*\.(dat|csv)$/.test(file));
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) {
    const section = readAirfoil(readFileSync(new URL(file, folder)));
    expect(
      meshQuality(meshSection(section, { topology: "c", cells: [128, 32], farfield: 50 }).mesh).badCells,
    ).toBe(0);
  }
});

/** Set FUZZ_RUNS and FUZZ_SEED for a longer search. */
const search = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

function meshesOrIsRefused(bytes) {
  try {
    const { mesh } = meshSection(readAirfoil(bytes), { topology: "o", cells: [64, 16], farfield: 20 });
    return mesh.points.every(Number.isFinite) && meshQuality(mesh).badCells === 0;
  } catch (error) {
    if (error instanceof InputError) return !/undefined/.test(error.message);
    throw error;
  }
}

test("any bytes give a section or an InputError", { timeout: 0 }, () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 300 }), meshesOrIsRefused), search);
});

test("any list of numbers gives a section or an InputError", { timeout: 0 }, () => {
  const value = fc.oneof(
    fc.integer({ min: -1, max: 4 }),
    fc.integer({ min: 0, max: 100 }).map((n) => n / 25),
  );
  const list = fc.array(fc.tuple(value, value), { minLength: 3, maxLength: 12 });
  fc.assert(
    fc.property(list, (given) => meshesOrIsRefused(encode(rows(given).join("\n")))),
    search,
  );
});

test("any damage to a good file gives a section or an InputError", { timeout: 0 }, () => {
  const good = rows(selig("4412", "open", 12), " ", 4).join("\n");
  const edit = fc.tuple(
    fc.nat(good.length),
    fc.nat(20),
    fc.constantFrom(..."0159-.,; \n(e", "", "1e999", "1 0\n", "0 0\n"),
  );
  const damage = (file, [at, cut, insert]) =>
    file.slice(0, at) + insert + file.slice(at + (cut > 15 ? 15 * (cut - 15) : cut % 2));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) =>
      meshesOrIsRefused(encode(edits.reduce(damage, good))),
    ),
    search,
  );
});
