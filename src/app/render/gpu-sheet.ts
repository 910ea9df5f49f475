import type { Sheet } from "./sheet.ts";

/** The sizes of the shaders' `Sampling` and `Style`. */
const UNIFORM_BYTES = { sampling: 16, style: 96 };

export type SheetBuffers = Record<
  "positions" | "marks" | "indices" | "around" | "blend" | "values" | "sampling" | "style",
  GPUBuffer
>;

export function uploadSheet(device: GPUDevice, sheet: Sheet): SheetBuffers {
  const { VERTEX, INDEX, STORAGE, UNIFORM, COPY_DST } = GPUBufferUsage;
  const empty = (size: number, usage: number): GPUBuffer =>
    device.createBuffer({ size, usage: usage | COPY_DST });
  const filled = (data: ArrayBufferView<ArrayBuffer>, usage: number): GPUBuffer => {
    const buffer = empty(data.byteLength, usage);
    device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  };
  return {
    positions: filled(sheet.positions, VERTEX),
    marks: filled(sheet.marks, VERTEX),
    indices: filled(sheet.strips, INDEX),
    around: filled(sheet.around, STORAGE),
    blend: filled(sheet.blend, STORAGE),
    values: empty(sheet.blend.byteLength, STORAGE | VERTEX),
    sampling: empty(UNIFORM_BYTES.sampling, UNIFORM),
    style: empty(UNIFORM_BYTES.style, UNIFORM),
  };
}
