import { DeviceError } from "../errors.ts";
import { cardVariables } from "./cards.ts";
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
  // Mesa looks for an X or Wayland server unless told otherwise.
  const variables = { EGL_PLATFORM: "surfaceless", ...cardVariables(process.env) };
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
        mute(() => withVariables(variables, () => (instance ??= create(flags)).requestAdapter(options))),
    };
  };
  return {
    native: source([]),
    openGl: process.platform === "linux" ? source(["backend=opengles"]) : undefined,
  };
}

/** Sets those variables that the user has not. The caller's environment is put back. */
function withVariables<T>(variables: Readonly<Record<string, string>>, action: () => T): T {
  const added = Object.keys(variables).filter((name) => process.env[name] === undefined);
  for (const name of added) process.env[name] = variables[name];
  try {
    return action();
  } finally {
    for (const name of added) delete process.env[name];
  }
}
