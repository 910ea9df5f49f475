import { OutOfMemoryError, DeviceError } from "../errors.ts";
import type { Gpu } from "./device.ts";

/**
 * Makes something that allocates on a device, and rejects if any of it failed. A buffer that could not be had
 * raises no exception, and kernels that use it do nothing, which would look like a flow that has diverged.
 */
export async function allocated<Made extends { dispose(): void }>(
  { device, name }: Pick<Gpu, "device" | "name">,
  make: () => Made,
): Promise<Made> {
  // Writing to a buffer that is not there is invalid, so the validation scope takes what follows from the first failure.
  device.pushErrorScope("out-of-memory");
  device.pushErrorScope("validation");
  let made: Made;
  let scopes: Promise<(GPUError | null)[]>;
  try {
    made = make();
  } finally {
    scopes = Promise.all([0, 1].map(() => device.popErrorScope().catch(() => null)));
  }
  const [invalid, exhausted] = await scopes;
  if (!invalid && !exhausted) return made;
  made.dispose();
  if (exhausted)
    throw new OutOfMemoryError(
      `${name} has run out of memory. Use fewer cells, or close other programs that use it.`,
    );
  throw new DeviceError(`The GPU reported an error: ${invalid?.message}`);
}
