import { nodeGpu } from "../../src/node/gpu.ts";

let opening;

/** One device for all the tests of a worker, so that each shader is compiled once. Releasing it does nothing. */
export async function sharedGpu() {
  return { ...(await (opening ??= nodeGpu())), release() {} };
}
