// node scripts/build.mjs          builds dist/ afresh
// node scripts/build.mjs MODE     builds one mode of vite.config.ts, if a source is newer than its last build
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

const SOURCES = [
  "src",
  "shaders",
  "meshes",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "vite.config.ts",
];
const OUTPUTS = { node: "dist/cli.js", bench: "build/bench/main.js", validate: "build/validate/main.js" };

/** Folders count too, so that removing a file is a change. */
function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

function stampOf(mode) {
  return `build/${mode}.stamp`;
}

function isStale(mode) {
  const built = lastChange(stampOf(mode));
  // The bench and the validation may import each other.
  const sources = mode === "node" ? SOURCES : [...SOURCES, "bench", "validate"];
  return !existsSync(OUTPUTS[mode]) || sources.some((path) => lastChange(path) >= built);
}

async function bundle(mode) {
  const started = new Date();
  const { build } = await import("vite");
  await build({ configFile: "vite.config.ts", mode, logLevel: "warn" });
  if (mode === "node") chmodSync(OUTPUTS.node, 0o755);
  // Dated from the start, so that a file saved during the build is built next time.
  mkdirSync("build", { recursive: true });
  writeFileSync(stampOf(mode), "");
  utimesSync(stampOf(mode), started, started);
}

function emitTypes() {
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"];
  if (spawnSync(process.execPath, tsc, { stdio: "inherit" }).status !== 0) process.exit(1);
}

const mode = process.argv[2];
if (mode) {
  if (isStale(mode)) await bundle(mode);
} else {
  rmSync("dist", { recursive: true, force: true });
  await bundle("browser");
  await bundle("node");
  if (existsSync("src/app/index.html")) await bundle("app");
  emitTypes();
}
