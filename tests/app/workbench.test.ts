import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { shadesOf } from "../../src/io/report/colours.ts";
import { NO_WEBGPU_FLAGS, openApp } from "./harness.ts";
import { coloursAt, pixelOf, streamlinesAcross } from "./pixels.ts";

// One project grows through these tests, in order. Meshes are tiny, as the flows are not the point.
let app, page;
beforeAll(async () => {
  ({ page } = app = await openApp(NO_WEBGPU_FLAGS));
  await page.addInitScript(countSolves);
});
afterAll(() => app?.close());
afterEach(() => expect(app.problems.splice(0)).toEqual([]));

/** Runs in the page: counts the workers, and the points that they solve. */
function countSolves() {
  const counts = (window.counts = { workers: 0, solves: 0 });
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      counts.workers++;
      this.addEventListener("message", ({ data }) => data.name === "solved" && counts.solves++);
    }
  };
}

const AIRFOIL = readFileSync("meshes/section-rae2822-lednicer.dat");
const soon = (read) => expect.poll(read, { timeout: 60_000 });
const count = (name) => page.evaluate((name) => window.counts[name], name);
const names = (kind, on = page) =>
  on.locator(`#${kind}-items textarea`).evaluateAll((all) => all.map(({ value }) => value));
const legend = (panel) => page.locator(`#${panel} .legend li`).allTextContents();
const rows = (on = page) => on.locator("#points tbody tr").count();
const drop = (files) => app.drop(page.locator("#header"), files);
const alerts = () => page.getByRole("alert").allTextContents();
const fixture = (path) => ({ [path.split("/").at(-1)]: readFileSync(`tests/fixtures/${path}`) });

async function asStranger(visit, options) {
  const other = await app.stranger(options);
  await visit(other);
  expect(other.problems).toEqual([]);
  await other.page.context().close();
}

test("a mistake and a second airfoil leave a polar as it is", async () => {
  await app.visit("?shape=naca0012&mach=0.6&alpha=-2:2:2&cells=32x8");
  expect([await app.settled(), await count("solves")]).toEqual(["converged", 3]);
  const [polar, residual] = await Promise.all(
    ["#polar", "#residual-plot"].map((id) => page.locator(id).boundingBox()),
  );
  expect(polar.y + polar.height).toBeLessThan(Math.min(680, residual.y));

  for (const [name, typed, reason, right] of [
    ["mach", "0,75", /"0,75".*comma/, "0.6"],
    ["reynolds", "6,500,000", /"6,500,000".*comma/, ""],
    ["cells", "32x8x8", /two cell counts/, "32x8"],
  ]) {
    await app.type(name, typed);
    await soon(alerts).toEqual([expect.stringMatching(reason)]);
    expect([await app.output("status"), await app.output("sweep")]).toEqual(["error", "3 of 3 points"]);
    await app.type(name, right);
    expect([await app.settled(), await alerts()]).toEqual(["converged", []]);
  }
  await drop({ "mine.dat": AIRFOIL });
  await app.address(/mine\.dat/);
  await app.settled();
  expect(await legend("polar")).toEqual([
    "naca0012, M 0.6, α -2:2:2°, 32x8",
    "mine.dat, M 0.6, α -2:2:2°, 32x8",
  ]);
  expect(await count("solves")).toBe(6);
});

test("a reload keeps the file, the polars and the pins, and no point is solved twice", async () => {
  await app.press("Pin run");
  const before = [await app.output("cl"), await legend("polar"), await legend("cp-plot")];
  expect(before[2]).toContain("mine.dat, M 0.6, α -2°, 32x8");
  await page.reload();
  expect([await app.settled(), await count("solves")]).toEqual(["converged", 0]);
  expect([await app.output("cl"), await legend("polar"), await legend("cp-plot")]).toEqual(before);

  await app.type("alpha", "-2:4:2");
  expect([await app.settled(), await count("solves")]).toEqual(["converged", 1]);
  expect(await legend("polar")).toEqual([before[1][0], "mine.dat, M 0.6, α -2:4:2°, 32x8"]);
  await app.type("alpha", "4.0");
  await app.settled();
  expect([await app.output("recalled"), await count("solves")]).toEqual(["kept", 1]);
  await app.press("Reset");
  await app.settled();
  expect([await app.output("recalled"), await count("solves")]).toEqual(["", 2]);
});

