import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { openCase } from "../../src/api/case-file.ts";
import { prepare } from "../../src/api/prepare.ts";
import { InputError } from "../../src/errors.ts";
import { caseSchema } from "../../src/io/case/schema.ts";
import { formatJson, MOST_JSON_BYTES, readJson } from "../../src/io/text/json.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { bytesOf } from "./support.ts";

const open = (shape, flags = {}) =>
  openCase({ shape: typeof shape === "string" ? bytesOf(shape) : shape, ...flags }, nodeEnvironment);

const PLAIN =
  '{\n"title": "Flügel", "shape": "naca2412",\n"mach": 0.7, "maxCycles": 50, "cells": [64, 16], "scheme": "jst", "vortex": false\n}';

test.each([
  ["plain", PLAIN],
  ["a byte-order mark", `\ufeff${PLAIN}`],
  ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(PLAIN, "utf16le").swap16()],
  ["Latin-1", Buffer.from(PLAIN, "latin1")],
  ["CRLF and blank lines", `\r\n${PLAIN.replaceAll("\n", "\r\n\r\n")}`],
  ["a Markdown fence", "```json\n" + PLAIN + "\n```\n"],
  ["no-break spaces", PLAIN.replaceAll(" ", "\u00a0")],
  ["comments and a trailing comma", `// cruise\n${PLAIN.replace("false", "false, /* off */")}`],
  ["capitals", PLAIN.replace('"mach', '"Mach').replace("maxCycles", "MAX_CYCLES").replace("jst", "JST")],
  [
    "the flags' spelling",
    PLAIN.replace("maxCycles", "max-cycles").replace('"vortex": false', '"no-vortex": true'),
  ],
  [
    "values as text",
    PLAIN.replace("0.7", '" 0.7"').replace("[64, 16]", '"64X16"').replace("false", '"False"'),
  ],
  ["null for a default", PLAIN.replace("{", '{ "reynolds": null,')],
])("a case reads the same with %s", async (_, file) => {
  const { title, shape, options } = await open(file);
  expect({ title, shape, options }).toEqual({
    title: "Flügel",
    shape: "naca2412",
    options: { mach: 0.7, maxCycles: 50, cells: [64, 16], scheme: "jst", vortex: false },
  });
});

test.each([
  ['{ "shape": "naca0012", "mahc": 1 }', /no key "mahc". Did you mean "mach"/],
  ['{ "shpae": "naca0012", "mach": 1 }', /Did you mean "shape"/],
  ['{ "mach": 0.5 }', /needs a "shape"/],
  ['{ "shape": "naca0012", "mach": 0.5, "mach": 0.6 }', /"mach" is given twice/],
  ['{ "shape": "naca0012", "mach": 0.5, "MACH": 0.6 }', /"mach" is given twice/],
  ['{ "shape": "naca0012", "vortex": true, "noVortex": true }', /"vortex" is given twice/],
  ['{ "shape": "naca0012",\n"mach": 0,5 }', /Line 2, column 11/],
  ["{ 'shape': 'naca0012' }", /Line 1, column 3/],
  ['{ "shape": "naca0012"', /end of the file/],
  ['{ "shape": "naca0012", "mach": { "toString": 1 } }', /mach must be a number/],
  ['{ "shape": "naca0012", "version": 2, "novelty": 1 }', /newer Sonicline/],
  ['{ "shape": "a", "files": { "a": "{ \\"shape\\": \\"a\\" }" } }', /cannot be another case/],
  [`{ "shape": ${"[".repeat(1e6)}`, /nests more than 32/],
  [`{ "shape": "naca0012" }${" ".repeat(MOST_JSON_BYTES)}`, /at most 16 MiB/],
])("bad case %# is refused with its cause", async (text, message) => {
  await expect(open(text)).rejects.toThrow(InputError);
  await expect(open(text)).rejects.toThrow(message);
});

test("the caller's options override the file's, and an angle overrides a target lift", async () => {
  const file = '{ "shape": "naca0012", "mach": 0.7, "cl": 0.4 }';
  expect((await open(file, { mach: "0.6" })).options).toEqual({ mach: 0.6, cl: 0.4 });
  expect((await open(file, { alpha: 1 })).options).toEqual({ mach: 0.7, alpha: 1 });
});

test("a case may hold a wing, whose airfoil is one of its files", async () => {
  const sections = [0, 2].map((y) => ({ airfoil: "own.dat", leadingEdge: [0, y, 0], chord: 1 }));
  const files = { "own.dat": readFileSync("meshes/section-naca2412-blunt.dat", "utf8") };
  const { shape } = await prepare(
    { shape: bytesOf(JSON.stringify({ shape: { sections }, files })) },
    nodeEnvironment,
  );
  expect(shape.wing.halfSpan).toBeCloseTo(2);
});

test("the published schema is current; if not, run node scripts/write-schema.mjs", () => {
  expect(JSON.parse(readFileSync("docs/case.schema.json", "utf8"))).toEqual(caseSchema());
});

test("the example cases meet the schema and open, and a misspelt key does not meet it", async () => {
  const schema = z.fromJSONSchema(caseSchema());
  const paths = readdirSync("meshes")
    .filter((name) => name.startsWith("case-"))
    .map((name) => `meshes/${name}`);
  for (const path of [...paths, "tests/fixtures/v1/case.json"]) {
    const json = JSON.parse(readFileSync(path, "utf8"));
    expect(schema.safeParse(json).error, path).toBeUndefined();
    expect((await prepare({ shape: path }, nodeEnvironment)).options.mach).toBe(json.mach);
  }
  expect(
    schema.safeParse({ shape: JSON.parse(readFileSync("meshes/wing-transport.json", "utf8")) }).success,
  ).toBe(true);
  expect(schema.safeParse({ shape: "naca0012", mahc: 1 }).success).toBe(false);
});

test("any JSON that we write reads back as JSON.parse reads it", () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 6, stringUnit: "grapheme" }), (value) => {
    expect(readJson(bytesOf(formatJson({ value })))).toEqual(JSON.parse(JSON.stringify({ value })));
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
  const spaced = { text: `${"x".repeat(5000)}\u00a0`, next: "\u00a0" };
  expect(readJson(bytesOf(formatJson(spaced)))).toEqual(spaced);
});
