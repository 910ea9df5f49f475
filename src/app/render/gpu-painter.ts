import type { GpuBackend } from "../../gpu/backend.ts";
import { fieldLayout, unpackField } from "../../gpu/field-layout.ts";
import { Recorder } from "../../gpu/recorder.ts";
import type { View } from "../messages.ts";
import { deviceSize, toClip } from "./camera.ts";
import { drawingFor, type Drawing } from "./gpu-pipelines.ts";
import type { Painter } from "./painter.ts";
import type { Plane } from "./plane.ts";
import {
  flowAt,
  PALETTE_SIZE,
  paletteOf,
  QUANTITY_NAMES,
  type Flow,
  type QuantityName,
} from "./quantities.ts";
import type { Extent, Scale } from "./scale.ts";

const WORKGROUP = 64;
const RESTART_STRIP = 0xffffffff;

/** One triangle strip for each row of cells. */
function stripIndices({ ni, nj }: Plane): Uint32Array<ArrayBuffer> {
  const length = 2 * (ni + 1) + 1;
  const indices = new Uint32Array(length * nj).fill(RESTART_STRIP);
  for (let j = 0; j < nj; j++) {
    for (let i = 0; i <= ni; i++) {
      indices[length * j + 2 * i] = i + (ni + 1) * j;
      indices[length * j + 2 * i + 1] = i + (ni + 1) * (j + 1);
    }
  }
  return indices;
}

/** Undoes the shader's `orderedKey`. */
function fromOrderedKey(key: number): number {
  return new Float32Array(Uint32Array.of(key >>> 31 ? key & 0x7fffffff : ~key).buffer)[0];
}

type BufferName = "positions" | "indices" | "around" | "values" | "extent" | "sampling" | "style";

/** Draws from the solver's own state buffer. Only the two ends of the colour scale and the probed cell are read back. */
export class GpuPainter implements Painter {
  private readonly drawing: Drawing;
  private readonly recorder: Recorder;
  private readonly buffers: Record<BufferName, GPUBuffer>;
  private readonly palette: GPUTexture;

  constructor(
    private readonly device: GPUDevice,
    private readonly backend: GpuBackend,
    readonly plane: Plane,
  ) {
    const { VERTEX, INDEX, STORAGE, UNIFORM, COPY_SRC, COPY_DST } = GPUBufferUsage;
    const empty = (size: number, usage: number): GPUBuffer =>
      device.createBuffer({ size, usage: usage | COPY_DST });
    const filled = (data: ArrayBufferView<ArrayBuffer>, usage: number): GPUBuffer => {
      const buffer = empty(data.byteLength, usage);
      device.queue.writeBuffer(buffer, 0, data);
      return buffer;
    };
    this.drawing = drawingFor(device);
    this.recorder = new Recorder(device);
    this.buffers = {
      positions: filled(plane.positions, VERTEX),
      indices: filled(stripIndices(plane), INDEX),
      around: filled(plane.around, STORAGE),
      values: empty(plane.positions.byteLength, STORAGE | VERTEX),
      extent: empty(8, STORAGE | COPY_SRC),
      sampling: empty(16, UNIFORM),
      style: empty(48, UNIFORM),
    };
    this.palette = device.createTexture({
      size: [PALETTE_SIZE, 1],
      format: "rgba8unorm",
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
  }

  async sample(name: QuantityName, mach: number): Promise<Extent> {
    const { device, recorder, plane } = this;
    const { sampling, around, values, extent } = this.buffers;
    const pipeline = this.drawing.sample;
    const uniform = Int32Array.of(plane.dimension, QUANTITY_NAMES.indexOf(name), 0, plane.ni + 1);
    new Float32Array(uniform.buffer)[2] = 0.5 * mach * mach;
    recorder.write(sampling, 0, uniform);
    recorder.write(extent, 0, new Int32Array(2));
    device.queue.writeTexture({ texture: this.palette }, paletteOf(name), {}, [PALETTE_SIZE, 1]);
    const bindGroup = device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [sampling, this.backend.buffer("state", 0), around, values, extent].map((buffer, binding) => ({
        binding,
        resource: { buffer },
      })),
    });
    const groups = [Math.ceil((plane.ni + 1) / WORKGROUP), plane.nj + 1, 1] as const;
    recorder.dispatch({ pipeline, bindGroup, groups, bytes: around.size + values.size }, 1);
    const [least, most] = new Uint32Array(await recorder.read(extent, 0, extent.size));
    return [-fromOrderedKey(least), fromOrderedKey(most)];
  }

  async paint(view: View, { low, high, step }: Scale): Promise<ImageBitmap> {
    const { device, plane } = this;
    const { canvas, context, paint } = this.drawing;
    const { positions, values, indices, style } = this.buffers;
    const [width, height] = deviceSize(view);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const [scaleX, , , scaleY, shiftX, shiftY] = toClip(view, plane.origin);
    const shown = [view.contours, view.sonic, view.mesh].map(Number);
    const uniform = [
      scaleX,
      scaleY,
      shiftX,
      shiftY,
      low,
      high,
      step,
      view.pixelRatio,
      ...shown,
      plane.ni + 1,
    ];
    device.queue.writeBuffer(style, 0, Float32Array.from(uniform));

    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [
        { view: context.getCurrentTexture().createView(), loadOp: "clear", storeOp: "store" },
      ],
    });
    const entries = [
      { binding: 0, resource: { buffer: style } },
      { binding: 1, resource: this.palette.createView() },
    ];
    pass.setPipeline(paint);
    pass.setBindGroup(0, device.createBindGroup({ layout: paint.getBindGroupLayout(0), entries }));
    pass.setVertexBuffer(0, positions);
    pass.setVertexBuffer(1, values);
    pass.setIndexBuffer(indices, "uint32");
    pass.drawIndexed(indices.size / 4);
    pass.end();
    device.queue.submit([encoder.finish()]);
    const bitmap = canvas.transferToImageBitmap();
    // The page would stall on a picture that still waits behind a batch of cycles.
    await device.queue.onSubmittedWorkDone();
    return bitmap;
  }

  async flowIn(cell: number): Promise<Flow> {
    const { dimension } = this.plane;
    const size = 4 * fieldLayout("state", dimension).length;
    const bytes = await this.recorder.read(this.backend.buffer("state", 0), cell * size, size);
    return flowAt(unpackField("state", dimension, new Float32Array(bytes)));
  }

  dispose(): void {
    this.recorder.close();
    for (const resource of [...Object.values(this.buffers), this.palette]) resource.destroy();
  }
}
