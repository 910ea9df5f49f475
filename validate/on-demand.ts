// Packages that only the full validation needs. They go in build/, so that `npm ci` does not pay for them.
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { runToEnd } from "./run-to-end.ts";

const VERSIONS = {
  deno: "2.9.6",
  // The last major version to run on Node 20.
  "puppeteer-core": "24.40.0",
};

/** The package's folder. */
export async function installOnDemand(name: keyof typeof VERSIONS): Promise<string> {
  const prefix = resolve(`build/${name}-${VERSIONS[name]}`);
  // npm writes this file last.
  if (!existsSync(join(prefix, "node_modules/.package-lock.json"))) {
    console.error(`Set-up: installing ${name} in ${prefix}.`);
    await mkdir(prefix, { recursive: true });
    const flags = ["--prefix", prefix, "--ignore-scripts", "--no-audit", "--no-fund"];
    await runToEnd("npm", ["install", ...flags, `${name}@${VERSIONS[name]}`]);
  }
  return join(prefix, "node_modules", name);
}
