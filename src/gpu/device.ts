/// <reference types="@webgpu/types" preserve="true" />
import { DeviceError, InputError } from "../errors.ts";

/** Which form a kernel takes where it has two: barriers are cheap on hardware, and slow on a software adapter. */
export const TUNINGS = ["hardware", "software"] as const;
export type Tuning = (typeof TUNINGS)[number];

/** A device with the tuning that some text asks for, if it does. `name` is where the text came from. */
export function tuned(gpu: Gpu, text: string | null | undefined, name: string): Gpu {
  const tuning = text?.trim() ? TUNINGS.find((each) => each === text.trim().toLowerCase()) : gpu.tuning;
  if (tuning) return { ...gpu, tuning };
  gpu.release();
  throw new InputError(`${name} must be ${TUNINGS.join(" or ")}, not ${JSON.stringify(text?.slice(0, 60))}.`);
}

/** An open device. Its owner calls `release` when done; a second call does nothing. */
export interface Gpu {
  readonly device: GPUDevice;
  readonly name: string;
  /** The adapter runs shaders on the CPU. */
  readonly software: boolean;
  readonly tuning: Tuning;
  release(): void;
}

/** Opens a new device at each call, or rejects with a `DeviceError` that says why there is none. */
export type GpuSource = () => Promise<Gpu>;

/** llvmpipe does not report `isFallbackAdapter`, so software adapters are also known by name. */
const SOFTWARE_NAMES = /llvmpipe|lavapipe|softpipe|swiftshader|basic.render|\bwarp\b|software/i;

export function describeAdapter({ info }: GPUAdapter): Pick<Gpu, "name" | "software"> {
  // Dawn names the device. Browsers give a description at most, and often only the vendor and family.
  // Others put the PCI id in `device`: in hexadecimal, or in decimal as Deno does.
  const family = `${info.vendor} ${info.architecture}`.trim();
  const model = /^(0x[0-9a-f]+|\d+)?$/i.test(info.device) ? info.description : info.device.replace(/-+$/, "");
  return {
    name: model || family || "unnamed adapter",
    software: info.isFallbackAdapter || SOFTWARE_NAMES.test(`${family} ${info.device} ${info.description}`),
  };
}

/** A hardware adapter at the core level, else one at the compatibility level, else a software one. */
export async function findAdapter(
  gpu: Pick<GPU, "requestAdapter">,
  powerPreference: GPUPowerPreference = "high-performance",
): Promise<GPUAdapter | undefined> {
  let software: GPUAdapter | undefined;
  for (const featureLevel of ["core", "compatibility"]) {
    const adapter = await gpu.requestAdapter({ powerPreference, featureLevel });
    if (!adapter) continue;
    if (!describeAdapter(adapter).software) return adapter;
    software ??= adapter;
  }
  return software;
}

/** Only the buffer sizes are raised, so that a kernel that runs on one adapter runs on all. */
export async function openAdapter(adapter: GPUAdapter): Promise<Gpu> {
  const { name, software } = describeAdapter(adapter);
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  try {
    const device = await adapter.requestDevice({
      requiredLimits: { maxStorageBufferBindingSize, maxBufferSize },
      requiredFeatures: adapter.features.has("timestamp-query") ? ["timestamp-query"] : [],
    });
    return {
      device,
      name,
      software,
      tuning: software ? "software" : "hardware",
      release: () => device.destroy(),
    };
  } catch (cause) {
    throw new DeviceError(`The adapter ${name} refused to open a device: ${String(cause)}`, { cause });
  }
}

export async function openGpu(gpu: GPU): Promise<Gpu> {
  const adapter = await findAdapter(gpu).catch((cause: unknown) => {
    throw new DeviceError(`WebGPU failed to look for an adapter: ${String(cause)}`, { cause });
  });
  if (!adapter) {
    throw new DeviceError(
      "WebGPU offers no adapter: hardware acceleration may be off, or the driver blocked.",
    );
  }
  return openAdapter(adapter);
}

/** The GPU of a page or a worker. */
export const browserGpu: GpuSource = async () => {
  const gpu = globalThis.navigator?.gpu;
  if (!gpu) {
    throw new DeviceError("WebGPU is missing: it needs a recent browser and a page on https or localhost.");
  }
  return openGpu(gpu);
};
