import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { NO_WEBGPU_FLAGS, openApp } from "./harness.ts";
import { machShownAt, sonicCrossings } from "./pixels.ts";

// What does not depend on the backend is tested here too, where there are no shaders to compile.
let app, page;
beforeAll(async () => ({ page } = app = await openApp(NO_WEBGPU_FLAGS, { serviceWorkers: "allow" })));
afterAll(() => app?.close());
afterEach(() => expect(app.problems.splice(0)).toEqual([]));

const press = (name) => page.getByRole("button", { name, exact: true }).click();

test("says why there is no GPU, solves on the CPU and draws the flow", async () => {
  await app.visit("?cells=64x16");
  expect(await app.settled()).toBe("converged");
  expect(await app.output("backend")).toBe("cpu");
  expect(await app.notices()).toMatch(/Solving on the CPU.*WebGPU (is missing|offers no adapter)/);
  expect(await machShownAt(page, [0.4, 0.12])).toBeGreaterThan(1.15);
  expect(await machShownAt(page, [0.85, 0.12])).toBeLessThan(0.9);
  expect(await sonicCrossings(page, 0.15)).toBe(2);
});

test("the address carries the case there and back", async () => {
  await page.getByLabel("Shape", { exact: true }).selectOption("rae2822");
  await app.type("mach", "0.7");
  await page.locator("summary", { hasText: "Mesh" }).click();
  await page.getByLabel("Topology").selectOption("c");
  await page.getByLabel("Far-field vortex").uncheck();
  await press("Reset");
  expect(await app.settled()).toBe("converged");
  const [query, cl] = [await app.address(/vortex/), await app.output("cl")];
  expect(query).toBe("?shape=rae2822&mach=0.7&alpha=1.25&cells=64x16&topology=c&vortex=false");

  await app.visit(query);
  await app.settled();
  expect(await app.output("cl")).toBe(cl);
  expect(await page.getByLabel("Far-field vortex").isChecked()).toBe(false);
});

test("refuses another shape's checkpoint, and then starts from the free stream", async () => {
  const checkpoint = await app.download("Checkpoint");
  await page.getByLabel("Shape", { exact: true }).selectOption("naca0012");
  await app.settled();
  const cl = await app.output("cl");
  await app.upload("shape-file", { "checkpoint.bin": checkpoint });
  await page.getByRole("alert").filter({ hasText: "another mesh" }).waitFor();
  await press("Run");
  expect(await app.settled()).toBe("converged");
  expect(await app.output("cl")).toBe(cl);
});

test("names a misspelt parameter, and a file that an address cannot carry", async () => {
  await app.visit("?shape=gone.dat&mahc=0.7");
  expect(await app.settled()).toBe("error");
  expect(await app.notices()).toMatch(/Did you mean "mach"[^]*gone\.dat is not open/);
});

test("pauses, and goes on from where it was", async () => {
  await app.visit("?cells=64x16&smoother=rk&levels=1&orders=30&maxCycles=1000000");
  await page.locator('output[name="status"]', { hasText: "running" }).waitFor();
  await press("Pause");
  expect(await app.output("status")).toBe("paused");
  const cycles = async () => JSON.parse(await app.download("Result")).cycles;
  const paused = await cycles();
  expect(await cycles()).toBe(paused);
  await press("Run");
  await expect.poll(() => app.number("cycles"), { timeout: 60_000 }).toBeGreaterThan(paused);
});

test("predicts transition, and shows the boundary layer and a profile at any place", async () => {
  await app.visit("?shape=naca0012&mach=0.3&alpha=2&reynolds=3e6&ncrit=9&cells=64x24");
  expect(await app.settled()).toBe("converged");
  expect(await app.output("transition-at")).toMatch(/^0\.[1-4]\d\d upper, 0\.[5-8]\d\d lower$/);
  const picture = (name) => page.locator(`#${name}-plot canvas`).evaluate((canvas) => canvas.toDataURL());
  const [layer, profile] = [await picture("layer"), await picture("profile")];
  await page.locator('[name="layer-value"]').selectOption("amplification");
  await expect.poll(() => picture("layer")).not.toBe(layer);
  expect(await picture("profile")).toBe(profile);
  await page.locator('[name="profile-place"]').fill("0.9");
  await expect.poll(() => picture("profile")).not.toBe(profile);
  expect(String(await app.download("Profiles CSV"))).toMatch(/^x,side,height,speed\n/);
  await app.visit("?cells=64x16");
  await app.settled();
});

test("shows friction and heating in viscous flow, and fits a phone in the dark", async () => {
  expect(await page.locator("#cf-plot").isVisible()).toBe(false);
  await page.setViewportSize({ width: 360, height: 720 });
  await page.emulateMedia({ colorScheme: "dark" });
  await app.visit("?shape=naca0012&mach=0.5&reynolds=1000&model=laminar&wallTemperature=250&cells=64x24");
  expect(await app.settled()).toBe("converged");
  expect(await app.number("cd-friction")).toBeGreaterThan(0.5 * (await app.number("cd")));
  expect(await page.locator("#cf-plot canvas").isVisible()).toBe(true);
  expect(await page.locator("#stanton-plot canvas").isVisible()).toBe(true);
  const [width, scheme] = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).colorScheme,
  ]);
  expect([width, scheme]).toEqual([360, "dark"]);
});

test("loads, solves and gives help once its server has gone", async () => {
  await page.evaluate(() => navigator.serviceWorker.ready);
  app.stopServer();
  await app.visit("?shape=naca2412&cells=64x16");
  expect(await app.settled()).toBe("converged");
  expect(await app.number("cl")).toBeGreaterThan(0.2);
  await app.go("Help");
  await page
    .locator("#help-page", { hasText: /Keeping and comparing[^]*Angle of attack in degrees/ })
    .waitFor();
});
