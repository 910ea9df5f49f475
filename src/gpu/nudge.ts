/**
 * Firefox learns that a read-back is ready only when it next polls its device, which it does every 100 ms or at a
 * submit. So a wait submits nothing, often.
 */
const NUDGE_MS = 4;

export async function nudging<Value>(device: GPUDevice, waiting: Promise<Value>): Promise<Value> {
  if (!globalThis.navigator?.userAgent.includes("Firefox")) return waiting;
  const timer = setInterval(() => device.queue.submit([]), NUDGE_MS);
  try {
    return await waiting;
  } finally {
    clearInterval(timer);
  }
}
