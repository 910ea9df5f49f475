import { DeviceError } from "../errors.ts";
import { loadMute } from "./mute-stderr.ts";

export type AdapterSource = Pick<GPU, "requestAdapter">;

export interface Dawn {
  /** The platform's own API: Vulkan, Metal or Direct3D 12. */
  readonly native: AdapterSource;
  /** OpenGL ES, on Linux: llvmpipe, and GPUs that have no Vulkan driver. */
  readonly openGl?: AdapterSource;
}

/**
 * Dawn's instances live as long as the process. A device must not outlive its instance, and OpenGL
 * instances share one EGL display, which the first to be collected would close under the others.
 * An instance without a device does not keep Node from exiting.
 */
let loading: Promise<Dawn> | undefined;

/** Loads the optional `webgpu` package once, and installs `GPUBufferUsage` and the other globals. */
export function loadDawn(): Promise<Dawn> {
  return (loading ??= load());
}

async function load(): Promise<Dawn> {
  const { create, globals } = await import("webgpu").catch((cause: unknown) => {
    const reason = String(cause).split("\n")[0];
    throw new DeviceError(`The webgpu package did not load (${reason}). Install it: npm install webgpu`, {
      cause,
    });
  });
  Object.assign(globalThis, globals);
  const mute = await loadMute();
  const source = (flags: string[]): AdapterSource => {
    let instance: GPU | undefined;
    return {
      requestAdapter: async (options) =>
        mute(() => withoutDisplay(() => (instance ??= create(flags)).requestAdapter(options))),
    };
  };
  return {
    native: source([]),
    openGl: process.platform === "linux" ? source(["backend=opengles"]) : undefined,
  };
}

/** Mesa looks for an X or Wayland server unless told otherwise. The caller's environment is put back. */
function withoutDisplay<T>(action: () => T): T {
  if (process.env.EGL_PLATFORM !== undefined) return action();
  process.env.EGL_PLATFORM = "surfaceless";
  try {
    return action();
  } finally {
    delete process.env.EGL_PLATFORM;
  }
}
