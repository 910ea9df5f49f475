import { DeviceError, DeviceLostError, OutOfMemoryError } from "../errors.ts";
import type { Triple } from "../mesh/mesh.ts";
import { nudging } from "./nudge.ts";

/** One kernel pass with its arguments bound. */
export interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindGroup: GPUBindGroup;
  /** Workgroup counts for one case. */
  readonly groups: Triple;
  /** The turns of the loops that one invocation runs, if it has any. */
  readonly steps?: number;
  /** The size of the buffers that it binds: what it would move if it touched each byte once. */
  readonly bytes: number;
}

export interface Counts {
  dispatches: number;
  bytesMoved: number;
  readBacks: number;
  serialSteps: number;
}

/** The bytes or the serial steps of one submit: about 100 ms on an integrated GPU, far from the 2 s at which Windows resets it. */
const SUBMIT = { bytes: 2e9, steps: 3e4 };
/** Reads share a staging buffer up to this size. */
const MOST_SHARED_BYTES = 2 ** 26;

/** Reads that were asked for together. */
interface Reading {
  readonly parts: { buffer: GPUBuffer; offset: number; size: number; at: number }[];
  readonly bytes: Promise<ArrayBuffer>;
  size: number;
  send(): void;
}

/** Queues dispatches in one compute pass until something has to be read or written. */
export class Recorder {
  readonly counts: Counts = { dispatches: 0, bytesMoved: 0, readBacks: 0, serialSteps: 0 };
  private open?: { encoder: GPUCommandEncoder; pass: GPUComputePassEncoder; share: number };
  private reading?: Reading;
  private stamps?: GPUComputePassTimestampWrites;
  private failure?: DeviceError;
  private readonly onError = (event: GPUUncapturedErrorEvent): void => {
    event.preventDefault();
    this.failure ??= new DeviceError(`The GPU reported an error: ${event.error.message}`);
  };

  constructor(private readonly device: GPUDevice) {
    device.addEventListener("uncapturederror", this.onError);
  }

  dispatch({ pipeline, bindGroup, groups, steps = 1, bytes }: Dispatch, cases: number): void {
    this.reading?.send();
    if (!this.open) {
      const encoder = this.device.createCommandEncoder();
      this.open = { encoder, pass: encoder.beginComputePass({ timestampWrites: this.stamps }), share: 0 };
    }
    const { pass } = this.open;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindGroup);
    pass.dispatchWorkgroups(groups[0], groups[1], groups[2] * cases);
    this.counts.dispatches++;
    this.counts.bytesMoved += bytes;
    this.counts.serialSteps += steps;
    this.open.share += Math.max(bytes / SUBMIT.bytes, steps / SUBMIT.steps);
    if (this.open.share > 1 && !this.stamps) this.submit();
  }

  submit(): void {
    this.reading?.send();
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

  copy(from: GPUBuffer, to: GPUBuffer, offset: number, size: number): void {
    this.submit();
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(from, offset, to, offset, size);
    this.device.queue.submit([encoder.finish()]);
  }

  /** Reads after everything that is queued. Reads that are asked for in one turn share a single wait for the device. */
  async read(buffer: GPUBuffer, offset: number, size: number): Promise<ArrayBuffer> {
    if (this.reading && this.reading.size + size > MOST_SHARED_BYTES) this.reading.send();
    const reading = (this.reading ??= this.beginReading());
    const at = reading.size;
    reading.parts.push({ buffer, offset, size, at });
    reading.size += size;
    const bytes = await reading.bytes;
    return reading.parts.length === 1 ? bytes : bytes.slice(at, at + size);
  }

  private beginReading(): Reading {
    let deliver: (bytes: Promise<ArrayBuffer>) => void;
    const reading: Reading = {
      parts: [],
      size: 0,
      bytes: new Promise((resolve) => (deliver = resolve)),
      send: () => {
        if (this.reading !== reading) return;
        this.reading = undefined;
        deliver(this.readBack(reading));
      },
    };
    queueMicrotask(reading.send);
    return reading;
  }

  /** A result is never returned from a device that has failed. */
  private async readBack({ parts, size }: Reading): Promise<ArrayBuffer> {
    const { device } = this;
    this.submit();
    device.pushErrorScope("out-of-memory");
    const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    const exhausted = device.popErrorScope().catch(() => null);
    try {
      const encoder = device.createCommandEncoder();
      for (const { buffer, offset, size, at } of parts)
        encoder.copyBufferToBuffer(buffer, offset, staging, at, size);
      device.queue.submit([encoder.finish()]);
      this.counts.readBacks++;
      await nudging(device, staging.mapAsync(GPUMapMode.READ)).catch(async (cause: unknown) => {
        if (await exhausted)
          throw new OutOfMemoryError("The GPU has no memory left to read the flow back with.");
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
      // No pass has written the queries.
      if (!this.open) return 0;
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