test("a Cp file is known wherever it is dropped, and the tooltip gives each curve its own x", async () => {
  const points = [0, 0.3, 0.5, 0.9].map((x, n) => [x, [1, -0.9, -0.7, 0.1][n]]);
  await drop({ "taps.dat": points.map((point) => point.join(" ")).join("\n") });
  await soon(() => legend("cp-plot")).toContain("taps.dat");
  expect(await page.locator("#shape-list option:checked").textContent()).toBe("mine.dat");

  const surface = String(await app.download("Surface CSV"))
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  await page.locator("#cp-plot .u-over").hover();
  await soon(() => page.locator("#cp-plot .reading").textContent()).toContain("taps.dat: -0.7 at x/c 0.5");
  const reading = await page.locator("#cp-plot .reading").textContent();
  for (const side of ["Upper", "Lower"]) {
    const [cp, x] = new RegExp(`${side}: (\\S+) at x/c (\\S+)`).exec(reading).slice(1).map(Number);
    expect(surface.find((row) => Math.abs(row[2] - cp) < 1e-4)[0]).toBeCloseTo(x, 3);
  }
});

test("a report has the overlays, in the app's colours, and no long numbers", async () => {
  const report = String(await app.download("Report"));
  expect(report).toContain(">taps.dat<");
  expect(report).toContain(">mine.dat, M 0.6, α -2°, 32x8<");
  expect(report.replace(/<[^>]*>/g, " ")).not.toMatch(/\d{8}/);
  const key = await page
    .locator("#cp-plot .legend li", { hasText: "taps.dat" })
    .locator("i")
    .evaluate((key) => getComputedStyle(key).color);
  const hex = `#${key
    .match(/\d+/g)
    .map((value) => Number(value).toString(16).padStart(2, "0"))
    .join("")}`;
  expect([hex, report.includes(`<g color="${hex}"`)]).toEqual([shadesOf(3)[0], true]);
});

test("an error stands alone, ends with its cause and stays on its page", async () => {
  for (const name of ["one.txt", "two.txt"]) {
    await drop({ [name]: "no airfoil" });
    await soon(alerts).toEqual([expect.stringContaining(name)]);
  }
  await drop({ "taps.dat": "0 1\n0.3 -0.9\n0.5 -0.7\n0.9 0.1" });
  await soon(alerts).toEqual([]);
  await app.type("mach", "fast");
  await drop({ "three.txt": "no airfoil" });
  await soon(alerts).toHaveLength(2);
  await app.go("Compare");
  await soon(alerts).toEqual([]);
  await app.go("Solve");
  await soon(alerts).toEqual([expect.stringContaining('"fast"')]);
});

test("a Mach sweep marks drag divergence, and its case file and XFOIL polar hold every point", async () => {
  // The first point is one of the first polar's, so three are solved.
  await app.visit("?shape=naca0012&mach=0.6:0.9:0.1&alpha=0&cells=32x8");
  await app.settled();
  const { dragDivergence, points } = JSON.parse(await app.download("Polar JSON"));
  expect(await page.locator("#polar svg text").allTextContents()).toContain(
    `Divergence, M ${dragDivergence[0].mach.toFixed(3)}`,
  );
  const [xfoil, file] = [String(await app.download("XFOIL polar")), await app.download("Case file")];
  const table = xfoil
    .trim()
    .split("\n")
    .slice(-4)
    .map((row) => row.trim().split(/ +/).map(Number));
  expect(table.map((row) => [row[7], row[2]])).toEqual(
    points.map(({ mach, cd }) => [mach, Number(cd.toFixed(5))]),
  );

  await app.type("mach", "0.6");
  await drop({ "case.json": file });
  await soon(() => page.locator("#option-mach").inputValue()).toBe("0.6:0.9:0.1");
  await app.settled();
  await drop({ "earlier.pol": xfoil });
  await soon(() => legend("polar")).toContain("earlier.pol");
  expect([
    String(await app.download("Polar report")).includes(">earlier.pol<"),
    await count("solves"),
  ]).toEqual([true, 3]);
});

