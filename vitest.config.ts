import { build, type Plugin, type Rolldown } from "vite";
import { defineConfig } from "vitest/config";

/** Only a hang should time out: shaders compile and run on software adapters, on busy machines. */
const TIMEOUT_MS = 300_000;

/**
 * Vitest reaches every imported name through a getter, which makes the f64 cell loops ten times slower.
 * So tests load the library, and the CPU backend on its own, as bundles, as users do.
 */
const BUNDLED = ["/tests/api/library.ts", "/src/cpu/backend.ts"];
const bundle: Plugin = {
  name: "bundle",
  async load(id) {
    if (!BUNDLED.some((path) => id.endsWith(path))) return;
    const options = {
      ssr: id,
      write: false,
      minify: false,
      rolldownOptions: { output: { codeSplitting: false } },
    };
    const built = await build({ configFile: false, logLevel: "error", build: options });
    return (built as Rolldown.RolldownOutput).output[0].code;
  },
};

/** These drive a browser or mock a module. All others share their worker's modules, device and compiled shaders. */
const ISOLATED = ["tests/app/**/*.test.ts", "tests/gpu/cards.test.ts"];

export default defineConfig({
  plugins: [bundle],
  test: {
    projects: [
      { extends: true, test: { name: "isolated", include: ISOLATED } },
      {
        extends: true,
        test: { name: "shared", include: ["tests/**/*.test.ts"], exclude: ISOLATED, isolate: false },
      },
    ],
    restoreMocks: true,
    // Dawn does not survive in worker threads.
    pool: "forks",
    maxWorkers: 2,
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
  },
});
