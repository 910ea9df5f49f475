import nodeValues from "../../../shaders/view/node-values.wgsl?raw";
import sheet from "../../../shaders/view/sheet.wgsl?raw";
import { GAMMA, LEAST_STATE } from "../../solver/constants.ts";
import { LINES, wgslConstants } from "./painter.ts";

/** What drawing needs of a device, whatever the mesh. */
export interface Drawing {
  readonly canvas: OffscreenCanvas;
  /** The texture that the next picture is drawn on. */
  target(): GPUTexture;
  readonly sample: GPUComputePipeline;
  readonly paint: GPURenderPipeline;
}

export const DEPTH_FORMAT = "depth24plus";

const drawings = new WeakMap<GPUDevice, Drawing>();

function createDrawing(device: GPUDevice): Drawing {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext("webgpu") as GPUCanvasContext;
  const format = navigator.gpu.getPreferredCanvasFormat();
  const sampling = device.createShaderModule({ code: wgslConstants({ GAMMA, LEAST_STATE }) + nodeValues });
  const module = device.createShaderModule({ code: wgslConstants(LINES) + sheet });
  const floats = (shaderLocation: number, count: 2 | 3): GPUVertexBufferLayout => ({
    arrayStride: 4 * count,
    attributes: [{ shaderLocation, offset: 0, format: `float32x${count}` }],
  });
  return {
    canvas,
    target() {
      // Firefox unconfigures a canvas at each `transferToImageBitmap`.
      context.configure({ device, format, alphaMode: "premultiplied" });
      return context.getCurrentTexture();
    },
    sample: device.createComputePipeline({ layout: "auto", compute: { module: sampling } }),
    paint: device.createRenderPipeline({
      layout: "auto",
      vertex: { module, buffers: [floats(0, 3), floats(1, 2), floats(2, 3)] },
      fragment: { module, targets: [{ format }] },
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: "less" },
      primitive: { topology: "triangle-strip", stripIndexFormat: "uint32" },
    }),
  };
}

export function drawingFor(device: GPUDevice): Drawing {
  const drawing = drawings.get(device) ?? createDrawing(device);
  drawings.set(device, drawing);
  return drawing;
}
