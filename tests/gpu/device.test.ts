import { afterEach, describe, expect, test, vi } from "vitest";
import { DeviceError } from "../../src/errors.ts";
import { browserGpu, openGpu } from "../../src/gpu/device.ts";
import { listAdapters, nodeGpu } from "../../src/node/gpu.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

describe("choice of adapter", () => {
  const adapter = (info, features = []) => ({
    info: { vendor: "", architecture: "", device: "", description: "", isFallbackAdapter: false, ...info },
    limits: { maxStorageBufferBindingSize: 2 ** 30, maxBufferSize: 2 ** 31, maxBindGroups: 8 },
    features: new Set(features),
    requestDevice: async (descriptor) => descriptor,
  });
  const offering = (levels) => ({ requestAdapter: async ({ featureLevel }) => levels[featureLevel] ?? null });
  const swiftShader = adapter({ vendor: "google", architecture: "swiftshader" });

  test("hardware at the compatibility level beats software at the core level", async () => {
    const card = adapter({ vendor: "intel", architecture: "gen-7", device: "0x0166" }, ["timestamp-query"]);
    const gpu = await openGpu(offering({ core: swiftShader, compatibility: card }));
    expect(gpu).toMatchObject({ name: "intel gen-7", software: false });
    expect(gpu.device).toEqual({
      requiredLimits: { maxStorageBufferBindingSize: 2 ** 30, maxBufferSize: 2 ** 31 },
      requiredFeatures: ["timestamp-query"],
    });
  });

  test("software is known by its name", async () => {
    expect(await openGpu(offering({ core: swiftShader }))).toMatchObject({
      software: true,
      device: { requiredFeatures: [] },
    });
  });

  test("a PCI id is not a name", async () => {
    const card = adapter({ vendor: "4318", device: "8708", description: "NVIDIA GeForce RTX 3090" });
    expect((await openGpu(offering({ core: card }))).name).toBe("NVIDIA GeForce RTX 3090");
  });

  test("each failure is a DeviceError with its reason", async () => {
    const refusing = { ...swiftShader, requestDevice: () => Promise.reject(new Error("out of memory")) };
    await expect(openGpu(offering({}))).rejects.toThrow(DeviceError);
    await expect(openGpu(offering({ core: refusing }))).rejects.toThrow(/swiftshader.*out of memory/);
    vi.stubGlobal("navigator", {});
    await expect(browserGpu()).rejects.toThrow(/WebGPU is missing/);
  });
});

describe("in Node", () => {
  async function roundTrip(value) {
    const { device, release } = await nodeGpu();
    const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
    device.queue.writeBuffer(buffer, 0, Uint32Array.of(value));
    await buffer.mapAsync(GPUMapMode.READ);
    const [read] = new Uint32Array(buffer.getMappedRange());
    release();
    release();
    return read;
  }

  test("devices open together and one after another", async () => {
    expect(await Promise.all([1, 2, 3].map(roundTrip))).toEqual([1, 2, 3]);
    for (const value of [4, 5, 6]) expect(await roundTrip(value)).toBe(value);
  });

  test("SONICLINE_ADAPTER picks an adapter by part of its name", async () => {
    const { name, limits } = (await listAdapters()).at(-1);
    vi.stubEnv("SONICLINE_ADAPTER", name.slice(1).toUpperCase());
    const gpu = await nodeGpu();
    expect(gpu.name).toBe(name);
    expect(gpu.device.limits.maxBufferSize).toBe(limits.maxBufferSize);
    gpu.release();
  });

  test.each(["none", "abacus"])("SONICLINE_ADAPTER=%s leaves no adapter", async (value) => {
    vi.stubEnv("SONICLINE_ADAPTER", value);
    expect(await listAdapters()).toEqual([]);
    await expect(nodeGpu()).rejects.toThrow(DeviceError);
    await expect(nodeGpu()).rejects.toThrow(`SONICLINE_ADAPTER=${value}`);
  });
});
