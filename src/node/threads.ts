import { once } from "node:events";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { ThreadSource } from "../design/adjoint/threads.ts";

/** The build puts it beside every entry point. A program that bundles us again may leave it behind, and then has one thread. */
const ENTRY = "./thread.js";
const script = new URL(ENTRY, import.meta.url);

export const nodeThreads: ThreadSource = {
  get cores() {
    return existsSync(script) ? availableParallelism() : 1;
  },
  start() {
    // The caller's own flags, such as --input-type, may not suit a worker.
    const worker = new Worker(script, { execArgv: [] });
    return {
      async ask(task) {
        worker.postMessage(task);
        const [answer] = await once(worker, "message");
        return answer;
      },
      close: () => void worker.terminate(),
    };
  },
};
