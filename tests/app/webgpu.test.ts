import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { describeOptions } from "../../src/case/options.ts";
import { BATCH } from "../../src/solver/stopping/convergence.ts";
import { cli, openApp, WEBGPU_FLAGS } from "./harness.ts";
import { machShownAt, pixelOf, sonicCrossings, streamlinesAcross } from "./pixels.ts";

// One page serves every test, in order, since compiling the shaders is most of the cost.
let app, page;
beforeAll(async () => ({ page } = app = await openApp(WEBGPU_FLAGS)));
afterAll(() => app?.close());
afterEach(() => expect(app.problems.splice(0)).toEqual([]));

const result = async () => JSON.parse(await app.download("Result"));
const shape = () => page.locator("#shape-list option:checked").textContent();
const valueOf = (name) => page.locator(`#side [name="${name}"]`).inputValue();

/** Destroys the solver's device when it is next used, as a driver reset would. */
const loseDevice = (times) =>
  page.workers()[0].evaluate((left) => {
    const { createCommandEncoder } = GPUDevice.prototype;
    const lost = new Set();
    GPUDevice.prototype.createCommandEncoder = function () {
      if (lost.size < left) lost.add(this);
      if (lost.has(this)) this.destroy();
      return createCommandEncoder.call(this);
    };
  }, times);

test("solves the default case on WebGPU, with the command line's forces", async () => {
  const expected = cli("naca0012", "--mach", "0.8", "--alpha", "1.25", "--cells", "64x16");
  await app.visit("?cells=64x16");
  expect(await app.settled()).toBe("converged");
  expect(await app.output("backend")).toBe("gpu");
  expect(await app.output("adapter")).toMatch(/swiftshader.*software/i);
  expect(await app.number("rate")).toBeGreaterThan(0);
  const { cl, cd, cm, cycles } = await expected;
  expect(await app.number("cycles")).toBe(cycles);
  expect(Math.abs((await app.number("cl")) - cl)).toBeLessThan(2e-5);
  expect(Math.abs((await app.number("cd")) - cd)).toBeLessThan(1e-5);
  expect(Math.abs((await app.number("cm")) - cm)).toBeLessThan(2e-5);
});

test("draws the supersonic pocket above the section, inside a sonic line", async () => {
  expect(await machShownAt(page, [0.4, 0.12])).toBeGreaterThan(1.15);
  expect(await machShownAt(page, [0.85, 0.12])).toBeLessThan(0.9);
  expect(await machShownAt(page, [0.6, -0.2])).toBeLessThan(1);
  expect(await sonicCrossings(page, 0.15)).toBe(2);
  expect(await sonicCrossings(page, -0.35)).toBe(0);
});

test("draws streamlines from the flow on the device", async () => {
  const lines = async () => (await streamlinesAcross(page, 50)).length;
  await page.getByLabel("Streamlines").check();
  await expect.poll(lines, { timeout: 60_000 }).toBeGreaterThan(3);
  await page.getByLabel("Streamlines").uncheck();
  await expect.poll(lines, { timeout: 60_000 }).toBeLessThan(2);
});

test("probes the cell under the pointer, and pans and zooms by keyboard", async () => {
  const probed = async (name) => Number(new RegExp(`${name} (\\S+)`).exec(await app.output("probe"))?.[1]);
  const canvas = page.locator("#flow canvas");
  const [x, y] = await pixelOf(page, [0.4, 0.12]);
  await canvas.hover({ position: { x, y } });
  await expect.poll(() => probed("x"), { timeout: 60_000 }).toBeCloseTo(0.4, 1);
  expect(await probed("Mach")).toBeCloseTo(await machShownAt(page, [0.43, 0.12]), 1);
  expect(await probed("Cp")).toBeLessThan(-0.7);

  const moveOf = async (key, from) => {
    await canvas.press(key);
    await expect.poll(() => probed("x"), { timeout: 60_000 }).toBeGreaterThan(from + 0.01);
    return (await probed("x")) - from;
  };
  const wide = await moveOf("ArrowRight", 0.5);
  await canvas.press("+");
  expect(wide / (await moveOf("ArrowRight", 0.5 + wide))).toBeCloseTo(1.25, 1);
  await canvas.press("0");
  await canvas.blur();
});

test("has a control for every option, with only the main ones in view", async () => {
  for (const { name, group } of describeOptions()) {
    expect(await page.locator(`#option-${name}`).count()).toBe(1);
    expect(await page.locator(`#option-${name}`).isVisible()).toBe(group === "main");
  }
});

