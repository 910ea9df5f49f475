import { composeShader, type Binding, type Variant } from "./compose.ts";

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly bindings: readonly Binding[];
}

/** A variant's layout, and its pipeline once that is compiled. */
interface Entry extends Omit<Pipeline, "pipeline"> {
  readonly descriptor: GPUComputePipelineDescriptor;
  pipeline?: GPUComputePipeline;
  compiling?: Promise<unknown>;
}

/** Compiled variants stay with their device, so later runs on it start at once. */
const caches = new WeakMap<GPUDevice, Map<string, Entry>>();

function describe(device: GPUDevice, label: string, variant: Variant): Entry {
  const { code, bindings } = composeShader(label, variant);
  const layout = device.createBindGroupLayout({
    label,
    entries: bindings.map(({ type }, binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type },
    })),
  });
  const descriptor = {
    label,
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module: device.createShaderModule({ label, code }) },
  };
  return { descriptor, layout, bindings };
}

function entryFor(device: GPUDevice, shader: string, variant: Variant): Entry {
  const cache = caches.get(device) ?? new Map<string, Entry>();
  caches.set(device, cache);
  const key = JSON.stringify([shader, variant]);
  const entry = cache.get(key) ?? describe(device, shader, variant);
  cache.set(key, entry);
  return entry;
}

export function pipelineFor(device: GPUDevice, shader: string, variant: Variant): Pipeline {
  const entry = entryFor(device, shader, variant);
  return { ...entry, pipeline: (entry.pipeline ??= device.createComputePipeline(entry.descriptor)) };
}

/** Compiles a variant in the background. If that fails, `pipelineFor` tries again, and the run reports the error. */
export async function compileAhead(device: GPUDevice, shader: string, variant: Variant): Promise<void> {
  const entry = entryFor(device, shader, variant);
  if (entry.pipeline) return;
  entry.compiling ??= device.createComputePipelineAsync(entry.descriptor).then(
    (pipeline) => (entry.pipeline ??= pipeline),
    () => undefined,
  );
  await entry.compiling;
}
