import { spawnSync } from "node:child_process";
import { build } from "vite";
import { expect, test } from "vitest";

test("a process that opens and releases a device prints only its own words, and exits", async () => {
  await build({
    configFile: false,
    logLevel: "silent",
    build: { ssr: "src/node/gpu.ts", outDir: "build/quiet-exit" },
  });
  const program = `
    import { nodeGpu } from "./build/quiet-exit/gpu.js";
    const gpu = await nodeGpu();
    gpu.device.lost.then(() => {});
    await gpu.device.queue.onSubmittedWorkDone();
    gpu.release();
    console.error("done");`;
  const run = spawnSync(process.execPath, ["--input-type=module", "--eval", program], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect(run).toMatchObject({ status: 0, stdout: "", stderr: "done\n" });
});