test("polars, tunnel data and Cp curves share axes, with a table, and all can be exported", async () => {
  // Lift that falls at the last angle stands for a stall.
  const stalled = JSON.parse(readFileSync("tests/fixtures/v1/polar.json", "utf8"));
  stalled.points = [0.2, 0.9, 0.6].map((cl, alpha) => ({
    ...stalled.points[0],
    cl,
    alpha,
    options: { ...stalled.points[0].options, alpha },
  }));
  await drop({ "stall.json": JSON.stringify(stalled) });
  await soon(rows).toBe(3 + 4 + 4 + 3);
  await drop({ "tunnel.dat": 'variables="alpha, deg","cl","cd"\n0 0.01 0.008\n4 0.45 0.009\n30 1 0.5\n' });
  await soon(async () => (await legend("incidence-polars")).length).toBe(4);
  const lift = page.locator("#incidence-polars .polar-chart").first();
  const drawing = String(await app.download("SVG", lift));
  for (const text of ["CL max 0.900", "tunnel.dat", "mine.dat, M 0.6, α -2:4:2°, 32x8"])
    expect(drawing).toContain(`>${text}<`);
  expect(
    await page.evaluate(
      (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.tagName,
      drawing,
    ),
  ).toBe("svg");

  const box = await lift.locator(".stage").boundingBox();
  await page.mouse.move(box.x + 2, box.y + 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height - 2);
  await page.mouse.up();
  expect(await lift.locator("text").allTextContents()).not.toContain("30");

  for (const row of [0, 1, 2, 4, 5, 6, 8]) await page.locator("#points tbody input").nth(row).check();
  const keys = page.locator("#compared-cp-plot .legend i");
  expect(new Set(await keys.evaluateAll((all) => all.map((key) => getComputedStyle(key).color))).size).toBe(
    9,
  );
  const png = await app.download("PNG", page.locator("#compared-cp-plot"));
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16), png.length > 20_000]).toEqual([
    "PNG",
    1440,
    true,
  ]);
  const csv = String(await app.download("CSV", page.locator("#points")))
    .trim()
    .split("\n");
  expect([csv.length, csv[0]]).toEqual([15, expect.stringMatching(/^name,mach,reynolds,alpha,cl,cd,/)]);
});

test("items are named, hidden, and deleted with undo, in every tab", async () => {
  const second = await page.context().newPage();
  await second.goto(page.url());
  await soon(() => rows(second)).toBe(14);
  const first = page.locator("#polar-items li").last();
  await first.locator("textarea").fill("=Baseline");
  await first.locator("textarea").press("Enter");
  await soon(() => names("polar", second)).toContain("=Baseline");
  await second.close();
  expect(String(await app.download("CSV", page.locator("#points")))).toContain("\n'=Baseline,0.6,");

  await first.getByRole("checkbox").uncheck();
  expect(await legend("incidence-polars")).not.toContain("=Baseline");
  await first.getByRole("checkbox").check();
  await first.getByRole("button", { name: "Delete" }).click();
  expect(await names("polar")).not.toContain("=Baseline");
  await app.press("Undo");
  await page.locator("#data-items li").first().getByRole("button", { name: "Delete" }).click();
  await page.reload();
  await soon(rows).toBe(14);
  expect([await legend("incidence-polars"), await names("data")]).toEqual([
    ["=Baseline", expect.any(String), expect.any(String)],
    ["earlier.pol", "taps.dat"],
  ]);
});

