import { buffersOf, perform, type Task } from "../../design/adjoint/threads.ts";

self.onmessage = ({ data }: MessageEvent<Task>) => {
  const answer = perform(data);
  self.postMessage(answer, { transfer: buffersOf(answer) });
};
