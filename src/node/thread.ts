// The entry of a worker thread; see `nodeThreads`.
import { parentPort } from "node:worker_threads";
import { buffersOf, perform, type Task } from "../design/adjoint/threads.ts";

parentPort?.on("message", (task: Task) => {
  const answer = perform(task);
  parentPort?.postMessage(answer, buffersOf(answer));
});
