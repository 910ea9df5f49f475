import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { NO_WEBGPU_FLAGS, openApp } from "./harness.ts";

let app, page;
beforeAll(async () => ({ page } = app = await openApp(NO_WEBGPU_FLAGS)));
afterAll(() => app?.close());
afterEach(() => expect(app.problems.splice(0)).toEqual([]));

const SOON = { timeout: 60_000 };
const box = (title, section) => page.getByLabel(`${title} of section ${section}`, { exact: true });
const edit = (title, section, text) =>
  box(title, section)
    .fill(text)
    .then(() => page.keyboard.press("Enter"));
const column = (title) =>
  page.getByLabel(new RegExp(`^${title} of section`)).evaluateAll((all) => all.map(({ value }) => value));
const problem = () => expect.poll(() => app.output("wing-problem"), SOON);

test("adds, edits and removes sections, and measures the planform", async () => {
  await app.visit("?shape=onera-m6&mach=0.5&alpha=2&cells=48x8x8&orders=1#wing");
  await expect.poll(() => app.output("wing-measures"), SOON).toContain("aspect ratio 3.78");
  await page.getByLabel("Start from").selectOption("Rectangular wing");
  await app.press("Start from this");
  for (const section of [1, 3]) await app.press(`Add after section ${section}`);
  expect(await column("y")).toEqual(["0", "1.5", "3", "3.375"]);
  await app.press("Remove section 4");
  await edit("Chord", 3, "0.5");
  await expect.poll(() => app.output("wing-measures"), SOON).toContain("half area 2.625");
  expect(await page.locator("#planform .section").count()).toBe(3);
});

test("names a wrong value and keeps it, through a reload too", async () => {
  await edit("Twist", 3, "-2");
  await edit("Chord", 2, "wide");
  await problem().toMatch(/section 2.*chord.*"wide"/);
  await app.address(/wide/);
  await page.reload();
  await problem().toMatch(/"wide"/);
  expect([await column("Chord"), await column("Twist")]).toEqual([
    ["1", "wide", "0.5"],
    ["0", "0", "-2"],
  ]);
  expect(await box("Chord", 2).getAttribute("aria-invalid")).toBe("true");
  await edit("Chord", 2, "1");
  await edit("Airfoil", 1, "rae2828");
  await problem().toMatch(/section 1.*nearest built-in is "rae2822"/);
  await edit("Airfoil", 1, "rae2822");
  await problem().toBe("");
});

test("gives a section a flap and a thickness, and names an edit that cannot be made", async () => {
  await edit("Flap", 2, "0.75");
  await problem().toMatch(/section 2.*flap.*0\.75,10/);
  await edit("Flap", 2, "0.75, 5");
  await edit("Thickness", 2, "0.1");
  await edit("Camber", 2, "0.02");
  await problem().toMatch(/section 2.*symmetric/);
  await edit("Camber", 2, "");
  await problem().toBe("");
  const { flap, thickness, camber } = JSON.parse(await app.download("Wing file")).sections[1];
  expect([flap, thickness, camber]).toEqual([[0.75, 5], 0.1, undefined]);
});

