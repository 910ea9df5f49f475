import { once } from "node:events";
import { existsSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeOptions } from "../../src/case/options.ts";
import { readCheckpoint } from "../../src/io/checkpoint/container.ts";
import { readPlot3d } from "../../src/io/plot3d/grid.ts";
import { solveByCli, start, startCli } from "../../validate/cli.ts";
import { contents, scratch, SMALL, solve } from "../api/support.ts";

const CASE = "naca0012 --mach 0.6 --alpha 2 --cells 64x16 --backend cpu".split(" ");
const sonicline = (...words) => startCli(words).exit;

test("the summary goes to stdout and progress to stderr", async () => {
  const { status, stdout, stderr } = await sonicline("solve", ...CASE);
  const { cl, cd } = await solve(SMALL);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`CL +${cl.toFixed(5)}\nCD +${cd.toFixed(6)}\nCM +-?0\\.`));
  expect(stderr).toMatch(/^(Cycle .*\n)+$/);
});

test("flags override a case, take negative values, and --json prints one document", async () => {
  const path = join(scratch(), "case.json");
  writeFileSync(path, JSON.stringify({ ...SMALL, vortex: true, precondition: false }));
  const { status, stdout, stderr } = await sonicline(
    "solve",
    path,
    "--alpha",
    "-2",
    "--no-vortex",
    "--max-cycles=2",
    "--json",
  );
  const result = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(result).toMatchObject({
    status: "not-converged",
    cycles: 2,
    options: { mach: 0.6, alpha: -2, vortex: false, precondition: false },
  });
  expect(result.surface).toBeUndefined();
  expect(stderr).toContain("Warning: The run reached its limit");
});

test.each([
  ["solve naca0012 --mahc 0.8", /Did you mean "--mach"/],
  ["solve naca0012 --smoother rk-implict", /Did you mean "rk-implicit"/],
  ["solve naca0012 --mach", /--mach <M>' argument missing/],
  ["solve naca0012 --out --json", /--out needs a value/],
  ["slove naca0012", /Did you mean "solve"/],
  ["solve", /argument 'shape'/],
  ["mesh naca0012 --out m.obj", /\.xyz, \.vts, \.vtu, \.su2/],
  ["app --port 1e3", /--port must be/],
  ["solve naca0012 --\x1b[2J\x9b", /\\u001b\[2J\\u009b/],
])("%j is refused in one line", async (words, message) => {
  const { status, stdout, stderr } = await sonicline(...words.split(" "));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^Error: \P{Cc}*\n$/u);
  expect(stderr).toMatch(message);
});

test("the help lists every option, and the version is the package's", async () => {
  const { stdout } = await sonicline("solve", "--help");
  for (const { name } of describeOptions())
    expect(stdout.replaceAll("-", "")).toMatch(new RegExp(`^  (no)?${name.toLowerCase()}\\b`, "m"));
  expect((await sonicline("--version")).stdout.trim()).toBe(
    JSON.parse(readFileSync("package.json", "utf8")).version,
  );
});

test("mesh writes the mesh that it reports on", async () => {
  const out = join(scratch(), "mesh.xyz");
  const { stdout } = await sonicline("mesh", "rae2822", "--cells", "64x16", "--out", out, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ cells: [64, 16], badCells: 0 });
  expect(readPlot3d(readFileSync(out)).cells).toEqual([64, 16, 1]);
});

test("devices gives each adapter's capacity", async () => {
  const [{ largestMesh }] = JSON.parse((await sonicline("devices", "--json")).stdout).adapters;
  expect(largestMesh.section.euler[0]).toBeGreaterThanOrEqual(2048);
  expect(largestMesh.wing.rans).toHaveLength(3);
});

test("without an adapter, devices and --backend gpu exit with 2", async () => {
  for (const words of ["devices", "solve naca0012 --backend gpu"]) {
    const { status, stderr } = await start("env", [
      "SONICLINE_ADAPTER=none",
      process.execPath,
      "dist/cli.js",
      ...words.split(" "),
    ]).exit;
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: WebGPU is turned off/)]);
  }
});

test("closed pipes neither crash the run nor cost its files", async () => {
  const out = scratch();
  const { child, exit } = startCli(["solve", ...CASE, "--out", out]);
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await exit).status).toBe(0);
  expect(existsSync(join(out, "result.json"))).toBe(true);
});

test("a disk that fills leaves earlier files whole, and the forces are still printed", async () => {
  const out = scratch();
  await solve({ ...SMALL, out, maxCycles: 5, orders: 9 });
  const before = contents(out);
  // A limit on file size, in blocks of 512 bytes, fails a write part-way just as a full disk does.
  const limited = [
    "-c",
    'ulimit -f 40; exec "$@"',
    "sh",
    process.execPath,
    "dist/cli.js",
    "solve",
    ...CASE,
    "--out",
    out,
  ];
  const { status, stdout, stderr } = await start("sh", limited).exit;
  expect(status).toBe(2);
  expect(stdout).toMatch(/CL +0\.\d/);
  expect(stderr).toMatch(
    /Warning: .*checkpoint.bin cannot be written.*\nError: .*flow.vts cannot be written/,
  );
  expect(contents(out)).toEqual(before);
  expect((await solve({ ...SMALL, out, resume: true })).status).toBe("converged");
});

test.each(["SIGINT", "SIGTERM", "SIGKILL"])(
  "after %s the run resumes to the unbroken result",
  async (signal) => {
    const out = scratch();
    const slow = [...CASE, "--levels", "1", "--smoother", "rk", "--orders", "30"];
    const every = signal === "SIGKILL" ? "0" : "1e6";
    const watcher = watch(out);
    const { child, exit } = startCli(["solve", ...slow, "--out", out, "--checkpoint-interval", every]);
    await once(child.stderr, "data");
    while (signal === "SIGKILL" && !existsSync(join(out, "checkpoint.bin"))) await once(watcher, "change");
    watcher.close();
    child.kill(signal);
    expect((await exit).signal).toBe(signal);
    const cycles =
      readCheckpoint(readFileSync(join(out, "checkpoint.bin"))).header.record.history.length + 10;
    const resumed = await solveByCli([...slow, "--max-cycles", `${cycles}`, "--out", out, "--resume"]);
    const whole = await solve({ ...SMALL, levels: 1, smoother: "rk", orders: 30, maxCycles: cycles });
    expect([resumed.history, resumed.warnings]).toEqual([whole.history, whole.warnings]);
    expect(Object.keys(contents(out)).filter((name) => name.startsWith("."))).toEqual([]);
  },
);
