import type { Environment } from "../api/environment.ts";
import { DeviceError } from "../errors.ts";
import { Recorder } from "../gpu/recorder.ts";
import code from "./copy.wgsl?raw";
import { cellsOf, type Job } from "./jobs.ts";
import { bestTime } from "./timing.ts";

export interface Copy {
  readonly secondsPerPass: number;
  /** Read and written. */
  readonly bytesPerSecond: number;
}

const CELL_BYTES = 16;
const WORKGROUP = 128;
const MOST_GROUPS = 65535;

/** The adapter's bandwidth limit, on as many cells as the job's mesh has. */
export async function measureCopy(job: Job, environment: Environment): Promise<Copy> {
  const gpu = await environment.gpu();
  const { device } = gpu;
  const cells = cellsOf(job.case);
  const size = CELL_BYTES * cells;
  const recorder = new Recorder(device);
  try {
    if (size > device.limits.maxStorageBufferBindingSize)
      throw new DeviceError(`${cells} cells do not fit in a buffer of ${gpu.name}.`);
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffers = [0, 1].map(() => device.createBuffer({ size, usage }));
    // Memory that was never written may all be one shared page of zeros.
    recorder.write(
      buffers[0],
      0,
      new Int32Array(size / 4).map((_, index) => index),
    );
    const pipeline = device.createComputePipeline({
      layout: "auto",
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const bindGroup = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    const rows = Math.ceil(cells / WORKGROUP / MOST_GROUPS);
    const groups = [Math.ceil(cells / WORKGROUP / rows), rows, 1] as const;
    const pass = (): void => recorder.dispatch({ pipeline, bindGroup, groups, bytes: 2 * size }, 1);
    pass();
    const secondsPerPass = await bestTime((work) => recorder.time(work, buffers[1]), pass, job.seconds);
    return { secondsPerPass, bytesPerSecond: (2 * size) / secondsPerPass };
  } finally {
    recorder.close();
    gpu.release();
  }
}
