// The built app in Firefox, whose WebGPU shares no code with Chromium's.
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { findFirefox, swiftShaderVariables } from "../scripts/find-program.mjs";
import { LOOPBACK, serveApp } from "../src/node/app-server.ts";
import { measure, noFailures, type Measure } from "./check.ts";
import { solveByCli } from "./cli.ts";
import { installOnDemand } from "./on-demand.ts";
import { runToEnd } from "./run-to-end.ts";

/** What is used of Puppeteer. Playwright, which drives Chromium in the tests, cannot open a page in a stock Firefox 153. */
interface Puppeteer {
  launch(options: object): Promise<{ newPage(): Promise<Page>; close(): Promise<void> }>;
}

interface Page {
  evaluateOnNewDocument(script: () => void): Promise<unknown>;
  goto(address: string): Promise<unknown>;
  evaluate<Value>(script: () => Promise<Value>): Promise<Value>;
  screenshot(options: { path: string }): Promise<unknown>;
}

interface Shown {
  readonly outputs: Record<string, string>;
  readonly errors: string[];
  readonly frames: number;
  /** The share of the canvas that is opaque. */
  readonly painted: number;
}

const CASE = { mach: "0.8", alpha: "1.25", cells: "64x16" };
/** As in the app's tests in Chromium. */
const FORCE_TOLERANCES = [
  ["cl", 2e-5],
  ["cd", 1e-5],
  ["cm", 2e-5],
] as const;
/** The section, the axes and the legend alone cover far less of the canvas than this. */
const LEAST_PAINTED = 0.9;
const TIMEOUT_MS = 600_000;

/** Puppeteer itself turns off updates and telemetry. */
const PREFERENCES = {
  "dom.webgpu.enabled": true,
  "gfx.webgpu.ignore-blocklist": true,
  "network.captive-portal-service.enabled": false,
  "network.dns.disabled": true,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

/** Runs in the page, before its own scripts. */
function countFrames(): void {
  let frames = 0;
  window.Worker = class extends Worker {
    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        if (data.name === "frame") document.body.dataset.frames = String(++frames);
      });
    }
  };
}

/** Runs in the page, and waits for the run to end one way or another. */
async function shownAtEnd(): Promise<Shown> {
  const outputs = (): Record<string, string> =>
    Object.fromEntries(Array.from(document.querySelectorAll("output"), ({ name, value }) => [name, value]));
  while (!/converged|diverged|error/.test(outputs().status))
    await new Promise((resolve) => setTimeout(resolve, 200));
  await new Promise(requestAnimationFrame);
  const canvas = document.querySelector("#flow canvas") as HTMLCanvasElement;
  const { data } = (canvas.getContext("2d") as CanvasRenderingContext2D).getImageData(
    0,
    0,
    canvas.width,
    canvas.height,
  );
  return {
    outputs: outputs(),
    errors: Array.from(document.querySelectorAll("#notices .error p"), ({ textContent }) =>
      String(textContent),
    ),
    frames: Number(document.body.dataset.frames),
    painted: data.filter((value, at) => at % 4 === 3 && value === 255).length / (data.length / 4),
  };
}

async function solveInFirefox(executablePath: string): Promise<Shown> {
  const puppeteer = createRequire(import.meta.url)(await installOnDemand("puppeteer-core")) as Puppeteer;
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox: PREFERENCES,
    // Without the last, a release of Firefox ignores `services.settings.server`.
    env: { ...process.env, ...swiftShaderVariables(), MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    defaultViewport: { width: 1100, height: 680 },
    timeout: TIMEOUT_MS,
    protocolTimeout: TIMEOUT_MS,
  });
  const server = await serveApp("dist/app", 0);
  try {
    const { port } = server.address() as AddressInfo;
    const page = await browser.newPage();
    await page.evaluateOnNewDocument(countFrames);
    await page.goto(`http://${LOOPBACK}:${port}/?${new URLSearchParams({ shape: "naca0012", ...CASE })}`);
    const shown = await page.evaluate(shownAtEnd);
    await page.screenshot({ path: "build/firefox.png" });
    return shown;
  } finally {
    server.close().closeAllConnections();
    await browser.close();
  }
}

export async function checkFirefox(): Promise<Measure[]> {
  // Chromium brings SwiftShader.
  await runToEnd(process.execPath, ["scripts/setup.mjs", "browser", "firefox"]);
  const executablePath = findFirefox();
  if (!executablePath)
    return noFailures(["Firefox is missing. On Debian, run: sudo apt-get install firefox-esr"]);
  await runToEnd(process.execPath, ["scripts/build.mjs", "app"]);

  const flags = Object.entries(CASE).flatMap(([name, text]) => [`--${name}`, text]);
  const expected = await solveByCli(["naca0012", ...flags]);
  const { outputs, errors, frames, painted } = await solveInFirefox(executablePath);
  return [
    measure("converged", Number(outputs.status === "converged"), 1, 1),
    measure("on the GPU backend", Number(outputs.backend === "gpu"), 1, 1),
    ...FORCE_TOLERANCES.map(([name, most]) =>
      measure(
        `${name} less the command line's`,
        Number(outputs[name]) - (expected[name] ?? NaN),
        -most,
        most,
      ),
    ),
    measure("frames", frames, 2, Infinity),
    measure("share of the canvas painted", painted, LEAST_PAINTED, 1),
    ...noFailures(errors),
  ];
}
