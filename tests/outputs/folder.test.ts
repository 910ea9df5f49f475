import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openCase } from "../../src/api/case-file.ts";
import { OUTPUT_NAMES, outputFiles } from "../../src/api/outputs.ts";
import { readPlot3d } from "../../src/io/plot3d/grid.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { OutFolder } from "../../src/node/out-folder.ts";
import { bytesOf, contents, readCsv, scratch, SMALL, solve } from "../api/support.ts";

const AIRFOIL = "meshes/section-naca2412-blunt.dat";

test("the folder holds the result, in every format", async () => {
  const out = join(scratch(), "new/run");
  const { surface, ...result } = await solve({ ...SMALL, out });
  const files = contents(out);
  expect(Object.keys(files).sort().join(" ")).toBe(
    "case.json checkpoint.bin flow.q flow.vts flow.xyz history.csv report.html result.json surface.csv surface.tec",
  );
  expect(JSON.parse(files["result.json"])).toMatchObject({
    format: "sonicline-result",
    version: 1,
    ...result,
  });
  expect(readCsv(files["surface.csv"])).toEqual(surface);
  expect(readCsv(files["history.csv"]).cl).toEqual(result.history.map(({ cl }) => cl));
  expect(files["surface.tec"]).toContain("I=64, J=1,");
  expect(readPlot3d(readFileSync(join(out, "flow.xyz"))).cells).toEqual([64, 16, 1]);
  const report = files["report.html"];
  expect(report).toContain(result.cl.toFixed(5));
  for (const name of Object.keys(result.options)) expect(report).toContain(`<td>${name}</td>`);
  for (const caption of ["Mach number", "Pressure coefficient", "Density residual"])
    expect(report).toContain(`<figcaption>${caption}`);
  expect(report).not.toMatch(/<script|<link|src=|href=|url\(|NaN/);
});

const SHAPES = {
  "an airfoil file": (input) => {
    writeFileSync(join(input, "a.dat"), Buffer.from(`\ufeff${readFileSync(AIRFOIL, "utf8")}`, "utf16le"));
    return { shape: join(input, "a.dat"), cl: 0.5 };
  },
  "a viscous case": () => ({ reynolds: 1e6, transition: 0.05, cells: "64x24", refChord: 2 }),
  "a mesh": (input) => {
    copyFileSync("tests/fixtures/v1/mesh.xyz", join(input, "m.xyz"));
    return { shape: join(input, "m.xyz"), cells: undefined };
  },
  "a case that names a wing that names an airfoil": (input) => {
    mkdirSync(join(input, "wing/foils"), { recursive: true });
    copyFileSync(AIRFOIL, join(input, "wing/foils/tip.dat"));
    const sections = ["naca0012", "foils\\tip.dat"].map((airfoil, n) => ({
      airfoil,
      leadingEdge: [0, 2 * n, 0],
      chord: 1,
    }));
    writeFileSync(join(input, "wing/wing.json"), JSON.stringify({ sections }));
    writeFileSync(join(input, "study.json"), JSON.stringify({ shape: "wing/wing.json" }));
    return { shape: join(input, "study.json"), cells: "48x8x12" };
  },
};

test.each(Object.keys(SHAPES))(
  "the run of %s is reproduced from elsewhere, without its input",
  async (name) => {
    const [input, out, moved] = [scratch(), join(scratch(), "out"), join(scratch(), "moved")];
    const first = await solve({ ...SMALL, maxCycles: 2, ...SHAPES[name](input), out });
    rmSync(input, { recursive: true });
    renameSync(out, moved);
    for (const file of ["case.json", "result.json"])
      expect((await solve({ shape: join(moved, file) })).history).toEqual(first.history);
    const files = contents(moved);
    expect(Object.keys(readCsv(files["surface.csv"]))).toEqual(Object.keys(first.surface));
    expect(files["report.html"]).not.toContain("NaN");
    if (!first.cuts) return;
    expect(readCsv(files["cuts.csv"]).cp).toEqual(first.cuts.flatMap(({ cp }) => cp));
    expect(readCsv(files["span-loading.csv"]).cl).toEqual(first.spanLoading.map(({ cl }) => cl));
    expect(files["report.html"]).toMatch(/Cp on the upper surface.*Span loading/s);
  },
);

test("bad input leaves earlier results as they were, and makes no folder", async () => {
  const out = scratch();
  await solve({ ...SMALL, out });
  const before = contents(out);
  for (const bad of [{ mach: 0 }, { shape: "missing.dat" }, { mach: 0.7, resume: true }]) {
    await expect(solve({ ...SMALL, ...bad, out })).rejects.toThrow();
    expect(contents(out)).toEqual(before);
  }
  await expect(solve({ ...SMALL, shape: "missing.dat", out: join(out, "a/b") })).rejects.toThrow(
    /missing.dat/,
  );
  expect(existsSync(join(out, "a"))).toBe(false);
});

test.each(["file", "file/run", "blocked"])(
  "the unwritable folder %s is found before the solve",
  async (name) => {
    const [folder, progress] = [scratch(), []];
    writeFileSync(join(folder, "file"), "");
    mkdirSync(join(folder, "blocked/flow.vts"), { recursive: true });
    const solving = solve({ ...SMALL, out: join(folder, name) }, { onProgress: (at) => progress.push(at) });
    await expect(solving).rejects.toThrow(/cannot be written: not a directory|is a folder/);
    expect(progress).toEqual([]);
  },
);

test("resuming without a checkpoint starts afresh, with a warning", async () => {
  const result = await solve({ ...SMALL, out: scratch(), resume: true });
  expect(result).toMatchObject({ status: "converged", warnings: [expect.stringMatching(/starts afresh/)] });
});

test("a user's own case.json is never replaced", async () => {
  const [out, text] = [scratch(), JSON.stringify(SMALL)];
  writeFileSync(join(out, "case.json"), text);
  expect((await solve({ shape: join(out, "case.json"), out })).warnings.join()).toMatch(
    /case.json .* is kept/,
  );
  expect(contents(out)["case.json"]).toBe(text);
});

test("a diverged run takes away the flow files of the run before it", async () => {
  const out = scratch();
  const sound = await solve({ ...SMALL, out });
  const forces = { cl: null, cd: null, cm: null, cdPressure: null, cdFriction: null };
  const result = { ...sound, ...forces, status: "diverged", cycles: 0, history: [], surface: undefined };
  await (
    await OutFolder.open(out, OUTPUT_NAMES, "checkpoint.bin")
  ).writeResults(outputFiles({ source: await openCase(SMALL, nodeEnvironment), result }), []);
  const files = contents(out);
  expect(Object.keys(files).sort().join(" ")).toBe(
    "case.json checkpoint.bin history.csv report.html result.json",
  );
  expect(JSON.parse(files["result.json"]).cl).toBeNull();
  expect(files["report.html"]).toContain("Diverged after");
});

test("a hostile title stays text in every file", async () => {
  const title = '=1+1 <script>alert("x")</script> $(x)\n]]>';
  const out = scratch();
  const airfoil = readFileSync(AIRFOIL, "utf8").replace(/.*/, () => title.split("\n")[0]);
  await solve({
    ...SMALL,
    shape: bytesOf(JSON.stringify({ title, shape: title, files: { [title]: airfoil } })),
    out,
  });
  const files = contents(out);
  expect(files["report.html"]).not.toContain("<script");
  expect(files["report.html"]).toContain("<h1>=1+1 &#60;script&#62;alert(&#34;x&#34;)");
  for (const name of ["history.csv", "surface.csv", "flow.vts"])
    expect(files[name]).not.toMatch(/=1\+1|script/);
  expect(files["surface.tec"]).toMatch(/^TITLE = "[^"\n]*"\nVARIABLES/);
  expect(JSON.parse(files["case.json"]).title).toBe(title);
});
