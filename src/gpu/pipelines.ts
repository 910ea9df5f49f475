import { composeShader, type Binding, type Variant } from "./compose.ts";

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly bindings: readonly Binding[];
}

/** Compiled variants stay with their device, so later runs on it start at once. */
const caches = new WeakMap<GPUDevice, Map<string, Pipeline>>();

export function pipelineFor(device: GPUDevice, shader: string, variant: Variant): Pipeline {
  const cache = caches.get(device) ?? new Map<string, Pipeline>();
  caches.set(device, cache);
  const key = JSON.stringify([shader, variant]);
  const compiled = cache.get(key) ?? compile(device, shader, variant);
  cache.set(key, compiled);
  return compiled;
}

function compile(device: GPUDevice, label: string, variant: Variant): Pipeline {
  const { code, bindings } = composeShader(label, variant);
  const layout = device.createBindGroupLayout({
    label,
    entries: bindings.map(({ type }, binding) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type },
    })),
  });
  const pipeline = device.createComputePipeline({
    label,
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module: device.createShaderModule({ label, code }) },
  });
  return { pipeline, layout, bindings };
}
