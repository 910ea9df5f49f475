import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bytesOf, contents, InputError, scratch, SMALL, solve } from "./support.ts";

test.each(["64x16", "256x64"])("%s cells converge with default options", async (cells) => {
  const result = await solve({ shape: "naca0012", alpha: 2, cells });
  expect(result.status).toBe("converged");
  // Thin-airfoil theory with the Prandtl-Glauert factor; thickness adds about an eighth.
  const thin = (2 * Math.PI * ((2 * Math.PI) / 180)) / Math.sqrt(1 - result.mach ** 2);
  expect(result.cl / thin).toBeGreaterThan(1.05);
  expect(result.cl / thin).toBeLessThan(1.2);
});

test.each([
  [{ mach: 0 }, /mach must be a number from/],
  [{ reynolds: -1e6 }, /reynolds must be a number from/],
  [{ alpha: NaN }, /alpha must be .* not NaN/],
  [{ alhpa: 2 }, /Did you mean "alpha"/],
  [{ model: "spalart" }, /must be one of .*spalart-allmaras/],
  [{ scheme: "matirx" }, /Did you mean "matrix"/],
  [{ shape: "rae2823" }, /rae2822/],
  [{ shape: undefined }, /shape must be/],
  [{ resume: true }, /resume needs out/],
  [{ out: "" }, /out must be/],
  [{ checkpointInterval: -1 }, /checkpointInterval must be/],
  [{ checkpointIntervall: 1 }, /Did you mean "checkpointInterval"/],
  [{ resum: true }, /Did you mean "resume"/],
])("%j is refused", async (options, message) => {
  const solving = solve({ ...SMALL, ...options });
  await expect(solving).rejects.toThrow(InputError);
  await expect(solving).rejects.toThrow(message);
});

function expectNoNaN(out) {
  const { "flow.q": q = "", ...files } = contents(out);
  for (const name of Object.keys(files).filter((name) => /json|csv|html|tec/.test(name)))
    expect(files[name], name).not.toMatch(/NaN|Infinity/);
  const lastRecord = Uint8Array.from(Buffer.from(q, "latin1").subarray(72, -4));
  expect(new Float64Array(lastRecord.buffer).every(Number.isFinite)).toBe(true);
}

test("a CFL number far too high is lowered, with a warning", async () => {
  const out = scratch();
  const result = await solve({ ...SMALL, cells: "32x8", smoother: "rk", cfl: 1e4, out });
  expect(result.status).toBe("converged");
  expect(result.warnings.join()).toMatch(/CFL number/);
  expectNoNaN(out);
});

test.each(["cpu", "gpu"])("on the %s, a run that blows up goes back, and leaves no NaN", async (backend) => {
  const out = scratch();
  const result = await solve({
    ...SMALL,
    backend,
    mach: 30,
    alpha: 60,
    cfl: 1e9,
    maxCycles: 60,
    out,
    checkpointInterval: 0,
  });
  expect(result.warnings.join()).toMatch(/diverged at cycle \d+, and went back/);
  expect(result.cl === null).toBe(result.status === "diverged");
  expectNoNaN(out);
});

test("a mirrored section at the opposite angle has the opposite lift and moment", async () => {
  const [title, ...lines] = readFileSync("meshes/section-naca2412-blunt.dat", "utf8").trim().split("\n");
  const mirrored = lines.map((line) => line.trim().split(/\s+/)).map(([x, y]) => `${x} ${-y}`);
  const run = (points, alpha) =>
    solve({ ...SMALL, shape: bytesOf([title, ...points].join("\n")), alpha, orders: 8 });
  const [upright, inverted] = [await run(lines, 2), await run(mirrored, -2)];
  expect(upright.cl).toBeGreaterThan(0.5);
  expect(inverted.cl).toBeCloseTo(-upright.cl, 5);
  expect(inverted.cm).toBeCloseTo(-upright.cm, 5);
  expect(inverted.cd).toBeCloseTo(upright.cd, 6);
});

test("a moved moment centre obeys the transfer formula", async () => {
  const [dx, dy, angle] = [0.5, -0.2, (SMALL.alpha * Math.PI) / 180];
  const { cl, cd, cm } = await solve(SMALL);
  const moved = await solve({ ...SMALL, momentRef: [0.25 + dx, dy] });
  const [normal, axial] = [
    cl * Math.cos(angle) + cd * Math.sin(angle),
    cd * Math.cos(angle) - cl * Math.sin(angle),
  ];
  expect(moved.cm).toBeCloseTo(cm + dx * normal - dy * axial, 10);
});

test("a timer can stop a run on the CPU, which rejects with the signal's reason", async () => {
  const controller = new AbortController();
  const onProgress = () => void setTimeout(() => controller.abort("enough"));
  const endless = { ...SMALL, cells: "128x32", levels: 1, smoother: "rk", orders: 30 };
  await expect(solve(endless, { signal: controller.signal, onProgress })).rejects.toBe("enough");
});