test("continues from the present flow when a slider moves, and starts afresh on Reset", async () => {
  const cold = await result();
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await app.settled();
  expect((await result()).history[0].residual).toBeLessThan(cold.history[0].residual / 10);

  await page.getByRole("button", { name: "Pin run" }).click();
  await page.getByLabel("Alpha slider").press("ArrowRight");
  expect(await app.settled()).toBe("converged");
  const warm = await result();
  expect(warm.alpha).toBe(1.3);
  expect(warm.cl).toBeGreaterThan(cold.cl + 0.005);
  expect(await page.locator("#cp-plot .legend").textContent()).toMatch(/α 1\.25°.*Critical Cp/);

  await page.getByRole("button", { name: "Reset" }).click();
  await app.settled();
  const fresh = await result();
  expect(warm.history[0].residual).toBeLessThan(fresh.history[0].residual / 2);
  expect(warm.cl).toBeCloseTo(fresh.cl, 2);
});

test("downloads the surface, the mesh and a picture, and overlays a Cp file", async () => {
  const surface = await app.download("Surface CSV");
  expect(String(surface).trim().split("\n")).toHaveLength(1 + 64);
  expect(String(await app.download("Plot3D mesh"))).toMatch(/\b65 17\b/);
  const png = await app.download("Picture");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.length).toBeGreaterThan(20_000);
  await app.upload("cp-file", { "<b>tunnel.csv": surface });
  await page.locator("#cp-plot .legend", { hasText: "<b>tunnel.csv" }).waitFor();
  await app.upload("cp-file", { "two.dat": 'zone t="alpha=9"\n0 1\n1 0\nzone t="alpha=1"\n0 1\n1 0.1\n' });
  await page.locator("#cp-plot .legend", { hasText: "two.dat: alpha=1" }).waitFor();
  await page.locator('select[name="cp-zone"]').selectOption({ label: "alpha=9" });
  await app.press("Flip");
  await page.locator("#cp-plot .legend", { hasText: "two.dat: alpha=9 (flipped)" }).waitFor();
});

test("resumes a checkpoint, at its own operating point", async () => {
  const [checkpoint, before] = [await app.download("Checkpoint"), await result()];
  await app.type("mach", "0.6");
  await app.settled();
  await app.upload("shape-file", { "checkpoint.bin": checkpoint });
  await app.address(/mach=0\.8/);
  expect(await app.settled()).toBe("converged");
  expect((await result()).history).toEqual(before.history);
});

test("solves an uploaded airfoil as the command line does, and then its own mesh and case file", async () => {
  const path = "meshes/section-rae2822-lednicer.dat";
  const expected = cli(path, "--mach", "0.8", "--alpha", "1.3", "--cells", "64x16");
  await app.upload("shape-file", { "mine.dat": readFileSync(path) });
  await app.address(/mine\.dat/);
  expect(await app.settled()).toBe("converged");
  const { cl } = await expected;
  expect(Math.abs((await app.number("cl")) - cl)).toBeLessThan(2e-5);

  const [mesh, caseFile] = [await app.download("Plot3D mesh"), await app.download("Case file")];
  await app.upload("shape-file", { "mine.xyz": mesh });
  expect(await app.address(/shape=mine\.xyz/)).not.toContain("cells");
  await app.settled();
  expect(await app.number("cl")).toBeCloseTo(cl, 3);

  await app.type("mach", "0.6");
  await app.upload("shape-file", { "case.json": caseFile });
  await app.address(/mine\.dat/);
  await app.settled();
  expect([await valueOf("mach"), await valueOf("cells")]).toEqual(["0.8", "64x16"]);
  expect(await app.number("cl")).toBeCloseTo(cl, 4);
});

test("explains a bad file, a bad option and a mesh that is too large, and keeps the settings", async () => {
  await app.upload("shape-file", { "notes.txt": "not an airfoil" });
  await page.getByRole("alert").filter({ hasText: "notes.txt" }).waitFor();
  expect([await shape(), await app.output("status")]).toEqual(["mine.dat", "converged"]);

  await app.type("alpha", "high");
  expect(await app.settled()).toBe("error");
  expect(await app.notices()).toMatch(/alpha must be a number.*"high"/);
  expect(await app.output("cl")).toBe("–");

  await app.type("cells", "32768x8192");
  await app.type("alpha", "2");
  expect(await app.settled()).toBe("error");
  expect(await app.notices()).toMatch(/too large.*largest.*fits is \d+x\d+/);
  expect(await Promise.all([shape(), valueOf("mach"), valueOf("alpha")])).toEqual(["mine.dat", "0.8", "2"]);
  await app.type("cells", "64x16");
  expect(await app.settled()).toBe("converged");
});

