import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openCase } from "../../src/api/case-file.ts";
import { planPolar } from "../../src/api/polar-plan.ts";
import { withWingStations } from "../../src/app/files/columns.ts";
import { kindOf } from "../../src/app/files/kinds.ts";
import { readCpFile, zoneFor } from "../../src/app/plots/cp-file.ts";
import { caseOf, shapeItem } from "../../src/app/project/items.ts";
import { pointKey } from "../../src/app/project/keys.ts";
import { merge } from "../../src/app/project/merge.ts";
import { traceStreamlines } from "../../src/app/render/streamlines.ts";
import { readPolarTables } from "../../src/io/polar/table.ts";
import { readProject, readZip, writeProject } from "../../src/io/project/file.ts";
import { linePlot } from "../../src/io/report/line-plot.ts";
import { settingsTable } from "../../src/io/report/page.ts";
import { flowPictures } from "../../src/io/report/pictures.ts";
import { builtInSection } from "../../src/geometry/built-in.ts";
import { meshSection } from "../../src/mesh/section/mesh-section.ts";

const bytesOf = (text) => new TextEncoder().encode(text);
const open = (bytes) => readProject("p.zip", readZip("p.zip", bytes));
const FIXTURE = new Uint8Array(readFileSync("tests/fixtures/v1/project.zip"));

function edited(edit) {
  const entries = unzipSync(FIXTURE);
  const json = JSON.parse(Buffer.from(entries["project.json"]));
  edit(json, entries);
  return zipSync({ ...entries, "project.json": bytesOf(JSON.stringify(json)) });
}

test("a version 1 project opens with every kind of item, and is written back whole", () => {
  const project = open(FIXTURE);
  expect(new Set(project.items.map(({ kind }) => kind))).toEqual(new Set(["polar", "run", "shape", "data"]));
  expect(project.items.find(({ files }) => files).files[0].bytes).toEqual(
    new Uint8Array(readFileSync("tests/fixtures/v1/mesh.xyz")),
  );
  expect(open(writeProject(project))).toEqual(project);
});

test("the keys of version 1 are still those of its cases", () => {
  const project = open(FIXTURE);
  const runs = project.items.filter(({ kind, spec }) => kind === "run" && spec.shape !== "mesh.xyz");
  expect(runs.map((run) => pointKey(caseOf(project, run)))).toEqual(runs.map(({ keys }) => keys[0]));
  expect(runs).toHaveLength(3);
});

test.each([
  ["a later version", edited((json) => (json.version = 2)), /not of version 1. A newer Sonicline/],
  [
    "a point without its history",
    edited((json) => delete json.points[0].result.history),
    /damaged, at points.0.result.history/,
  ],
  [
    "a missing mesh",
    edited((_, entries) => Object.keys(entries).forEach((name) => delete entries[name])),
    /lacks meshes/,
  ],
  ["half a file", FIXTURE.subarray(0, 5000), /not a whole zip/],
])("a project with %s is refused", (_, bytes, reason) => {
  expect(() => open(bytes)).toThrow(reason);
});

test("an imported run keeps its own mesh when the user has another of the same name", () => {
  const shelf = {
    project: { items: [], points: new Map() },
    put: (items) => (shelf.project = { ...shelf.project, items: [...shelf.project.items, ...items] }),
  };
  const files = [{ name: "mesh.xyz", bytes: bytesOf("another") }];
  shelf.put([shapeItem(shelf.project, { name: "mesh.xyz", shape: "mesh.xyz", dimension: 2, files })]);
  merge(shelf, open(FIXTURE));
  const { items } = shelf.project;
  expect(items.filter(({ files }) => files).map(({ shape }) => shape)).toEqual(["mesh.xyz", "mesh (2).xyz"]);
  expect(items.find(({ name }) => name.startsWith("mesh.xyz,")).spec.shape).toBe("mesh (2).xyz");
});

test("a point's key follows what decides its answer, and not its spelling", () => {
  const key = (options, shape = "naca0012", circumstances = "") =>
    pointKey({ shape, options }, circumstances);
  expect(key({ cells: "64X16", mach: "0.50", alpha: "0" })).toBe(key({ cells: "64x16" }));
  const others = [
    {},
    { alpha: "1e-9" },
    { cl: "0" },
    { edition: "1" },
    { spatialOrder: "2" },
    { flap: "0.7,0" },
  ];
  const keys = [
    ...others.map((options) => key(options)),
    key({}, "naca0013"),
    key({}, "naca0012", "hardware"),
  ];
  expect(new Set(keys).size).toBe(keys.length);
});

const XFOIL = `
       XFOIL         Version 6.99
 Calculated polar for: NACA 2412
 1 1 Reynolds number fixed          Mach number fixed
 Mach =   0.000     Re =     1.000 e 6     Ncrit =   9.000
  alpha     CL        CD       CDp       Cm    Top Xtr Bot Xtr
 ------- -------- --------- --------- -------- ------- -------
   2.000   0.4500   0.00580   0.00100  -0.0480  0.5260  0.9680
`;

test.each([
  ["XFOIL's and XFLR5's layout", XFOIL, { cm: -0.048 }],
  [
    "our CSV, less a failed point",
    "mach,reynolds,alpha,cl,cd,status\n0.3,,2,0.45,0.0058,converged\n0.3,,20,1,1,not-converged",
    { mach: 0.3 },
  ],
  ["Tecplot's", '# Re=6 million\nvariables="alpha, deg","cl","cd"\nzone, t="80 grit"\n2 .45 .0058', {}],
  ["decimal commas and units", "AoA (deg);C_D;C_L\r\n2;0,0058;0,45\r\n", {}],
  ["a heading in a comment", "# alpha [deg]  CL  CD\n  2  0.45  0.0058\n", {}],
])("a polar may have %s", (_, text, more) => {
  expect(kindOf({ name: "", bytes: bytesOf(text) })).toBe("polar");
  expect(readPolarTables("p", text).map(({ rows }) => rows)).toEqual([
    [{ alpha: 2, cl: 0.45, cd: 0.0058, ...more }],
  ]);
});

