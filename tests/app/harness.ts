import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { findBrowser } from "../../scripts/find-program.mjs";

/** With only the first flag, presenting to a canvas loses the device. */
export const WEBGPU_FLAGS = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-angle=swiftshader",
];
const SUB_PATH = "/some/sub-path";
const TIMEOUT_MS = 200_000;

export const NO_WEBGPU_FLAGS = ["--disable-gpu", "--disable-features=WebGPU,WebGPUService"];

/** What the command line makes of a case, on the CPU. */
export async function cli(...args) {
  const line = ["dist/cli.js", "solve", ...args, "--backend", "cpu", "--json"];
  return JSON.parse((await promisify(execFile)(process.execPath, line)).stdout);
}

/** The built app, served from a sub-path on loopback, in headless Chromium. */
export async function openApp(args, contextOptions = {}) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("These tests need Chromium or Chrome: run npm run setup.");
  const files = sirv("dist/app", { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const base = `http://127.0.0.1:${server.address().port}${SUB_PATH}/`;
  const browser = await chromium.launch({ executablePath, args });
  const stopServer = () => server.close().closeAllConnections();
  return {
    ...(await visitor(browser, base, contextOptions)),
    stopServer,
    /** Someone else's browser, with nothing kept in it. */
    stranger: (options) => visitor(browser, base, options),
    async close() {
      await browser.close();
      stopServer();
    },
  };
}

async function visitor(browser, base, contextOptions) {
  // A service worker would fetch every file twice more.
  const usual = { viewport: { width: 1100, height: 680 }, serviceWorkers: "block" };
  const context = await browser.newContext({ ...usual, ...contextOptions });
  context.setDefaultTimeout(TIMEOUT_MS);
  const page = await context.newPage();

  /** Console errors, uncaught exceptions, and requests for anything but the app's own files. */
  const problems = [];
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("weberror", (error) => problems.push(String(error.error())));
  context.on("request", (request) => {
    const url = request.url();
    if (url.startsWith("http") && !url.startsWith(base)) problems.push(`Requested ${url}`);
  });

  const output = (name) => page.locator(`output[name="${name}"]`).textContent();
  return {
    page,
    base,
    problems,
    output,
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    go: (name) => page.locator("nav").getByRole("link", { name }).click(),
    visit: (query) => page.goto(base + query),
    number: async (name) => Number(await output(name)),
    notices: async () => (await page.locator("#notices p").allTextContents()).join("\n"),
    /** Waits for the run to end one way or another, and gives its status. */
    async settled() {
      await page.locator('output[name="status"]', { hasText: /converged|diverged|error/ }).waitFor();
      return output("status");
    },
    async type(name, text) {
      const input = page.locator(`input[name="${name}"]`);
      await input.fill(text);
      await input.press("Enter");
    },
    upload: (input, files) =>
      page.locator(`input[name="${input}"]`).setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: "application/octet-stream",
          buffer: Buffer.from(content),
        })),
      ),
    /** Drops files on an element, as from a file manager. */
    drop: (locator, files) =>
      locator.evaluate(
        (target, files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, bytes] of files) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
          target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        },
        Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
      ),
    /** Waits for the address, which follows the case after a moment. */
    address: (pattern) => page.waitForURL(pattern).then(() => page.url().slice(base.length)),
    async download(label, within = page) {
      const pending = page.waitForEvent("download");
      await within.getByRole("button", { name: label, exact: true }).click();
      return readFile(await (await pending).path());
    },
  };
}
