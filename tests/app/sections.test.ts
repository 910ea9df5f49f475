import { afterAll, beforeAll, expect, test } from "vitest";
import { NO_WEBGPU_FLAGS, openApp } from "./harness.ts";

let app;
beforeAll(async () => (app = await openApp(NO_WEBGPU_FLAGS)));
afterAll(() => app?.close());

test("the app sweeps the flap of a blunt section, and gives its measures", async () => {
  await app.visit("?shape=sc20714&mach=0.5&cells=48x12&thickness=0.1&flap=0.75,0:10:10");
  expect(await app.settled()).toBe("converged");
  expect(await app.output("section-thickness")).toMatch(/^10.00% at 37/);
  expect(await app.output("base-height")).toMatch(/^0.5\d*%/);
  const plain = await app.number("cl");
  await app.page.getByLabel("Point on show").selectOption({ label: "Mach 0.5, alpha 0, flap 10" });
  await expect.poll(() => app.number("cl"), { timeout: 60_000 }).toBeGreaterThan(plain + 0.6);
  expect(app.problems).toEqual([]);
});
