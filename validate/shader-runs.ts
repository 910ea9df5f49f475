// Short real runs on a device whose shaders can be seen and rewritten on their way to the compiler.
import { readdirSync } from "node:fs";
import type { SolveOptions } from "../src/api/prepare.ts";
import { Session } from "../src/api/session.ts";
import type { Gpu, Tuning } from "../src/gpu/device.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { nodeGpu } from "../src/node/gpu.ts";
import type { Run } from "../src/solver/run.ts";
import { callKernels } from "../tests/solver/twin-calls.ts";
import { ROWS } from "../tests/solver/twin-rows.ts";

/** A shader's new code. Its label is the name of its file. */
export type Rewrite = (code: string, label: string) => string;

export const SET_UPS = ROWS as Record<string, SolveOptions>;

/** Lends a new device that compiles what `rewrite` makes of each shader. */
export async function withRewriting<Value>(
  tuning: Tuning,
  rewrite: Rewrite,
  use: (gpu: Gpu) => Promise<Value>,
): Promise<Value> {
  const { device, release, ...adapter } = await nodeGpu();
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = ({ code, label = "" }) => create({ label, code: rewrite(code, label) });
  try {
    return await use({ ...adapter, device, tuning, release: () => {} });
  } finally {
    release();
  }
}

/** Takes a set-up through its real start, and then the calls that the twin tests compare. */
export async function exercise<Value>(
  gpu: Gpu,
  request: SolveOptions,
  inspect: (run: Run) => Promise<Value>,
): Promise<Value> {
  const session = await Session.open(
    { ...request, backend: "gpu" },
    { ...nodeEnvironment, gpu: async () => gpu },
  );
  const run = await session.createRun();
  try {
    run.start();
    callKernels(run.multigrid, run.backend, run.plan.settings.method);
    return await inspect(run);
  } finally {
    run.dispose();
    session.close();
  }
}

/** A line for each kernel's file that is not among `labels`. */
export function unreached(labels: ReadonlySet<string>): string[] {
  return readdirSync("shaders/kernels")
    .filter((file) => !labels.has(file.replace(/\.wgsl$/, "")))
    .map((file) => `No row of tests/solver/twin-rows.ts reaches ${file}`);
}