test("a link carries an airfoil to someone else, and a project file carries everything", async () => {
  await page.locator("#points tbody tr").nth(6).getByRole("button").click();
  await app.settled();
  await page.locator("summary", { hasText: "Sweep" }).click();
  await app.press("End sweep");
  await app.settled();
  const [link, cl] = [await app.address(/alpha=4&/), await app.output("cl")];
  await drop(fixture("v1/mesh.xyz"));
  await app.address(/shape=mesh\.xyz/);
  await app.settled();
  const meshLift = await app.output("cl");
  await app.go("Compare");
  const [project, table] = [
    await app.download("Export project"),
    await page.locator("#points table").innerText(),
  ];

  await asStranger(async (other) => {
    await other.visit(link);
    expect([await other.settled(), await other.output("cl")]).toEqual(["converged", cl]);
    await other.upload("shape-file", { "project.zip": project });
    await soon(() => rows(other.page)).toBe(14);
    expect(await other.page.locator("#points table").innerText()).toBe(table);
    expect((await names("shape", other.page)).sort()).toEqual(["mesh.xyz", "mine.dat"]);
    await other.page
      .locator("#run-items li", { has: other.page.getByLabel(/Show mesh\.xyz/) })
      .getByRole("button", { name: "Open" })
      .click();
    expect([await other.settled(), await other.output("cl")]).toEqual(["converged", meshLift]);
  });
});

test("earlier files are upgraded into the project, and a later version's project is left alone", async () => {
  await asStranger(async (other) => {
    const { page } = other;
    await other.visit("?cells=32x8#compare");
    await other.upload("project-file", fixture("v1/project.zip"));
    await soon(() => names("polar", page)).toEqual(["Baseline"]);
    await other.upload("project-file", fixture("v1/polar.json"));
    await soon(() => names("polar", page)).toHaveLength(2);
    await other.upload("project-file", {
      ...fixture("release-1e6aff3/sweep/points/0001.json"),
      ...fixture("release-1e6aff3/sweep/points/0003.json"),
    });
    await soon(() => names("polar", page)).toHaveLength(3);
    await other.upload("project-file", fixture("release-1e6aff3/blunt.dat"));
    await other.address(/blunt/);
    await other.go("Compare");
    await page.reload();
    await soon(() => names("polar", page)).toHaveLength(3);
    // The release's points are of the first edition, and open in it.
    const { result } = JSON.parse(
      readFileSync("tests/fixtures/release-1e6aff3/sweep/points/0001.json", "utf8"),
    );
    await page.locator("#polar-items li").first().getByRole("button", { name: "Open" }).click();
    await other.address(/edition=1/);
    await other.settled();
    expect(await other.number("cl")).toBeCloseTo(result.cl, 3);

    const upgrade = () =>
      page.evaluate(
        () =>
          new Promise((resolve) => {
            indexedDB.open("sonicline", 2).onsuccess = ({ target: { result } }) =>
              (result.transaction("items").objectStore("items").count().onsuccess = ({ target }) =>
                resolve(target.result));
          }),
      );
    const kept = await upgrade();
    await soon(other.notices).toContain("A newer Sonicline");
    await other.visit("?cells=32x8&alpha=3");
    expect([await other.settled(), await other.notices()]).toEqual([
      "converged",
      expect.stringContaining("A newer Sonicline"),
    ]);
    expect([await upgrade(), kept > 3]).toEqual([kept, true]);
  });
});

test("full and blocked storage are named, and the work goes on", async () => {
  await asStranger(async (other) => {
    const devtools = await other.page.context().newCDPSession(other.page);
    const setQuota = (quotaSize) =>
      devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(other.base).origin, quotaSize });
    await setQuota(1);
    await other.visit("?cells=32x8");
    expect(await other.settled()).toBe("converged");
    await soon(other.notices).toMatch(/storage is full.*Export project/);

    await other.page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
    });
    await other.visit("?cells=32x8&alpha=0,1");
    expect([await other.settled(), await other.notices()]).toEqual([
      "converged",
      expect.stringMatching(/storage is blocked. Access is denied/),
    ]);
    await other.go("Compare");
    const { "project.json": json } = unzipSync(await other.download("Export project"));
    expect(JSON.parse(Buffer.from(json)).points).toHaveLength(2);
  });
});

