import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../api/support.ts";
import { NO_WEBGPU_FLAGS, openApp } from "./harness.ts";

let app;
beforeAll(async () => void (app = await openApp(NO_WEBGPU_FLAGS, { serviceWorkers: "block" })));
afterAll(() => app.close());

const said = (text) => app.page.locator('output[name="design"]', { hasText: text }).waitFor();
const captions = () => app.page.locator("#design-results h2").allTextContents();

test("a design can be stopped, continued and kept, and a mistake loses none of it", async () => {
  const flow = { mach: 0.78, cl: 0.3, cells: "32x8", backend: "cpu" };
  await app.visit(`?${new URLSearchParams({ shape: "naca0012", ...flow })}#design`);
  await app.type("variables", "6");
  await app.type("minThickness", "0.12");
  await app.press("Design");
  await said(/Iteration [2-9]/);
  await app.press("Stop");
  const stopped = await solve({ ...flow, shape: await app.download("section.dat") });
  expect(stopped.cd).toBeLessThan(0.9 * (await solve({ ...flow, shape: "naca0012" })).cd);
  expect(stopped.geometry.thickness).toBeGreaterThan(0.11999);

  await app.type("minArea", "plenty");
  await app.press("Design");
  await app.page.locator("#notices", { hasText: /minArea must be a number/ }).waitFor();
  expect(await captions()).toContain("Pressure coefficient");

  await app.type("minArea", "");
  await app.type("maxIterations", "2");
  await app.press("Continue");
  await said(/onverged (after|in) \d+ iterations/);
  expect((await captions()).join()).toMatch(
    /Shape.*Pressure.*Drag, in counts.*off the design point.*fresh meshes/,
  );
  expect(String(await app.download("report.html"))).toContain("Design from naca0012");

  await app.press("Open in Solve");
  expect(await app.settled()).toBe("converged");
  expect(await app.number("cd")).toBeLessThan(1.01 * stopped.cd);
  expect(app.problems).toEqual([]);
});

test("sensitivity is found by several threads", async () => {
  const flow = { shape: "naca0012", mach: 0.5, alpha: 1, cells: "128x32", backend: "cpu" };
  await app.visit(`?${new URLSearchParams(flow)}#design`);
  await app.press("Sensitivity");
  await said("Derivatives found");
  expect(await captions()).toContain("Rise of CD as the surface moves out");
  const slope = await app.page
    .locator("#design-results tr", { hasText: "Alpha" })
    .locator("td")
    .nth(1)
    .textContent();
  // Thin-airfoil theory with the Prandtl-Glauert factor gives 0.127, and thickness adds about 15%.
  expect(Number(slope)).toBeGreaterThan(0.135);
  expect(Number(slope)).toBeLessThan(0.15);
  expect(app.problems).toEqual([]);
});
