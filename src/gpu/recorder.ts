import { DeviceError, DeviceLostError } from "../errors.ts";
import type { Triple } from "../mesh/mesh.ts";

/** One kernel pass with its arguments bound. */
export interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindGroup: GPUBindGroup;
  /** Workgroup counts for one case. */
  readonly groups: Triple;
  /** The size of the buffers that it binds: what it would move if it touched each byte once. */
  readonly bytes: number;
}

export interface Counts {
  dispatches: number;
  bytesMoved: number;
  readBacks: number;
}

/** Bytes in one submit: about 100 ms on an integrated GPU, far from the 2 s at which Windows resets it. */
const SUBMIT_BYTES = 2e9;

/** Queues dispatches in one compute pass until something has to be read or written. */
export class Recorder {
  readonly counts: Counts = { dispatches: 0, bytesMoved: 0, readBacks: 0 };
  private open?: { encoder: GPUCommandEncoder; pass: GPUComputePassEncoder; bytes: number };
  private stamps?: GPUComputePassTimestampWrites;
  private failure?: DeviceError;
  private readonly onError = (event: GPUUncapturedErrorEvent): void => {
    event.preventDefault();
    this.failure ??= new DeviceError(`The GPU reported an error: ${event.error.message}`);
  };

  constructor(private readonly device: GPUDevice) {
    device.addEventListener("uncapturederror", this.onError);
  }

  dispatch({ pipeline, bindGroup, groups, bytes }: Dispatch, cases: number): void {
    if (!this.open) {
      const encoder = this.device.createCommandEncoder();
      this.open = { encoder, pass: encoder.beginComputePass({ timestampWrites: this.stamps }), bytes: 0 };
    }
    const { pass } = this.open;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindGroup);
    pass.dispatchWorkgroups(groups[0], groups[1], groups[2] * cases);
    this.counts.dispatches++;
    this.counts.bytesMoved += bytes;
    this.open.bytes += bytes;
    if (this.open.bytes > SUBMIT_BYTES && !this.stamps) this.submit();
  }

  submit(): void {
    if (!this.open) return;
    this.open.pass.end();
    this.device.queue.submit([this.open.encoder.finish()]);
    this.open = undefined;
  }

  /** Writes after everything that is queued. */
  write(buffer: GPUBuffer, offset: number, data: Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer>): void {
    this.submit();
    this.device.queue.writeBuffer(buffer, offset, data);
  }

  copy(from: GPUBuffer, to: GPUBuffer, offset: number, size: number, target = offset): void {
    this.submit();
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(from, offset, to, target, size);
    this.device.queue.submit([encoder.finish()]);
  }

  /** Reads after everything that is queued. A result is never returned from a device that has failed. */
  async read(buffer: GPUBuffer, offset: number, size: number): Promise<ArrayBuffer> {
    const staging = this.device.createBuffer({
      size,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    try {
      this.copy(buffer, staging, offset, size, 0);
      this.counts.readBacks++;
      await staging.mapAsync(GPUMapMode.READ).catch((cause: unknown) => {
        this.failure ??= new DeviceLostError("The GPU device was lost.", { cause });
      });
      if (this.failure) throw this.failure;
      return staging.getMappedRange().slice(0);
    } finally {
      staging.destroy();
    }
  }

  /** Times the dispatches of `work`. Without timestamps, a read of `fence` shows when they are done. */
  async time(work: () => void, fence: GPUBuffer): Promise<number> {
    const { device } = this;
    await this.read(fence, 0, 4);
    if (!device.features.has("timestamp-query")) {
      const begun = performance.now();
      work();
      await this.read(fence, 0, 4);
      return (performance.now() - begun) / 1e3;
    }
    const querySet = device.createQuerySet({ type: "timestamp", count: 2 });
    const ticks = device.createBuffer({
      size: 16,
      usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
    });
    try {
      this.stamps = { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 };
      work();
      this.submit();
      const encoder = device.createCommandEncoder();
      encoder.resolveQuerySet(querySet, 0, 2, ticks, 0);
      device.queue.submit([encoder.finish()]);
      const [begun, ended] = new BigUint64Array(await this.read(ticks, 0, 16));
      return Number(ended - begun) / 1e9;
    } finally {
      this.stamps = undefined;
      querySet.destroy();
      ticks.destroy();
    }
  }

  close(): void {
    this.open = undefined;
    this.device.removeEventListener("uncapturederror", this.onError);
  }
}
