import { defineConfig } from "vitest/config";

/** Only a hang should time out: shaders compile and run on software adapters, on busy machines. */
const TIMEOUT_MS = 300_000;

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // Dawn does not survive in worker threads, so each file gets a child process.
    pool: "forks",
    maxWorkers: 2,
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
  },
});
