import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { start, startCli } from "../../validate/cli.ts";
import { COARSE, contents, polar, readCsv, scratch, untimed } from "./support.ts";

const FIXTURE = "tests/fixtures/v1/sweep";
const FIXTURE_SWEEP = { ...COARSE, mach: 0.6, alpha: "0,2,4" };
const FLAGS = "--cells 64x16 --backend cpu".split(" ");
const sonicline = (...words) => startCli(words).exit;
const text = (...path) => readFileSync(join(...path), "utf8");

function copyOfFixture() {
  const out = scratch();
  cpSync(FIXTURE, out, { recursive: true });
  return out;
}

test("a sharded, killed and merged sweep equals the unsharded one", async () => {
  const [out, whole] = [scratch(), scratch()];
  const shard = (share) =>
    startCli(["polar", "naca0012", ...FLAGS, "--alpha", "-2:3:1", "--shard", share, "--out", out]);
  const victim = shard("1/2");
  await once(victim.child.stderr, "data");
  victim.child.kill("SIGKILL");
  await victim.exit;

  const partial = await sonicline("merge", out, "--json");
  const { points, missing } = JSON.parse(partial.stdout);
  expect(partial.status).toBe(1);
  expect(partial.stderr).toContain("Point 2 is missing: Mach 0.5, alpha -1.");
  expect([points[0].alpha, points.length + missing.length]).toEqual([-2, 6]);

  const first = text(out, "points/0001.json");
  const reruns = await Promise.all(["1/2", "2/2"].map((share) => shard(share).exit));
  expect(reruns.map(({ status }) => status)).toEqual([0, 0]);
  expect(text(out, "points/0001.json")).toBe(first);
  const merged = await sonicline("merge", out, "--json");
  expect(merged.status).toBe(0);
  const unsharded = await polar({ ...COARSE, alpha: "-2:3:1", out: whole });
  expect(untimed(JSON.parse(merged.stdout))).toEqual(untimed(JSON.parse(JSON.stringify(unsharded))));
  for (const name of ["polar.csv", "polar.pol", "report.html"])
    expect(text(out, name)).toBe(text(whole, name));

  const cl = unsharded.points.map((point) => point.cl);
  expect(readCsv(text(out, "polar.csv")).cl).toEqual(cl);
  const xfoil = text(out, "polar.pol").trimEnd().split("\n");
  expect(xfoil[8]).toBe(" Mach =   0.500     Re =     0.000 e 6     Ncrit =   0.000");
  expect(xfoil.slice(12).map((row) => Number(row.slice(8, 17)))).toEqual(
    cl.map((value) => expect.closeTo(value, 4)),
  );
});

test("a version 1 folder is finished by solving only its missing point", async () => {
  const out = copyOfFixture();
  const solved = [];
  const { points } = await polar(
    { ...FIXTURE_SWEEP, out },
    { onPoint: (_, index) => void solved.push(index) },
  );
  expect(solved).toEqual([1]);
  expect(points[2].cl).toBe(JSON.parse(text(FIXTURE, "points/0003.json")).result.cl);
});

test.each([{ alpha: "0,2,5" }, { shape: "naca2412" }, { farfield: 20 }])(
  "the folder refuses %j",
  async (change) => {
    const out = copyOfFixture();
    await expect(polar({ ...FIXTURE_SWEEP, ...change, out })).rejects.toThrow(
      /another shape, options or points/,
    );
    expect(text(out, "sweep.json")).toBe(text(FIXTURE, "sweep.json"));
    expect(contents(join(out, "points"))).toEqual(contents(join(FIXTURE, "points")));
  },
);

test.each([
  [/"sweep": "/, '"sweep": "0', 2, /belongs to another sweep/],
  [/"version": 1/, '"version": 2', 2, /newer Sonicline/],
  [/"point": 3/, '"point": 2', 2, /renamed/],
  [/"cdWave": [^,]*/, '"cdWave": "=1+1"', 1, /damaged, at result.cdWave[^]*Point 3 is missing/],
  [/"history"[^]*/, "", 1, /damaged[^]*Point 3 is missing/],
])("merge sees %s changed in a point", async (from, to, status, message) => {
  const out = copyOfFixture();
  writeFileSync(join(out, "points/0003.json"), text(FIXTURE, "points/0003.json").replace(from, to));
  expect(await sonicline("merge", out)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(join(out, "polar.csv"))).toBe(status === 1);
});

test("a refused sweep leaves no folder, and bad shards are named", async () => {
  const out = join(scratch(), "new");
  await expect(polar({ ...COARSE, momentRef: "0,0,0", out })).rejects.toThrow(/momentRef/);
  for (const shard of ["3/2", "1/0", "1", "-1/2"])
    await expect(polar({ ...COARSE, shard, out })).rejects.toThrow(/I\/N/);
  await expect(polar({ ...COARSE, shard: "1/2" })).rejects.toThrow(/needs out/);
  expect(existsSync(out)).toBe(false);
});

test("the Slurm script runs its shards, and keeps users' text as text", async () => {
  const folder = scratch();
  const [file, out] = ["it's $(x).json", "`x` out\n#SBATCH --x"].map((name) => join(folder, name));
  writeFileSync(file, JSON.stringify({ ...COARSE, title: "<script>\n=1+1" }));
  const written = await sonicline(
    "polar",
    file,
    "--alpha",
    "-1,1",
    "--no-vortex",
    "--out",
    out,
    "--slurm",
    "2",
    "--json",
  );
  const { script } = JSON.parse(written.stdout);
  expect(text(script).split("\nset -eu\n")[0]).toContain("#SBATCH --array=1-2");
  expect(readdirSync(join(out, "points"))).toEqual([]);
  const tasks = [1, 2].map((task) => start("env", [`SLURM_ARRAY_TASK_ID=${task}`, "sh", script]).exit);
  expect((await Promise.all(tasks)).map(({ status }) => status)).toEqual([0, 0]);

  rmSync(file);
  const { points } = JSON.parse((await sonicline("merge", out, "--json")).stdout);
  expect(points).toMatchObject([-1, 1].map((alpha) => ({ alpha, options: { vortex: false } })));
  expect(text(out, "report.html")).not.toContain("<script>");
  expect(text(out, "polar.pol").split("\n")[3]).toBe(" Calculated polar for: <script> =1+1");
});
