import { DeviceError } from "../errors.ts";
import { describeAdapter, findAdapter, openAdapter, tuned, type GpuSource } from "../gpu/device.ts";
import { loadDawn } from "./dawn.ts";

export interface AdapterSummary {
  readonly name: string;
  readonly software: boolean;
  /** In bytes. */
  readonly limits: { readonly maxStorageBufferBindingSize: number; readonly maxBufferSize: number };
}

const INSTALL_ADVICE =
  process.platform === "linux"
    ? "Install your GPU's Vulkan driver, or the llvmpipe software adapter; on Debian or Ubuntu: " +
      "sudo apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri libgles2"
    : "Update your GPU's driver.";

/** Part of the name of the adapter to use, or `none`. */
function wantedAdapter(): string {
  return process.env.SONICLINE_ADAPTER?.trim() ?? "";
}

function isDisabled(): boolean {
  return wantedAdapter().toLowerCase() === "none";
}

/** Dawn writes names in lower case with hyphens; users need not. */
function simplify(name: string): string {
  return name.toLowerCase().replace(/[\s()_.,-]/g, "");
}

/**
 * The adapters that SONICLINE_ADAPTER allows, best first. Each driver is loaded only when the caller
 * asks for more. Software on OpenGL comes before software on Vulkan, as llvmpipe is the fastest of them.
 */
async function* adapters(): AsyncGenerator<GPUAdapter> {
  const { native, openGl } = await loadDawn();
  const searches = [
    () => findAdapter(native),
    () => findAdapter(native, "low-power"),
    () => openGl?.requestAdapter({ featureLevel: "compatibility" }),
  ];
  const seen = new Set<string>();
  const onCpu: GPUAdapter[] = [];
  for (const search of searches) {
    // A driver that fails to start has no adapter to offer.
    const adapter = await search()?.catch(() => undefined);
    if (!adapter) continue;
    const { name, software } = describeAdapter(adapter);
    const identity = `${name} ${adapter.info.description}`;
    if (seen.has(identity) || !simplify(name).includes(simplify(wantedAdapter()))) continue;
    seen.add(identity);
    if (software) onCpu.unshift(adapter);
    else yield adapter;
  }
  yield* onCpu;
}

/** Opens a hardware adapter, else llvmpipe or another software one. */
export const nodeGpu: GpuSource = async () => {
  if (isDisabled()) throw new DeviceError("WebGPU is turned off by SONICLINE_ADAPTER=none.");
  let refusal: unknown;
  for await (const adapter of adapters()) {
    try {
      return tuned(await openAdapter(adapter), process.env.SONICLINE_TUNING, "SONICLINE_TUNING");
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      refusal ??= error;
    }
  }
  if (refusal) throw refusal;
  const wanted = wantedAdapter();
  const match = wanted ? ` that matches SONICLINE_ADAPTER=${wanted}` : "";
  throw new DeviceError(`There is no WebGPU adapter${match}. ${INSTALL_ADVICE}`);
};

/** The adapters that `nodeGpu` would try, in its order. Where the list is empty, `nodeGpu` says why. */
export async function listAdapters(): Promise<AdapterSummary[]> {
  const summaries: AdapterSummary[] = [];
  if (isDisabled()) return summaries;
  for await (const adapter of adapters()) {
    const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
    summaries.push({ ...describeAdapter(adapter), limits: { maxStorageBufferBindingSize, maxBufferSize } });
  }
  return summaries;
}
