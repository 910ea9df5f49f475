import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { framing, toPixels, transform } from "../../src/app/render/camera.ts";
import { NO_WEBGPU_FLAGS, openApp } from "./harness.ts";

const app = await openApp(NO_WEBGPU_FLAGS);
afterAll(() => app.close());

const shape = JSON.stringify(JSON.parse(readFileSync("tests/fixtures/v1/elements.json", "utf8")));
const flapOf = (address) => JSON.parse(new URLSearchParams(address.split("#")[0]).get("shape")).elements[1];

test("shows each element's forces, and solves again when a flap is turned or dragged", async () => {
  const { page } = app;
  await app.visit(`?${new URLSearchParams({ shape, mach: "0.3", cells: "48x16", backend: "cpu" })}`);
  expect(await app.settled()).toBe("converged");
  const before = await app.number("cl");
  expect((await app.number("element-1-cl")) + (await app.number("element-2-cl"))).toBeCloseTo(before, 3);

  await page.setViewportSize({ width: 360, height: 720 });
  expect(await page.locator(".elements-bar").evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);
  await page.setViewportSize({ width: 1100, height: 680 });

  const box = await page.locator("#flow canvas").boundingBox();
  const alongFlap = (degrees, length) => [
    0.98 + length * Math.cos((degrees * Math.PI) / 180),
    -0.04 - length * Math.sin((degrees * Math.PI) / 180),
  ];
  const camera = framing([[0, 0.06], alongFlap(25, 0.3)], box.width / box.height);
  const pixelOf = (point) =>
    transform(toPixels({ ...box, camera }), point).map((value, axis) => value + [box.x, box.y][axis]);
  async function drag(from, to) {
    await page.mouse.move(...pixelOf(from));
    await page.mouse.down();
    await page.mouse.move(...pixelOf(to), { steps: 2 });
    await page.mouse.up();
  }
  await drag(alongFlap(25, 0.3), alongFlap(10, 0.3));
  expect(flapOf(await app.address((url) => flapOf(url.search).deflection < 11)).deflection).toBeGreaterThan(
    9,
  );
  expect(await app.settled()).toBe("converged");
  expect(await app.number("cl")).toBeLessThan(0.6 * before);

  const [x, y] = alongFlap(10, 0.1);
  await drag([x, y], [x - 0.1, y + 0.04]);
  expect(await app.settled()).toBe("error");
  expect(await app.notices()).toMatch(/overlap at \(0\.\d+/);
  expect(app.problems).toEqual([]);
});
