import { expect, test } from "vitest";
import { readCheckpoint, writeCheckpoint } from "../../src/io/checkpoint/container.ts";
import { bytesOf, InputError, SMALL, solve } from "./support.ts";

async function checkpointOf(options) {
  let bytes;
  await solve(options, { onCheckpoint: (checkpoint) => void (bytes = checkpoint) });
  return bytes;
}

const EARLY = { ...SMALL, orders: 9, maxCycles: 5 };
const early = await checkpointOf(EARLY);

// A cycle in f64 costs several of the GPU's, so the CPU takes fewer.
test.each([
  ["cpu", 40],
  ["gpu", 200],
])("on the %s, %i turbulent cycles equal half of them and as many more", async (backend, maxCycles) => {
  // One level converges slowly enough to use them all.
  const options = { ...SMALL, backend, reynolds: 1e6, cells: "48x20", levels: 1, orders: 30 };
  const whole = await solve({ ...options, maxCycles });
  const resumeFrom = await checkpointOf({ ...options, maxCycles: maxCycles / 2 });
  const cycles = [];
  const resumed = await solve(
    { ...options, maxCycles },
    { resumeFrom, onProgress: (at) => cycles.push(at.cycles) },
  );
  expect(whole.cycles).toBe(maxCycles);
  expect(cycles[0]).toBeGreaterThan(maxCycles / 2);
  expect({ ...resumed, seconds: 0 }).toEqual({ ...whole, seconds: 0 });
});

test.each([
  ["gpu", "cpu", 5],
  ["cpu", "gpu", 5],
  ["gpu", "cpu", 30],
])("a checkpoint moves from the %s to the %s after %i cycles", async (from, to, maxCycles) => {
  const options = { ...SMALL, cells: "32x8", orders: 11 };
  const whole = await solve(options);
  const resumeFrom = await checkpointOf({ ...options, backend: from, maxCycles });
  const resumed = await solve({ ...options, backend: to }, { resumeFrom });
  expect(resumed).toMatchObject({ status: "converged", backend: to });
  expect(resumed.history.slice(0, maxCycles)).toMatchObject(
    readCheckpoint(resumeFrom).header.record.history.map(({ cl }) => ({ cl })),
  );
  expect(resumed.cl).toBeCloseTo(whole.cl, 6);
});

test("a finished run resumes to itself without a cycle", async () => {
  const progress = [];
  const resumed = await solve(SMALL, {
    resumeFrom: await checkpointOf(SMALL),
    onProgress: (at) => progress.push(at),
  });
  expect(progress).toEqual([]);
  expect({ ...resumed, seconds: 0 }).toEqual({ ...(await solve(SMALL)), seconds: 0 });
});

test("the smoother may change on resuming", async () => {
  const resumed = await solve({ ...SMALL, smoother: "rk", orders: 6 }, { resumeFrom: early });
  expect(resumed).toMatchObject({ status: "converged", warnings: [] });
  expect(resumed.cl).toBeCloseTo((await solve({ ...SMALL, orders: 6 })).cl, 4);
});

test("conditions that a checkpoint lacks take their usual values", async () => {
  const { header, arrays } = readCheckpoint(early);
  const { cutoff: _, ...conditions } = header.conditions;
  const older = writeCheckpoint({ header: { ...header, conditions }, arrays });
  const run = async (resumeFrom) => (await solve({ ...EARLY, maxCycles: 10 }, { resumeFrom })).history;
  expect(await run(older)).toEqual(await run(early));
});

test.each([
  ["other cell counts", { cells: "64x20" }, early, /another mesh, of 64x16 cells and not 64x20/],
  ["another shape", { shape: "naca0013" }, early, /another mesh/],
  ["another far field", { farfield: 49 }, early, /another mesh/],
  ["another Mach number", { mach: 0.61 }, early, /another flow: its mach is 0.6, and this run's is 0.61/],
  ["a target lift", { cl: 0.3 }, early, /its cl is unset/],
  ["another moment centre", { momentRef: "0,0" }, early, /momentRef/],
  ["a lost end", {}, early.subarray(0, -1), /truncated/],
  ["no bytes", {}, new Uint8Array(), /truncated/],
  ["a changed bit", {}, early.with(9000, early[9000] ^ 1), /checksum/],
  ["a later version", {}, early.with(16, 2), /version 2/],
  ["another file's bytes", {}, bytesOf("1 0\n0 0\n1 0"), /not a Sonicline checkpoint/],
])("resuming with %s is refused", async (_, options, resumeFrom, message) => {
  const solving = solve({ ...EARLY, ...options }, { resumeFrom });
  await expect(solving).rejects.toThrow(InputError);
  await expect(solving).rejects.toThrow(message);
});

test("a signal gives a checkpoint of the last batch", async () => {
  const [controller, saved] = [new AbortController(), []];
  const onProgress = ({ cycles }) => cycles >= 10 && controller.abort();
  const control = { signal: controller.signal, onProgress, onCheckpoint: (bytes) => void saved.push(bytes) };
  await expect(solve({ ...SMALL, orders: 12 }, control)).rejects.toThrow(/abort/);
  expect(saved.map((bytes) => readCheckpoint(bytes).header.record.history.length)).toEqual([10]);
});