test("opens the command line's files, together and one by one", async () => {
  const out = mkdtempSync(join(tmpdir(), "sonicline-app-"));
  const line = "solve naca2412 --mach 0.7 --alpha 1 --cells 32x8 --backend cpu --json --out".split(" ");
  const { cl, cycles } = JSON.parse(
    execFileSync(process.execPath, ["dist/cli.js", ...line, out], { stdio: "pipe" }),
  );
  const files = Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name))]));
  rmSync(out, { recursive: true });
  await app.go("Solve");
  await app.press("Clear");
  await drop(files);
  await app.address(/naca2412/);
  await app.settled();
  expect([await app.output("cl"), await app.number("cycles"), await alerts()]).toEqual([
    cl.toFixed(5),
    cycles,
    [],
  ]);
  expect(await legend("cp-plot")).toEqual(expect.arrayContaining(["surface.csv", "surface.tec"]));
  expect(await legend("residual-plot")).toContain("history.csv");

  await drop({ "flow.vts": files["flow.vts"] });
  await app.address(/shape=flow\.vts/);
  await app.settled();
  expect(await app.number("cl")).toBeCloseTo(cl, 3);
  await drop({ "report.html": files["report.html"] });
  expect(await page.frameLocator("dialog iframe").locator("h1").textContent()).toBe("naca2412");
  await app.press("Close");
  await drop({ "sensitivity.csv": "x,y,cl,cd,cm\n0.5,0.06,1,0.25,3\n" });
  expect(await page.locator("dialog td").nth(3).textContent()).toBe("0.25");
  await app.press("Close");
  await drop({ "sweep.json": readFileSync("tests/fixtures/v1/sweep/sweep.json") });
  expect(await page.locator("dialog th").allTextContents()).toEqual(
    expect.arrayContaining(["mach", "alpha"]),
  );
  await app.press("Close");
  await drop({ "cp.svg": await app.download("SVG", page.locator("#cp-plot")) });
  await soon(() => page.locator("dialog img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
  await app.press("Close");
  await app.type("mach", "0.2");
  await drop({ "flow.xyz": files["flow.xyz"], "flow.q": files["flow.q"] });
  await app.address(/shape=flow\.xyz/);
  await app.settled();
  expect(await app.number("cl")).toBeCloseTo(cl, 3);
  const coordinates = [
    [1, 0],
    [0.5, 0.04],
    [0, 0],
    [0.5, -0.04],
    [1, 0],
  ];
  await drop({
    "design.json": JSON.stringify({ format: "sonicline-design", version: 1, shape: { coordinates } }),
  });
  await soon(() => app.output("section-thickness")).toMatch(/^8\.00%/);
});

test("the library is searched, and sliders change the shape before it is solved", async () => {
  await app.visit("?shape=naca0012&mach=0.5&cells=48x12#shapes");
  const titles = () => page.locator("#shapes-page .card b").allTextContents();
  const search = (text) => page.getByLabel("Search shapes").fill(text);
  await search("supercritical 0714");
  expect(await titles()).toEqual(["sc2-0714"]);
  await search("mine");
  await page.locator("#shapes-page .card", { hasText: "12.1% thick" }).locator("polygon").waitFor();
  await search("NACA 2415");
  await page.locator("#shapes-page .card").click();
  await app.settled();
  const [plain, solves] = [await app.number("cl"), await count("solves")];

  await page.locator("summary", { hasText: "Flap" }).click();
  const hold = (label, value) =>
    page.getByLabel(label).evaluate((slider, value) => {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }, value);
  await hold("Thickness slider", "0.3");
  await soon(() => app.output("section-thickness")).toMatch(/^30\.00%/);
  await soon(async () => (await coloursAt(page, await pixelOf(page, [0.3, 0.11]), 1, 1))[0]).toEqual([
    233, 237, 242,
  ]);
  expect(await count("solves")).toBe(solves);
  for (const [name, value] of Object.entries({ Thickness: "0.1", Camber: "0.04", "Flap angle": "10" }))
    await page.getByLabel(`${name} slider`).fill(value);
  expect(await app.address(/flap/)).toContain("thickness=0.1&camber=0.04&flap=0.75,10");
  await app.settled();
  const flapped = await app.number("cl");
  expect([flapped > plain + 0.6, await app.output("section-camber")]).toEqual([
    true,
    expect.stringMatching(/^4\.00%/),
  ]);

  await app.press("Keep shape");
  expect(await app.address(/coordinates/)).not.toMatch(/&flap/);
  await app.settled();
  expect(Math.abs((await app.number("cl")) / flapped - 1)).toBeLessThan(0.03);
});