test("gives up on a device that is lost twice, and recovers from one that is lost once", async () => {
  await loseDevice(2);
  await app.type("naca", "0012");
  expect(await app.settled()).toBe("error");
  expect(await app.notices()).toContain("lost again");

  await loseDevice(1);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  expect(await app.settled()).toBe("converged");
  expect(await app.notices()).toContain("device was lost");
  expect([await app.output("backend"), await valueOf("alpha")]).toEqual(["gpu", "2"]);
  expect(await machShownAt(page, [0.4, 0.12])).toBeGreaterThan(1.15);
});

test("goes on from a recent checkpoint when the device is lost in mid-run", async () => {
  await app.visit("?cells=64x16&smoother=rk&levels=1&orders=30&maxCycles=1000000");
  await expect.poll(() => app.number("cycles"), { timeout: 120_000 }).toBeGreaterThan(15);
  const shown = await page.locator('output[name="cycles"]').evaluateHandle((output) => {
    const texts = [];
    new MutationObserver(() => texts.push(output.value)).observe(output, { childList: true });
    return texts;
  });
  await loseDevice(1);
  // The count is a dash until the new device reports.
  const resumedAt = () =>
    shown.evaluate((texts) => texts.includes("–") && Number(texts[texts.indexOf("–") + 1]));
  await expect.poll(resumedAt, { timeout: 120_000 }).toBeTruthy();
  await app.press("Pause");
  const kept = Number(/went on from cycle (\d+)/.exec(await app.notices())[1]);
  expect([kept >= BATCH, await resumedAt(), await app.output("backend")]).toEqual([
    true,
    kept + BATCH,
    "gpu",
  ]);
});

test("benchmarks the adapter, calls it software, and exports JSON", async () => {
  await page.getByRole("link", { name: "Benchmark" }).click();
  for (const part of [
    "RANS airfoil",
    "Euler by edges",
    "RANS by edges",
    "Euler wing",
    "32-point polar",
    "Gradients",
  ])
    await page.getByLabel(part).uncheck();
  await page.getByLabel("Sizes").fill("48x12");
  await page.getByRole("button", { name: "Run benchmark" }).click();
  await page.locator('output[name="benchmark"]', { hasText: "Finished" }).waitFor();
  expect(await page.locator("#benchmark-page .panel h2").first().textContent()).toContain("software adapter");

  const { measurements } = JSON.parse(await app.download("Export JSON"));
  expect(measurements.map(({ failure }) => failure)).toEqual(Array(5).fill(undefined));
  const [gpu, cpu, copy, profile, { check }] = measurements;
  expect(gpu.adapter.software).toBe(true);
  expect(gpu.speed.settled.cl).toBeCloseTo(cpu.speed.settled.cl, 4);
  expect(gpu.speed.perCycle.readBacks).toBeLessThan(1);
  expect(copy.copy.bytesPerSecond).toBeGreaterThan(0);
  const dispatches = profile.kernels.kernels.reduce((sum, kernel) => sum + kernel.dispatches, 0);
  expect(dispatches).toBe(gpu.speed.perCycle.dispatches);
  expect(check.agree).toBe(true);
});

test("the address's tuning reaches both workers, and stays in the address", async () => {
  await app.visit("?cells=32x8&levels=1&maxCycles=1&tuning=hardware");
  await app.type("alpha", "2");
  expect(await app.address(/alpha=2/)).toMatch(/&tuning=hardware$/);
  expect(await app.notices()).not.toMatch(/tuning/);

  const refusal = /tuning in the address must be hardware or software, not "fast"/;
  await app.visit("?cells=32x8&tuning=fast");
  expect(await app.settled()).toBe("error");
  expect(await app.notices()).toMatch(refusal);
  await page.getByRole("link", { name: "Benchmark" }).click();
  await page.getByRole("button", { name: "Run benchmark" }).click();
  await page.locator("#benchmark-page", { hasText: refusal }).waitFor();
  await app.press("Stop");
});