const CIRCLE = Array.from(
  { length: 21 },
  (_, n) => `${(1 + Math.cos(0.1 * Math.PI * n)) / 2} ${Math.sin(0.1 * Math.PI * n) / 2}`,
);

test.each([
  ["cp", "x,y,cp\n0,0,0.1\n1,0,0.2\n"],
  ["cp", "0 0.8\n0.4 -0.3\n1 0.1\n"],
  ["shape", CIRCLE.join("\n")],
  ["shape", "CP-100-050-GN cambered\n1 0\n0.5 0.1\n0 0\n0.5 0.05\n1 0\n"],
  ["shape", "100 0\n50 6\n0 0\n50 -6\n100 0\n"],
  ["shape", "case,mach,alpha,cn,cd\n1,0.6,2,0.5,0.01\n2,0.7,3,0.7,0.02\n"],
  ["columns", "station,width,chord,cl,load\n0.1,0.2,1,0.3,0.3\n"],
  ["benchmark", '{\n "generator": "Sonicline",\n "measurements": [] }'],
])("file %# goes to the reader of its kind, %s", (kind, text) => {
  expect(kindOf({ name: "", bytes: bytesOf(text) })).toBe(kind);
});

test("a wing's surface file is parted into its stations", () => {
  const faces = [0.5, 2].flatMap((y) => Array.from({ length: 9 }, (_, n) => `${y + n / 4},${y},0,${-y}`));
  const file = readCpFile({ name: "", bytes: bytesOf(withWingStations(["x,y,z,cp", ...faces].join("\n"))) });
  expect(file.zones.map(({ station }) => station)).toEqual([0.167, 0.667]);
  expect(zoneFor(file, 0, 0.66).runs).toEqual([
    { x: faces.slice(9).map((_, n) => n / 8), cp: Array(9).fill(-2) },
  ]);
});

test("a case file's sweep is a polar's unless a flag overrides it, and one solve takes its own point", async () => {
  const text = JSON.stringify({ shape: "naca0012", alpha: 3, sweep: { mach: "0.6:0.7:0.1", alpha: [1, 3] } });
  const shape = { name: "c.json", bytes: bytesOf(text) };
  const flows = async (flags) =>
    (await planPolar({ shape, ...flags }, {})).points.map(({ mach, alpha }) => `${mach} ${alpha}`);
  expect(await flows({})).toEqual(["0.6 1", "0.6 3", "0.7 1", "0.7 3"]);
  expect(await flows({ alpha: 5 })).toEqual(["0.6 5", "0.7 5"]);
  expect((await openCase({ shape }, {})).options).toEqual({ mach: 0.6, alpha: 3 });
  await expect(
    openCase({ shape: bytesOf('{ "shape": "naca0012", "sweep": { "cells": "1:2:1" } }') }, {}),
  ).rejects.toThrow(/no key "cells"/);
});

test("the streamlines of a vortex are circles, and fill the picture", () => {
  const round = (x, y) => {
    const radius = Math.hypot(x - 100, y - 100);
    return radius > 5 && radius < 95 ? [(100 - y) / radius, (x - 100) / radius, 0] : undefined;
  };
  const radii = traceStreamlines(round, 200, 200).map((line) =>
    line.map(([x, y]) => Math.hypot(x - 100, y - 100)),
  );
  for (const along of radii) expect(Math.max(...along) - Math.min(...along)).toBeLessThan(0.05);
  const sorted = [5, ...radii.map(([radius]) => radius).sort((a, b) => a - b), 95];
  expect(Math.max(...sorted.slice(1).map((radius, n) => radius - sorted[n]))).toBeLessThan(30);
});

test("a report's legend stands below its curves, and its settings are short and have no folder", () => {
  const plot = linePlot({ caption: "", xLabel: "x", series: [{ x: [0, 1], y: [0, 1], label: "rising" }] });
  const heightOf = (words) => Number(new RegExp(`y="([\\d.]+)"[^>]*>${words}<`).exec(plot)[1]);
  expect(heightOf("rising")).toBeGreaterThan(heightOf("x"));
  const table = settingsTable([
    { shape: "/home/someone/a.dat", refChord: 1.0000000123456789, momentRef: [0.25, -1.23456789e-17] },
  ]);
  expect(table.match(/(?<=<td>)[^<]*(?=<\/td><\/tr>)/g)).toEqual(["a.dat", "1", "0.25,0"]);
});

test("a report's picture holds the whole of a tall supersonic pocket", () => {
  const { mesh } = meshSection(builtInSection("naca0012"), { topology: "o", cells: [64, 24], farfield: 20 });
  // Sonic on an ellipse that reaches two chords up.
  const states = Array.from({ length: mesh.points.length / 3 }, (_, node) => {
    const [x, y] = mesh.points.subarray(3 * node);
    return [0, Math.max(0.5, 1.4 - 0.4 * Math.hypot((x - 0.5) / 0.6, (y - 1.1) / 0.9)), 0, 0, 0];
  });
  const [picture] = flowPictures({ mesh, mach: 0.8 }, Float64Array.from(states.flat()));
  const heights = /class="level" d="M([^"]*)"/
    .exec(picture)[1]
    .split(" ")
    .filter((_, n) => n % 2 === 1)
    .map(Number);
  expect([Math.min(...heights) > 0, Math.max(...heights) - Math.min(...heights) > 200]).toEqual([true, true]);
});
