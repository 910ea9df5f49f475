import { expect, test } from "vitest";
import { solveIn } from "../../src/api/solve.ts";
import { DeviceError, DeviceLostError } from "../../src/errors.ts";
import { nodeGpu } from "../../src/node/gpu.ts";
import { SMALL } from "./support.ts";

const options = { ...SMALL, backend: "gpu", cells: "32x8", orders: 9 };

/** Destroys the device in use whenever `when` says so. */
function solveLosing(more, when, mostDevices = Infinity) {
  const gpus = [];
  const gpu = async () => {
    if (gpus.length === mostDevices) throw new DeviceError("No adapter.");
    return gpus[gpus.push(await nodeGpu()) - 1];
  };
  const onProgress = ({ cycles }) => when(cycles, gpus.length) && gpus.at(-1).device.destroy();
  return solveIn({ gpu }, { ...options, ...more }, { onProgress });
}
const once = (cycles, devices) => cycles === 15 && devices === 1;

test.each([
  [0, /lost after cycle 15, .* its last checkpoint/],
  [1e6, /lost after cycle 15, .* the start/],
])("a lost device is replaced, with checkpoints every %i s", async (checkpointInterval, warning) => {
  const result = await solveLosing({ checkpointInterval }, once);
  expect(result.warnings).toEqual([expect.stringMatching(warning)]);
  expect(result.history).toEqual((await solveIn({ gpu: nodeGpu }, options)).history);
});

test("a lost device gives way to the CPU if no other comes", async () => {
  const result = await solveLosing({ backend: "auto", checkpointInterval: 0 }, once, 1);
  expect(result).toMatchObject({ status: "converged", backend: "cpu" });
  expect(result.warnings.join()).toMatch(/on the CPU.*was lost/);
});

test("a device is given up if it is always lost at the same place", async () => {
  const solving = solveLosing({ checkpointInterval: 0 }, (cycles) => cycles === 15);
  await expect(solving).rejects.toThrow(DeviceLostError);
});