test("takes airfoils from files, and carries the wing in the address and in a wing file", async () => {
  await app.upload("airfoil-file-2", { "notes.txt": "not an airfoil" });
  await page.getByRole("alert").filter({ hasText: "notes.txt" }).waitFor();
  const text = readFileSync("meshes/section-rae2822-lednicer.dat", "utf8");
  for (const section of [2, 3]) {
    await app.drop(box("Airfoil", section), { "mine.dat": text });
    await expect.poll(() => box("Airfoil", section).inputValue(), SOON).toBe("mine.dat");
  }
  const file = await app.download("Wing file");
  await app.press("Solve this wing");
  expect(await app.settled()).toBe("converged");
  // It is too long for a server, so it stands after the #.
  const [cl, address] = [await app.output("cl"), await app.address(/\/#solve\?shape=/)];

  await app.visit("?shape=onera-m6&mach=0.5&alpha=2&cells=48x8x8&orders=1");
  await app.upload("shape-file", { "mine.json": file });
  await app.address(/coordinates/);
  expect([await app.settled(), await app.output("cl")]).toEqual(["converged", cl]);
  await app.visit("?cells=64x16");
  await app.visit(address);
  expect([await app.settled(), await app.output("cl")]).toEqual(["converged", cl]);
});

test("opens an AVL file with its airfoil, and says what is left out", async () => {
  await app.upload("shape-file", {
    "mine.dat": readFileSync("meshes/section-rae2822-lednicer.dat", "utf8"),
    "glider.avl": readFileSync("meshes/wing-glider.avl", "utf8").replace("NACA\n2412", "AFILE\nmine.dat"),
  });
  await page.locator("#solve-page").getByText('Left out the surface "Tailplane"').waitFor();
  expect(await column("y")).toEqual(["0", "4", "7.5"]);
  expect(await app.settled()).toBe("converged");
});

test("fits a wing and its editor on a phone", async () => {
  await page.setViewportSize({ width: 360, height: 720 });
  for (const name of ["Wing", "Solve"]) {
    await app.go(name);
    await page.locator(`#${name.toLowerCase()}-page`).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await page.setViewportSize({ width: 1100, height: 680 });
});

test("a title and a name that hold a script stay text, in the page and in its reports", async () => {
  const title = "</title><script>console.error('ran')</script><img src=x>";
  const wing = { ...JSON.parse(readFileSync("meshes/wing-rectangular.json", "utf8")), name: title };
  await app.upload("shape-file", {
    "case.json": JSON.stringify({ title, shape: wing, cells: "48x8x8", orders: 0.5 }),
  });
  await app.address(/script/);
  await app.settled();
  await app.press("Pin run");
  expect(await page.locator("#cp-plot .legend").textContent()).toContain(title);
  expect(await page.locator("#shape-list option:checked").textContent()).toBe(title);
  expect(await page.locator("main script, main img").count()).toBe(0);
  const report = String(await app.download("Report"));
  expect([report.includes("console.error"), /<script>console|<img src=x/.test(report)]).toEqual([
    true,
    false,
  ]);
});

test("sweeps from the form, with error bands and files, and ends at the point on show", async () => {
  await app.visit("?shape=naca0012&alpha=1&cells=48x16&errorEstimate=true&mach=0.5");
  await page.locator("summary", { hasText: "Sweep" }).click();
  await page.getByLabel("Vary").selectOption("Mach");
  await app.type("sweep-values", "0.5:0.6:0");
  await page.getByRole("alert").filter({ hasText: "never reaches its end" }).waitFor();
  await app.type("sweep-values", "0.5,0.6");
  expect(await app.address(/0\.5,0\.6/)).toContain("mach=0.5,0.6");
  expect(await app.settled()).toBe("converged");
  expect(await page.locator("#polar .polar-chart:first-child [data-point]").count()).toBe(2);
  const { points } = JSON.parse(await app.download("Polar JSON"));
  await page.getByLabel("Point on show").selectOption("1");
  await app.settled();
  expect(await app.output("cl-error")).toContain(`± ${points[1].errorEstimate.cl.band.toFixed(4)}`);
  expect(
    String(await app.download("Polar CSV"))
      .trim()
      .split("\n"),
  ).toHaveLength(3);
  expect(String(await app.download("Polar report"))).toContain("Drag rise");
  expect(String(await app.download("XFOIL polar"))).toMatch(/alpha +CL +CD/);

  await app.press("End sweep");
  await app.address(/mach=0\.6(&|$)/);
  expect([await app.settled(), await page.locator("#polar").isVisible()]).toEqual(["converged", false]);
  expect(await app.output("cl-error")).toContain("±");
});

test("sweeps the flap of a blunt section, and gives its measures", async () => {
  await app.visit("?shape=sc20714&mach=0.5&cells=48x12&thickness=0.1&flap=0.75,0:10:10");
  expect(await app.settled()).toBe("converged");
  expect(await app.output("section-thickness")).toMatch(/^10.00% at 37/);
  expect(await app.output("base-height")).toMatch(/^0.5\d*%/);
  const plain = await app.number("cl");
  await page.getByLabel("Point on show").selectOption({ label: "Mach 0.5, alpha 0, flap 10" });
  await expect.poll(() => app.number("cl"), SOON).toBeGreaterThan(plain + 0.6);
});
