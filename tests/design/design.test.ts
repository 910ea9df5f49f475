import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startCli } from "../../validate/cli.ts";
import { contents, design, InputError, readCsv, scratch, solve } from "../api/support.ts";

const FLOW = { mach: 0.78, cl: 0.3, cells: "32x8", backend: "cpu" };
const CASE = { shape: "naca0012", ...FLOW, variables: 6, maxIterations: 3 };
const flags = (options) =>
  Object.entries(options).map(([name, value]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}=${value}`);

test("the command writes a better section within its limits, which solves to what it reports", async () => {
  const out = join(scratch(), "better");
  const { shape, ...options } = CASE;
  const { status, stdout, stderr } = await startCli([
    "design",
    shape,
    ...flags({ ...options, minCm: -0.03, minThickness: 0.121, out }),
    "--json",
  ]).exit;
  const found = JSON.parse(stdout);
  expect([status, found.status, found.iterations]).toEqual([1, "not-converged", 3]);
  expect(stderr).toMatch(/Iteration 3 on 32x8: CD [^]*reached its limit of 3 iterations/);
  expect(found.optimum.cd).toBeLessThan(0.95 * found.baseline.cd);
  expect(found.limits.map(({ name, met }) => met && name)).toEqual([
    "minCm",
    "minArea",
    "minThickness",
    "minLocalThickness",
    "convexity",
  ]);

  const again = await solve({ ...FLOW, shape: join(out, "section.dat") });
  expect(again.cd).toBeCloseTo(found.optimum.cd, 4);
  expect(again.geometry.thickness).toBeGreaterThan(0.121);
  expect(again.geometry.area).toBeGreaterThan(found.baseline.geometry.area);
  const files = contents(out);
  expect(Object.keys(files).sort()).toEqual([
    "checkpoint.json",
    "design.json",
    "history.csv",
    "report.html",
    "section.dat",
  ]);
  expect(readCsv(files["history.csv"]).iteration).toEqual([0, 1, 2, 3]);
  for (const caption of ["Shape", "Pressure coefficient", "Drag, in counts", "Drag off the design point"])
    expect(files["report.html"]).toContain(`<figcaption>${caption}`);
});

test("a design that was stopped has left its best shape, and goes on from there", async () => {
  const out = join(scratch(), "stopped");
  const controller = new AbortController();
  const onProgress = ({ iteration }) => iteration === 2 && controller.abort("stopped");
  await expect(design({ ...CASE, out }, { signal: controller.signal, onProgress })).rejects.toBe("stopped");
  expect(readFileSync(join(out, "section.dat"), "utf8")).toMatch(/^naca0012 designed/);
  await expect(design({ ...CASE, cl: 0.4, out, resume: true })).rejects.toThrow(
    /checkpoint is of another shape, flow or limits/,
  );

  const seen = [];
  const { history } = await design(
    { ...CASE, out, resume: true },
    { onProgress: ({ iteration }) => void seen.push(iteration) },
  );
  expect(seen).toEqual([2, 3]);
  expect(history.map(({ iteration }) => iteration)).toEqual([0, 1, 2, 3]);
});

test("a checkpoint of version 1 is taken up", async () => {
  const resumeFrom = readFileSync("tests/design/fixtures/checkpoint-v1.json");
  const seen = [];
  const controller = new AbortController();
  const onProgress = (step) => (seen.push(step), controller.abort("seen"));
  await expect(design(CASE, { resumeFrom, signal: controller.signal, onProgress })).rejects.toBe("seen");
  const stored = JSON.parse(resumeFrom).state.history.at(-1);
  expect(seen).toMatchObject([{ iteration: stored.iteration, cd: expect.closeTo(stored.cd, 3) }]);
  await expect(design(CASE, { resumeFrom: resumeFrom.subarray(0, 300) })).rejects.toThrow(
    /checkpoint is damaged/,
  );
});

test("a limit that is out of reach is named", async () => {
  const { status, warnings, limits } = await design({ ...CASE, minCm: 0.9, maxIterations: 1 });
  expect(status).toBe("not-converged");
  expect(warnings.join()).toMatch(/The limit minCm of 0.9 .* met/);
  expect(limits[0]).toMatchObject({ name: "minCm", met: false });
});

test("a target Cp draws the section towards the one that has it", async () => {
  const flow = { mach: 0.5, alpha: 1, cells: "32x8", backend: "cpu" };
  const out = scratch();
  await solve({ ...flow, shape: "naca0010", out });
  const { history, optimum } = await design({
    ...flow,
    shape: "naca0012",
    targetCp: join(out, "surface.csv"),
    variables: 7,
    maxIterations: 5,
  });
  expect(history.at(-1).objective).toBeLessThan(0.02 * history[0].objective);
  expect(optimum.geometry.thickness).toBeCloseTo(0.1, 2);
});

test.each([
  [{ mach: "0.7,0.75,0.8", cl: "0.2,0.3" }, /cl has 2 values for 3 design points/],
  [{ minArea: "much" }, /minArea must be a number/],
  [{ minThicknes: 0.1 }, /Did you mean "minThickness"/],
  [{ targetCp: "nowhere.csv" }, /no file "nowhere.csv"/],
  [{ mach: [0.7, 0.8], targetCp: new Uint8Array(1) }, /one design point/],
  [{ shape: "tests/inputs/files/reference-mesh.xyz" }, /already a mesh/],
  [{ reynolds: 1e6, model: "sst" }, /sst model cannot be differentiated/],
])("%o is refused", async (options, message) => {
  const refusal = design({ ...CASE, ...options });
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});

test("a design does not overwrite the section that it starts from", async () => {
  const out = scratch();
  copyFileSync("meshes/section-rae2822-lednicer.dat", join(out, "section.dat"));
  await expect(design({ ...CASE, shape: join(out, "section.dat"), out })).rejects.toThrow(/would overwrite/);
  expect(Object.keys(contents(out))).toEqual(["section.dat"]);
});