test("streamlines follow the stream", async () => {
  await app.visit("?shape=naca0012&mach=0.5&alpha=10&cells=48x12");
  await app.settled();
  await page.getByLabel("Contours").uncheck();
  const crossings = (x) => streamlinesAcross(page, x);
  expect(await crossings(50)).toEqual([]);
  await page.getByLabel("Streamlines").check();
  await soon(async () => (await crossings(50)).length).toBeGreaterThan(2);
  const [[, from], later] = [await crossings(50), await crossings(70)];
  // The angle of attack and the upwash lift a line by 4 to 8 pixels in 20.
  expect(later.filter((y) => from - y >= 3 && from - y <= 9)).toHaveLength(1);
});

test("a newcomer is told what this is, and fewer cells cancel an example's start-up", async () => {
  await app.visit("");
  await page.locator("#welcome", { hasText: "solves the flow round airfoils and wings" }).waitFor();
  expect(await page.locator('label[for="option-alpha"]').textContent()).toBe("Alpha degrees");
  await app.go("Examples");
  expect(await page.locator("#examples-page .card b").allTextContents()).toEqual(
    expect.arrayContaining(["Transonic airfoil", "Laminar bucket", "Slotted flap", "Swept wing", "Design"]),
  );
  await page.locator("#examples-page .card", { hasText: "Swept wing" }).click();
  const middle = () =>
    page.locator("#flow canvas").evaluate(({ width, height }) => [width >> 1, height >> 1]);
  await soon(async () => (await coloursAt(page, await middle(), 1, 1))[0]).toEqual([233, 237, 242]);
  // The scene comes just before the start on coarse meshes, which takes minutes on the CPU.
  await soon(() => app.output("memory")).toMatch(/^\d{3} MB/);
  const workers = await count("workers");
  expect(await app.output("status")).toBe("starting");
  await app.type("cells", "32x8x8");
  expect([await app.settled(), await count("workers")]).toEqual(["converged", workers + 1]);
});

test("a wing's edges are smooth", async () => {
  await page.getByLabel("With slice").uncheck();
  const partlyCovered = () =>
    page.locator("#flow canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(100, 0, canvas.width - 190, canvas.height);
      return data.filter((value, at) => at % 4 === 3 && value > 40 && value < 215).length;
    });
  await soon(partlyCovered).toBeGreaterThan(150);
});

test("no text is cut off, and no page is too wide, on a phone", async () => {
  await asStranger(
    async (other) => {
      await other.visit("?shape=onera-m6&reynolds=1e6&model=spalart-allmaras&cells=1#wing");
      await other.page.locator("#planform .section").first().waitFor();
      for (const name of ["Wing", "Solve", "Compare", "Shapes", "Design", "Examples", "Benchmark", "Help"]) {
        await other.go(name);
        await other.page.locator(`#${name.toLowerCase()}-page`).waitFor();
        const cut = await other.page.evaluate(() => {
          for (const details of document.querySelectorAll("details")) details.open = true;
          const pen = new OffscreenCanvas(1, 1).getContext("2d");
          const isCut = (control) => {
            const { font, paddingLeft } = getComputedStyle(control);
            const texts = control.options
              ? [...control.options].map(({ text }) => text)
              : [control.value || control.placeholder];
            pen.font = font;
            return texts.some(
              (text) => pen.measureText(text).width > control.clientWidth - 2 * parseFloat(paddingLeft),
            );
          };
          const controls = [...document.querySelectorAll('select, input[type="text"]')].filter(
            (each) => each.clientWidth > 0,
          );
          return [
            document.documentElement.scrollWidth,
            ...controls.filter(isCut).map((each) => each.name || each.ariaLabel),
          ];
        });
        expect([name, ...cut]).toEqual([name, 360]);
      }
    },
    { viewport: { width: 360, height: 720 }, hasTouch: true },
  );
});
