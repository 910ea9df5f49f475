import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

/** Long enough for an install from git, which fetches the build tools; it also catches a Node that never exits. */
const TIMEOUT_MS = 600_000;
const CLI_CASE = "solve naca0012 --mach 0.5 --alpha 1 --cells 64x16 --json".split(" ");
const PROGRAM = `import { solve } from "sonicline";
const result = await solve({ shape: "naca0012", mach: 0.5, alpha: 1, cells: "64x16" });
console.log(JSON.stringify(result));
`;
/** Thin-airfoil theory with the Prandtl-Glauert factor. Thickness adds about an eighth. */
const THIN_AIRFOIL_LIFT = (2 * Math.PI * (Math.PI / 180)) / Math.sqrt(1 - 0.5 ** 2);

function run(
  folder: string,
  command: string,
  ...words: string[]
): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(command, words, { cwd: folder, timeout: TIMEOUT_MS, maxBuffer: 2 ** 26 });
}

function checkResult(json: string): void {
  const { status, cl } = JSON.parse(json) as { status: string; cl: number };
  if (status !== "converged" || !(Math.abs(cl / THIN_AIRFOIL_LIFT - 1) < 0.25)) {
    throw new Error(`status ${status}, CL ${cl}`);
  }
}

const USES: Record<string, (project: string) => Promise<void>> = {
  async command(project) {
    checkResult((await run(project, join(project, "node_modules/.bin/sonicline"), ...CLI_CASE)).stdout);
  },
  async import(project) {
    const { stdout, stderr } = await run(project, process.execPath, "use.mjs");
    checkResult(stdout);
    if (stderr) throw new Error(`the library printed: ${stderr}`);
  },
  async types(project) {
    const tsc = [
      resolve("node_modules/typescript/bin/tsc"),
      "use.mts",
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
    ];
    await run(project, process.execPath, ...tsc, "--module", "nodenext");
    await run(project, process.execPath, ...tsc, "--module", "esnext", "--moduleResolution", "bundler");
  },
  async bundler(project) {
    await run(
      project,
      process.execPath,
      resolve("node_modules/vite/bin/vite.js"),
      "build",
      "--minify",
      "false",
    );
    const assets = join(project, "dist/assets");
    for (const file of await readdir(assets)) {
      const trace = /browser-external|["']node:\w+|dawn\.node|koffi/.exec(
        await readFile(join(assets, file), "utf8"),
      );
      if (trace) throw new Error(`a page's bundle holds ${trace[0]}`);
    }
  },
};

async function install(project: string, source: string): Promise<void> {
  await mkdir(project);
  await writeFile(join(project, "package.json"), '{ "private": true }');
  await writeFile(join(project, "use.mjs"), PROGRAM);
  await writeFile(join(project, "use.mts"), PROGRAM);
  await writeFile(join(project, "index.html"), '<script type="module" src="./use.mjs"></script>');
  await run(
    project,
    "npm",
    "install",
    "--prefix",
    project,
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    source,
  );
}

/**
 * Installs the checkout in the working folder as users would, from `npm pack` and from its last
 * commit by git URL, and uses each copy. Returns what failed.
 */
export async function checkPackage(): Promise<string[]> {
  const scratch = await mkdtemp(join(tmpdir(), "sonicline-package-"));
  const sources: Record<string, () => Promise<string>> = {
    async pack() {
      await run(".", "npm", "pack", "--pack-destination", scratch);
      return join(scratch, (await readdir(scratch)).filter((file) => file.endsWith(".tgz"))[0]);
    },
    git: async () => `git+${pathToFileURL(resolve(".")).href}`,
  };
  const failures: string[] = [];
  const record = (step: string, error: unknown): void => {
    failures.push(`${step}: ${String(error)} ${(error as { stdout?: string }).stdout ?? ""}`.trim());
  };
  for (const [route, source] of Object.entries(sources)) {
    const project = join(scratch, route);
    try {
      await install(project, await source());
    } catch (error) {
      record(`${route}, install`, error);
      continue;
    }
    for (const [name, use] of Object.entries(USES)) {
      await use(project).catch((error: unknown) => record(`${route}, ${name}`, error));
    }
  }
  await rm(scratch, { recursive: true, force: true });
  return failures;
}
