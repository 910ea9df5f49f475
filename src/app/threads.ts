import type { Answer, Task, ThreadSource } from "../design/adjoint/threads.ts";

/** Workers of a worker, for the adjoint's work on the host. */
export const browserThreads: ThreadSource = {
  cores: navigator.hardwareConcurrency || 1,
  start() {
    const worker = new Worker(new URL("./design/thread.ts", import.meta.url), { type: "module" });
    return {
      ask: (task: Task) =>
        new Promise<Answer>((resolve, reject) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(`A worker stopped: ${message}`));
          worker.postMessage(task);
        }),
      close: () => worker.terminate(),
    };
  },
};
