import type { Sheet } from "./sheet.ts";

const RESTART_STRIP = 0xffffffff;
/** The sizes of the shaders' `Sampling` and `Style`. */
const UNIFORM_BYTES = { sampling: 32, style: 96 };

/** One triangle strip for each row of quadrilaterals. */
function stripIndices({ ni, nj }: Sheet): Uint32Array<ArrayBuffer> {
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

export type SheetBuffers = Record<
  "positions" | "indices" | "around" | "blend" | "values" | "sampling" | "style",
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
    indices: filled(stripIndices(sheet), INDEX),
    around: filled(sheet.around, STORAGE),
    blend: filled(sheet.blend, STORAGE),
    values: empty(2 * sheet.blend.byteLength, STORAGE | VERTEX),
    sampling: empty(UNIFORM_BYTES.sampling, UNIFORM),
    style: empty(UNIFORM_BYTES.style, UNIFORM),
  };
}
