import { build, type Plugin, type Rolldown } from "vite";
import { defineConfig } from "vitest/config";

/** Only a hang should time out: shaders compile and run on software adapters, on busy machines. */
const TIMEOUT_MS = 300_000;

/**
 * Vitest reaches every imported name through a getter, which makes the f64 cell loops ten times slower.
 * So tests load the CPU backend as one bundle, as users do.
 */
const bundleReference: Plugin = {
  name: "bundle-reference",
  async load(id) {
    if (!id.endsWith("/src/cpu/backend.ts")) return;
    const options = { ssr: id, write: false, minify: false };
    const built = await build({ configFile: false, logLevel: "error", build: options });
    return (built as Rolldown.RolldownOutput).output[0].code;
  },
};

export default defineConfig({
  plugins: [bundleReference],
  test: {
    include: ["tests/**/*.test.ts"],
    // Dawn does not survive in worker threads, so each file gets a child process.
    pool: "forks",
    maxWorkers: 2,
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
  },
});
