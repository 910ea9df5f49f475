import type { GpuBackend } from "../../gpu/backend.ts";
import { fieldLayout, unpackField } from "../../gpu/field-layout.ts";
import { Recorder } from "../../gpu/recorder.ts";
import type { View } from "../messages.ts";
import { deviceSize, withinPixels } from "./camera.ts";
import { DEPTH_FORMAT, drawingFor, type Drawing } from "./gpu-pipelines.ts";
import { uploadSheet, type SheetBuffers } from "./gpu-sheet.ts";
import { projection } from "./orbit.ts";
import { windowOf, type Painter } from "./painter.ts";
import {
  flowAt,
  PALETTE_SIZE,
  paletteOf,
  QUANTITY_NAMES,
  type Flow,
  type QuantityName,
} from "./quantities.ts";
import type { Extent, Scale } from "./scale.ts";
import type { Sheet } from "./sheet.ts";

const WORKGROUP = 64;
/** Nodes are dispatched in rows of this many, as one direction holds too few workgroups. */
const ROW_NODES = 1024;
const VALUE_BYTES = 8;

/** Undoes the shader's `orderedKey`. */
function fromOrderedKey(key: number): number {
  return new Float32Array(Uint32Array.of(key >>> 31 ? key & 0x7fffffff : ~key).buffer)[0];
}

/** The shader's `Style`. */
function styleOf(sheet: Sheet, view: View, { low, high, step }: Scale): Float32Array<ArrayBuffer> {
  const shown = [view.contours, view.sonic, view.mesh].map(Number);
  const placing = [...projection(view, sheet.origin), ...windowOf(sheet)];
  return Float32Array.of(...placing, low, high, step, view.pixelRatio, ...shown);
}

/** Draws from the solver's own state buffer. Only the two ends of the colour scale and the probed cell are read back. */
export class GpuPainter implements Painter {
  private readonly drawing: Drawing;
  private readonly recorder: Recorder;
  private readonly extent: GPUBuffer;
  private readonly palette: GPUTexture;
  private readonly sheets = new Map<Sheet, SheetBuffers>();
  private readonly moments: GPUBuffer[] = [];
  private moment = -1;
  private depth?: GPUTexture;

  constructor(
    private readonly device: GPUDevice,
    private readonly backend: GpuBackend,
    private readonly dimension: 2 | 3,
  ) {
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    this.drawing = drawingFor(device);
    this.recorder = new Recorder(device);
    this.extent = device.createBuffer({ size: 8, usage: STORAGE | COPY_SRC | COPY_DST });
    this.palette = device.createTexture({
      size: [PALETTE_SIZE, 1],
      format: "rgba8unorm",
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
  }

  async sample(sheets: readonly Sheet[], name: QuantityName, mach: number, moment = -1): Promise<Extent> {
    const { device, recorder, extent } = this;
    const pipeline = this.drawing.sample;
    this.moment = moment;
    this.hold(sheets);
    recorder.write(extent, 0, new Int32Array(2));
    device.queue.writeTexture({ texture: this.palette }, paletteOf(name), {}, [PALETTE_SIZE, 1]);
    for (const { sampling, around, blend, values } of this.sheets.values()) {
      const uniform = Int32Array.of(this.dimension, QUANTITY_NAMES.indexOf(name), 0, ROW_NODES);
      new Float32Array(uniform.buffer)[2] = 0.5 * mach * mach;
      recorder.write(sampling, 0, uniform);
      const bound = [sampling, this.state, around, blend, values, extent];
      const bindGroup = device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: bound.map((buffer, binding) => ({ binding, resource: { buffer } })),
      });
      const groups = [ROW_NODES / WORKGROUP, Math.ceil(values.size / (VALUE_BYTES * ROW_NODES)), 1] as const;
      recorder.dispatch({ pipeline, bindGroup, groups, bytes: around.size + values.size }, 1);
    }
    const [least, most] = new Uint32Array(await recorder.read(extent, 0, extent.size));
    return [-fromOrderedKey(least), fromOrderedKey(most)];
  }

  async paint(wanted: View, scale: Scale): Promise<ImageBitmap> {
    const { device } = this;
    const { canvas, target, paint } = this.drawing;
    const view = withinPixels(wanted, device.limits.maxTextureDimension2D);
    const [width, height] = deviceSize(view);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target().createView(), loadOp: "clear", storeOp: "store" }],
      depthStencilAttachment: {
        view: this.depthOf(width, height).createView(),
        depthClearValue: 1,
        depthLoadOp: "clear",
        depthStoreOp: "discard",
      },
    });
    pass.setPipeline(paint);
    for (const [sheet, { positions, values, marks, indices, style }] of this.sheets) {
      device.queue.writeBuffer(style, 0, styleOf(sheet, view, scale));
      const entries = [
        { binding: 0, resource: { buffer: style } },
        { binding: 1, resource: this.palette.createView() },
      ];
      pass.setBindGroup(0, device.createBindGroup({ layout: paint.getBindGroupLayout(0), entries }));
      pass.setVertexBuffer(0, positions);
      pass.setVertexBuffer(1, values);
      pass.setVertexBuffer(2, marks);
      pass.setIndexBuffer(indices, "uint32");
      pass.drawIndexed(indices.size / 4);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
    const bitmap = canvas.transferToImageBitmap();
    // The page would stall on a picture that still waits behind a batch of cycles.
    await device.queue.onSubmittedWorkDone();
    return bitmap;
  }

  async flowIn(cell: number): Promise<Flow> {
    const size = 4 * fieldLayout("state", this.dimension).length;
    const bytes = await this.recorder.read(this.state, cell * size, size);
    return flowAt(unpackField("state", this.dimension, new Float32Array(bytes)));
  }

  async wholeState(): Promise<Float64Array> {
    const { state } = this;
    return unpackField(
      "state",
      this.dimension,
      new Float32Array(await this.recorder.read(state, 0, state.size)),
    );
  }

  async record(): Promise<void> {
    const present = this.backend.buffer("state", 0);
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    const copy = this.device.createBuffer({ size: present.size, usage: STORAGE | COPY_SRC | COPY_DST });
    this.recorder.copy(present, copy, 0, present.size);
    this.moments.push(copy);
  }

  dispose(): void {
    this.recorder.close();
    this.hold([]);
    for (const resource of [this.extent, this.palette, this.depth, ...this.moments]) resource?.destroy();
  }

  private get state(): GPUBuffer {
    return this.moments[this.moment] ?? this.backend.buffer("state", 0);
  }

  /** Keeps these sheets on the device, and no others. */
  private hold(sheets: readonly Sheet[]): void {
    for (const [sheet, buffers] of this.sheets) {
      if (sheets.includes(sheet)) continue;
      for (const buffer of Object.values(buffers)) buffer.destroy();
      this.sheets.delete(sheet);
    }
    for (const sheet of sheets)
      if (!this.sheets.has(sheet)) this.sheets.set(sheet, uploadSheet(this.device, sheet));
  }

  private depthOf(width: number, height: number): GPUTexture {
    if (this.depth?.width === width && this.depth.height === height) return this.depth;
    this.depth?.destroy();
    const usage = GPUTextureUsage.RENDER_ATTACHMENT;
    return (this.depth = this.device.createTexture({ size: [width, height], format: DEPTH_FORMAT, usage }));
  }
}
