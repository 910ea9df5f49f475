import { expect, test } from "vitest";
import { Recorder } from "../../src/gpu/recorder.ts";
import { inFallingOrder } from "../../validate/falling-order.ts";
import { withRewriting } from "../../validate/shader-runs.ts";

const GROUPS = [3, 2, 1];
const VALUES = 6 * 32;

/** What a kernel leaves in its buffer, in rising and then in falling order. */
async function inBothOrders(body) {
  const code = `@group(0) @binding(0) var<storage, read_write> values: array<u32>;
var<workgroup> kept: array<u32, 32>;
@compute @workgroup_size(8, 4)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) lane: u32) {
  let at = id.x + 24 * id.y;
  ${body}
}`;
  const run = async ({ device }) => {
    const buffer = device.createBuffer({
      size: 4 * VALUES,
      usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
    });
    const pipeline = device.createComputePipeline({
      layout: "auto",
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = [{ binding: 0, resource: { buffer } }];
    const bindGroup = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    const recorder = new Recorder(device);
    recorder.dispatch({ pipeline, bindGroup, groups: GROUPS, bytes: buffer.size }, 1);
    return new Uint32Array(await recorder.read(buffer, 0, buffer.size));
  };
  return [
    await withRewriting("software", (same) => same, run),
    await withRewriting("software", inFallingOrder, run),
  ];
}

test("falling order keeps the ids consistent, and a workgroup together", async () => {
  const [rising, falling] = await inBothOrders(
    "kept[lane] = at; workgroupBarrier(); values[at] = kept[31 - lane];",
  );
  expect(rising[0]).toBe(7 + 24 * 3);
  expect(falling).toEqual(rising);
});

test.each([
  ["within a workgroup", "kept[lane] = at; values[at] = kept[31 - lane];"],
  ["between workgroups", "if (lane == 0) { values[at] = 1 + values[at + 8]; }"],
])("falling order shows a race %s", async (_, body) => {
  const [rising, falling] = await inBothOrders(body);
  expect(falling).not.toEqual(rising);
});
